import type { Field, RecordOf, Subject } from "@hiregate/sdk";
import { Can, Else } from "@hiregate/sdk/react";
import { Lock } from "lucide-react";
import type { ReactNode } from "react";
import { t, translate } from "../text";

/** Stands for a value that the rules hide. Where there is no room for the reason, it is the tooltip. */
export function Locked({ reason = t.states.hiddenReason, brief }: { reason?: string; brief?: boolean }) {
  const why = translate(reason);
  return (
    <span className="locked" title={brief ? why : undefined}>
      <Lock role="img" aria-label={brief ? why : t.states.hidden} />
      {brief ? t.states.hidden : why}
    </span>
  );
}

export function Empty() {
  return (
    <span className="faint" role="img" aria-label={t.states.empty}>
      –
    </span>
  );
}

interface Props<R extends { __typename: Subject }, F extends keyof R> {
  of: R;
  field: F;
  brief?: boolean;
  children?: (value: NonNullable<R[F]>) => ReactNode;
}

/** One field of a record: its value, a dash if it is empty, or a lock if it is hidden. */
export function Value<R extends Pick<RecordOf<Subject>, "__typename">, F extends Field<R["__typename"]> & keyof R>({
  of: record,
  field,
  brief,
  children = String,
}: Props<R, F>) {
  const value = record[field];
  let content: ReactNode;
  // The key can be absent though the rules allow it, between a change of rules and the record's reload.
  if (value === undefined) content = <Locked brief={brief} />;
  else if (value === null || (Array.isArray(value) && value.length === 0)) content = <Empty />;
  else content = children(value);
  return (
    <Can<R["__typename"]> I="read" this={record} field={field}>
      {content}
      <Else>{({ reason }) => <Locked reason={reason} brief={brief} />}</Else>
    </Can>
  );
}
