import type { Resource } from "@hiregate/sdk";
import { useMutation } from "@tanstack/react-query";
import { client, hasStatus, reloadRecords } from "../data/client";
import { t } from "../text";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Alert, explain } from "../ui/states";

interface Props {
  record: { __typename: Resource; id: string };
  title: string;
  warning: string;
  onClose: () => void;
  /** Leaves the record's screen. It runs before anything is reloaded, so that the record is not asked for again. */
  onDeleted?: () => void | Promise<void>;
}

export function DeleteDialog({ record, title, warning, onClose, onDeleted }: Props) {
  const remove = useMutation({
    mutationFn: () => client.delete(record.__typename, record.id),
    async onSuccess() {
      await onDeleted?.();
      await reloadRecords();
      onClose();
    },
  });
  return (
    <Dialog title={title} role="alertdialog" onClose={onClose}>
      <p className="dialog-body">{warning}</p>
      <footer>
        {remove.error && (
          <Alert>{hasStatus(remove.error, 404) ? t.states.notFoundDetail : explain(remove.error)}</Alert>
        )}
        <Button autoFocus onPress={onClose}>
          {t.actions.cancel}
        </Button>
        <Button variant="danger" isPending={remove.isPending} onPress={() => remove.mutate()}>
          {t.actions.delete}
        </Button>
      </footer>
    </Dialog>
  );
}
