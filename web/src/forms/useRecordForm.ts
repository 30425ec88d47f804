import { ApiError, type Changes, type Check, type NewRecord, type RecordOf, type Resource } from "@hiregate/sdk";
import { useAbility } from "@hiregate/sdk/react";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { client, hasStatus, reloadRecords } from "../data/client";
import { t } from "../text";
import { explain } from "../ui/states";

/** What ties an input to one field of a form. */
export interface Binding<V> {
  value: V | undefined;
  onChange: (value: V) => void;
  error?: string;
  /** Why the value is hidden, if it is. */
  hidden?: string;
  /** Why the value cannot be changed, if it cannot. */
  frozen?: string;
}

interface Options<S extends Resource> {
  subject: S;
  /** The record to edit. Without one, the form creates. */
  record?: RecordOf<S>;
  /** What a new record starts with. */
  initial?: Changes<S>;
  /** The fields that rules tend to turn on, sent along when asking which choices are open. */
  deciding?: (keyof Changes<S>)[];
  onSaved: (saved: RecordOf<S>) => void;
}

export type RecordForm<S extends Resource> = ReturnType<typeof useRecordForm<S>> & { subject: S };

/** The state of a form that creates or edits one record. It sends only what the user changed and may change. */
export function useRecordForm<S extends Resource>({ subject, record, initial, deciding = [], onSaved }: Options<S>) {
  type Name = keyof Changes<S> & string;
  const ability = useAbility();
  const [opened] = useState(record);
  const [edits, setEdits] = useState<Changes<S>>({});
  const [ifMatch, setIfMatch] = useState(record?._etag);
  const values = { ...(record ?? initial), ...edits };

  const decide = (name: string) =>
    record ? ability.decide("update", record, name as never) : ability.decide("create", subject, name as never);

  // Each field sent needs the right to write it, even if its value stays the same.
  const changes = Object.fromEntries(
    Object.entries<unknown>(record ? edits : values).filter(
      ([name, value]) =>
        decide(name).allowed && (opened ? !same(value, (opened as Record<string, unknown>)[name]) : !isBlank(value)),
    ),
  ) as Changes<S>;

  const save = useMutation({
    async mutationFn() {
      if (!record) return client.create(subject, changes as NewRecord<S>);
      return Object.keys(changes).length > 0 ? client.update(subject, record.id, changes, { ifMatch }) : record;
    },
    async onSuccess(saved) {
      await reloadRecords();
      onSaved(saved);
    },
    async onError(error) {
      if (!record || !hasStatus(error, 412)) return;
      setIfMatch((await client.get(subject, record.id))._etag);
      await reloadRecords();
    },
  });

  const causes = save.error instanceof ApiError ? save.error.errors : [];
  // A field with an error blocks the form, so the error goes as soon as anything is edited.
  const change = (more: Changes<S>) => {
    setEdits((edits) => ({ ...edits, ...more }));
    if (save.isError) save.reset();
  };

  return {
    subject,
    values,
    change,
    submit: () => save.mutate(),
    isSaving: save.isPending,
    failure: save.error && (hasStatus(save.error, 412) ? t.form.conflict : explain(save.error)),

    field<F extends Name>(name: F): Binding<Exclude<Changes<S>[F], undefined>> {
      const { allowed, reason } = decide(name);
      return {
        value: values[name] as Exclude<Changes<S>[F], undefined>,
        onChange: (value) => change({ [name]: value } as Changes<S>),
        error: causes.find(({ pointer }) => pointer.split("/")[1] === name)?.detail,
        frozen: allowed ? undefined : (reason ?? t.form.readOnly),
        hidden:
          record && !(name in record)
            ? (ability.decide("read", record, name as never).reason ?? t.states.hiddenReason)
            : undefined,
      };
    },

    /** The question whether this form could be saved with the field set to the value. */
    checkWith(name: Name, value: unknown): Check {
      const others = Object.entries(changes).filter(([other]) => other !== name && deciding.includes(other as Name));
      const data = Object.fromEntries(!record && value === null ? others : [...others, [name, value]]);
      return { action: record ? "update" : "create", subject, id: record?.id, data };
    },
  };
}

const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);
const isBlank = (value: unknown) => value === undefined || value === null || same(value, []);
