import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from "react-aria-components";
import { t } from "../text";
import { Button } from "./Button";

interface Props {
  title: string;
  role?: "dialog" | "alertdialog";
  /** For a form of a field or two. */
  narrow?: boolean;
  onClose: () => void;
  children: ReactNode;
}

/** Open for as long as it is rendered, so that its content starts afresh each time. */
export function Dialog({ title, role = "dialog", narrow = role === "alertdialog", onClose, children }: Props) {
  return (
    <ModalOverlay className="overlay" isOpen onOpenChange={onClose}>
      <Modal className={narrow ? "modal narrow" : "modal"}>
        <AriaDialog role={role}>
          <header>
            <Heading slot="title">{title}</Heading>
            <Button variant="icon" aria-label={t.actions.close} onPress={onClose}>
              <X />
            </Button>
          </header>
          {children}
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}
