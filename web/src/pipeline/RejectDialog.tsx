import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { reloadRecords } from "../data/client";
import { FormDialog } from "../forms/FormDialog";
import { TextInput } from "../forms/inputs";
import { t } from "../text";
import { Button } from "../ui/Button";
import { explain } from "../ui/states";

const text = t.pipeline.reject;

interface Props {
  who: string;
  action: (reason: string) => Promise<void>;
  onClose: () => void;
}

export function RejectDialog({ who, action, onClose }: Props) {
  const [reason, setReason] = useState<string | null>(null);
  const run = useMutation({
    mutationFn: () => action(reason?.trim() ?? ""),
    async onSuccess() {
      await reloadRecords();
      onClose();
    },
  });
  const form = { submit: () => run.mutate(), isSaving: run.isPending, failure: run.error && explain(run.error) };
  return (
    <FormDialog title={text.title(who)} submitLabel={text.label} form={form} onClose={onClose} narrow>
      <TextInput
        label={t.pipeline.fields.rejectionReason}
        hint={text.hint}
        value={reason}
        onChange={(typed: string | null) => setReason(typed?.trimStart() || null)}
        type="multiline"
        maxLength={1000}
        isRequired
        autoFocus
        wide
      />
      <div className="actions usual-reasons">
        {text.usual.map((usual) => (
          <Button key={usual} onPress={() => setReason(usual)}>
            {usual}
          </Button>
        ))}
      </div>
    </FormDialog>
  );
}
