import type { Field, RecordOf } from "@hiregate/sdk";
import { useAbility } from "@hiregate/sdk/react";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { delegation, reloadRecords } from "../data/client";
import { ChecksInput } from "../forms/ChecksInput";
import { FormDialog } from "../forms/FormDialog";
import { daysFromNow, LifetimeInput } from "../forms/LifetimeInput";
import { RadioInput } from "../forms/RadioInput";
import { t } from "../text";
import { choicesOf } from "../ui/Options";
import { SecretDialog } from "../ui/SecretDialog";
import { explain } from "../ui/states";
import { labelOf, offeredFields, personalFields, usualFields } from "./fields";

const text = t.sharing;

export function ShareForm({ candidate, onClose }: { candidate: RecordOf<"Candidate">; onClose: () => void }) {
  const { can } = useAbility();
  const mayShare = (field: Field<"Candidate">) => can("share", candidate, field) && can("read", candidate, field);
  const offered = offeredFields.filter(mayShare);
  const [ticked, setTicked] = useState<string[]>([...usualFields]);
  const [access, setAccess] = useState<keyof typeof text.accesses>("read");
  const [days, setDays] = useState(7);
  const chosen = offered.filter((field) => ticked.includes(field));

  const create = useMutation({
    mutationFn: () =>
      delegation.createShare({
        subject: "Candidate",
        recordId: candidate.id,
        actions: access === "comment" ? ["read", "comment"] : ["read"],
        // An amount means nothing without its currency.
        fields: chosen.includes("salary") && mayShare("currency") ? [...chosen, "currency"] : chosen,
        expiresAt: daysFromNow(days),
      }),
    onSuccess: () => void reloadRecords(),
    // With no time in the cache, the link is gone from memory once it has left the screen.
    gcTime: 0,
  });
  if (create.data) {
    return (
      <SecretDialog title={text.created} label={text.link} value={create.data.url} hint={text.once} onClose={onClose} />
    );
  }

  const form = {
    submit: () => chosen.length > 0 && create.mutate(),
    isSaving: create.isPending,
    failure: create.error && explain(create.error),
  };
  return (
    <FormDialog title={text.formTitle} submitLabel={text.create} form={form} onClose={onClose}>
      <div className="share-fields">
        <ChecksInput
          label={text.fields}
          choices={offered.map((id) => ({
            id,
            label: labelOf(id),
            detail: personalFields.some((field) => field === id) ? text.personal : undefined,
          }))}
          empty={text.noFields}
          value={chosen}
          onChange={setTicked}
          hint={text.fieldsHint}
          error={chosen.length === 0 ? text.chooseOne : undefined}
        />
      </div>
      {can("create", "Note") && (
        <RadioInput label={text.access} choices={choicesOf(text.accesses)} value={access} onChange={setAccess} wide />
      )}
      <LifetimeInput choices={[1, 3, 7, 14, 30]} value={days} onChange={setDays} />
    </FormDialog>
  );
}
