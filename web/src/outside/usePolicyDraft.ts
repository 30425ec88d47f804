import type { PolicyTerms } from "@hiregate/sdk/partners";
import { useState } from "react";
import { daysFromNow } from "../forms/LifetimeInput";
import { type Audience, conditionsOf, mistakeIn } from "./audience";

export const lifetimes = [7, 30, 90, 365, Infinity];
export const usualLifetime = 30;

export const endAfter = (days: number) => (days === Infinity ? undefined : daysFromNow(days));

export type PolicyDraft = ReturnType<typeof usePolicyDraft>;

/** The state of the inputs that every new policy has. */
export function usePolicyDraft() {
  const [audience, setAudience] = useState<Audience>({ kind: "person" });
  const [name, setName] = useState<string | null>(null);
  const [days, setDays] = useState(usualLifetime);
  const [mistake, setMistake] = useState<string>();
  return {
    audience,
    change: (more: Partial<Audience>) => {
      setAudience((audience) => ({ ...audience, ...more }));
      setMistake(undefined);
    },
    name,
    setName,
    days,
    setDays,
    mistake,
    /** Hands over the terms, or else shows what is wrong with them. */
    submit(save: (terms: PolicyTerms) => void) {
      const mistake = mistakeIn(audience);
      setMistake(mistake);
      if (!mistake)
        save({ conditions: conditionsOf(audience), name: name?.trim() || undefined, expiresAt: endAfter(days) });
    },
  };
}
