import type { ReactNode } from "react";
import { Form } from "react-aria-components";
import { t } from "../text";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Alert } from "../ui/states";

interface Props {
  title: string;
  submitLabel: string;
  form: { submit: () => void; isSaving: boolean; failure: string | null };
  narrow?: boolean;
  onClose: () => void;
  children: ReactNode;
}

export function FormDialog({ title, submitLabel, form, narrow, onClose, children }: Props) {
  return (
    <Dialog title={title} narrow={narrow} onClose={onClose}>
      <Form
        onSubmit={(event) => {
          event.preventDefault();
          if (!form.isSaving) form.submit();
        }}
      >
        <div className="dialog-body fields">{children}</div>
        <footer>
          {form.failure && <Alert>{form.failure}</Alert>}
          <Button onPress={onClose}>{t.actions.cancel}</Button>
          <Button variant="primary" type="submit" isPending={form.isSaving}>
            {submitLabel}
          </Button>
        </footer>
      </Form>
    </Dialog>
  );
}
