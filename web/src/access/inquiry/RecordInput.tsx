import { ChevronDown } from "lucide-react";
import { useState } from "react";
import { Button, ComboBox, Input } from "react-aria-components";
import { Frame } from "../../forms/Frame";
import { useSettled } from "../../ui/debounce";
import { type Choice, Options } from "../../ui/Options";
import { explain } from "../../ui/states";
import type { Askable } from "./question";
import { useMatches, useRecordName } from "./records";

interface Props {
  label: string;
  placeholder: string;
  subject: Askable;
  value?: string;
  onChange: (id: string) => void;
  /** Choices that are not records. */
  extras?: Choice[];
}

/** One record, found by typing. The server does the searching. */
export function RecordInput({ label, placeholder, subject, value, onChange, extras = [] }: Props) {
  const [typed, setTyped] = useState<string>();
  const matches = useMatches(subject, useSettled(typed ?? ""));
  const extra = extras.find(({ id }) => id === value);
  const name = useRecordName(subject, extra ? undefined : value);
  const chosen = extra?.label ?? name ?? "";
  const matchingExtras = extras.filter(({ label }) => label.toLowerCase().includes(typed?.toLowerCase() ?? ""));
  const error = matches.error ? explain(matches.error) : undefined;

  return (
    <ComboBox
      className="field"
      items={[...(matches.data ?? []), ...matchingExtras]}
      inputValue={typed ?? chosen}
      onInputChange={setTyped}
      value={value ?? null}
      onChange={(id) => {
        setTyped(undefined);
        if (id !== null && id !== value) onChange(String(id));
      }}
      onBlur={() => setTyped(undefined)}
      isInvalid={error !== undefined}
      validationBehavior="aria"
      allowsEmptyCollection
    >
      <Frame label={label} error={error}>
        <div className="combo">
          <Input className="input" placeholder={placeholder} onFocus={({ target }) => target.select()} />
          <Button className="button icon">
            <ChevronDown />
          </Button>
        </div>
      </Frame>
      <Options />
    </ComboBox>
  );
}
