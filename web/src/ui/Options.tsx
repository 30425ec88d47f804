import { Check } from "lucide-react";
import { ListBox, ListBoxItem, Popover } from "react-aria-components";
import { t } from "../text";

export interface Choice<K extends string = string> {
  id: K;
  label: string;
  detail?: string;
}

/** Turns a table of labels into choices, in its order. */
export const choicesOf = <K extends string>(labels: Record<K, string>): Choice<K>[] =>
  (Object.keys(labels) as K[]).map((id) => ({ id, label: labels[id] }));

/** The list that a Select or ComboBox opens. A ComboBox supplies the choices itself. */
export function Options({ choices }: { choices?: Choice[] }) {
  return (
    <Popover className="popover" offset={4} placement="bottom start" maxHeight={300}>
      <ListBox className="options" items={choices} renderEmptyState={() => <p className="muted">{t.form.noChoices}</p>}>
        {({ label, detail }) => (
          <ListBoxItem className="option" textValue={label}>
            {label}
            {detail ? <small className="clip">{detail}</small> : <Check className="tick" />}
          </ListBoxItem>
        )}
      </ListBox>
    </Popover>
  );
}
