import type { ComponentProps, ReactNode } from "react";
import { t } from "../text";
import { Button } from "./Button";
import { Dialog } from "./Dialog";
import { CopyButton, Secret } from "./Secret";

interface Props extends ComponentProps<typeof Secret> {
  title: string;
  onClose: () => void;
  /** What goes with the secret. */
  children?: ReactNode;
}

export function SecretDialog({ title, onClose, children, ...secret }: Props) {
  return (
    <Dialog title={title} onClose={onClose}>
      <div className="dialog-body panel-body">
        <Secret {...secret} />
        {children}
      </div>
      <footer>
        <CopyButton value={secret.value} />
        <Button onPress={onClose}>{t.grants.done}</Button>
      </footer>
    </Dialog>
  );
}
