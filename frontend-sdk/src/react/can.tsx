import { Children, createContext, isValidElement, type ReactNode, useContext } from "react";
import type { Decision, Instance } from "../ability.js";
import type { Field, Subject } from "../records.js";
import type { Action } from "../subjects.gen.js";
import { useAbility } from "./provider.js";

type CanProps<S extends Subject> = ({ this: Instance<S>; a?: never } | { a: S; this?: never }) & {
  I: Action;
  field?: NoInfer<Field<S>>;
  /** Turns the answer round. */
  not?: boolean;
  /** Renders the children whatever the answer, for a function child that uses it. */
  passThrough?: boolean;
  children?: ReactNode | ((decision: Decision) => ReactNode);
};

const DecisionContext = createContext<Decision | undefined>(undefined);

/** Renders its children if the action is allowed, and otherwise only those that are an `<Else>`. */
export function Can<S extends Subject>(props: CanProps<S>) {
  const { I: action, field, not = false, passThrough, children } = props;
  const ability = useAbility();
  const answer = ability.decide(action, props.this ?? props.a, field as never);
  // "Not allowed" is not known before the rules are, so `not` denies until then as well.
  const decision = { ...answer, allowed: ability.version !== undefined && answer.allowed !== not };

  let content: ReactNode;
  if (decision.allowed || passThrough) {
    content = typeof children === "function" ? children(decision) : children;
  } else if (typeof children !== "function") {
    content = Children.toArray(children).filter((child) => isValidElement(child) && child.type === Else);
  }
  return <DecisionContext.Provider value={decision}>{content}</DecisionContext.Provider>;
}

/** A direct child of `<Can>`, shown in place of the others. */
export function Else({ children }: { children?: ReactNode | ((refusal: { reason?: string }) => ReactNode) }) {
  const decision = useContext(DecisionContext);
  if (!decision || decision.allowed) return null;
  return <>{typeof children === "function" ? children({ reason: decision.reason }) : children}</>;
}
