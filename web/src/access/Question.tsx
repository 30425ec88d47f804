import { t } from "../text";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";

interface Props {
  title: string;
  warning: string;
  confirmLabel: string;
  onConfirm: () => void;
  onClose: () => void;
}

/** Asks before part of the draft is lost. Unlike `ConfirmDialog`, it sends and reloads nothing. */
export function Question({ title, warning, confirmLabel, onConfirm, onClose }: Props) {
  return (
    <Dialog title={title} role="alertdialog" onClose={onClose}>
      <p className="dialog-body">{warning}</p>
      <footer>
        <Button autoFocus onPress={onClose}>
          {t.actions.cancel}
        </Button>
        <Button variant="danger" onPress={onConfirm}>
          {confirmLabel}
        </Button>
      </footer>
    </Dialog>
  );
}
