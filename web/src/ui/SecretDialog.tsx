import type { ComponentProps } from "react";
import { t } from "../text";
import { Button } from "./Button";
import { Dialog } from "./Dialog";
import { CopyButton, Secret } from "./Secret";

interface Props extends ComponentProps<typeof Secret> {
  title: string;
  onClose: () => void;
}

export function SecretDialog({ title, onClose, ...secret }: Props) {
  return (
    <Dialog title={title} onClose={onClose}>
      <div className="dialog-body">
        <Secret {...secret} />
      </div>
      <footer>
        <CopyButton value={secret.value} />
        <Button onPress={onClose}>{t.grants.done}</Button>
      </footer>
    </Dialog>
  );
}
