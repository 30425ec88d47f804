import type { Passkey } from "@hiregate/sdk/auth";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { auth, reloadRecords } from "../data/client";
import { FormDialog } from "../forms/FormDialog";
import { createPasskey, explainPasskey } from "../passkeys/ceremonies";
import { deviceOf } from "../passkeys/device";
import { NameInput } from "../passkeys/NameInput";
import { t } from "../text";

/** Renames the passkey, or without one, makes a new one. */
export function PasskeyForm({ passkey, onClose }: { passkey?: Passkey; onClose: () => void }) {
  const [name, setName] = useState(() => passkey?.name ?? deviceOf(navigator.userAgent).name);
  const save = useMutation({
    async mutationFn() {
      if (passkey) await auth.passkeys.rename(passkey.id, name);
      else await auth.passkeys.add({ name, credential: await createPasskey(await auth.passkeys.options()) });
    },
    async onSuccess() {
      await reloadRecords();
      onClose();
    },
  });
  return (
    <FormDialog
      title={passkey ? t.account.passkeys.rename : t.account.passkeys.add}
      submitLabel={passkey ? t.actions.save : t.passkeys.create}
      form={{ submit: save.mutate, isSaving: save.isPending, failure: save.error && explainPasskey(save.error) }}
      onClose={onClose}
      narrow
    >
      <NameInput value={name} onChange={setName} />
    </FormDialog>
  );
}
