import { useMutation } from "@tanstack/react-query";
import { Copy } from "lucide-react";
import { Input, Label, Text, TextField } from "react-aria-components";
import { t } from "../text";
import { Button } from "./Button";
import { Alert } from "./states";

const text = t.account.tokens;

/** A token or link that is shown only once. */
export function Secret({ label, value, hint }: { label: string; value: string; hint: string }) {
  return (
    <TextField className="field" value={value} isReadOnly autoFocus autoComplete="off">
      <Label>{label}</Label>
      <Input className="input code" onFocus={(event) => event.target.select()} />
      <Text slot="description">{hint}</Text>
    </TextField>
  );
}

export function CopyButton({ value }: { value: string }) {
  const copy = useMutation({ mutationFn: () => navigator.clipboard.writeText(value), gcTime: 0 });
  return (
    <>
      {copy.isError && <Alert>{text.copyFailed}</Alert>}
      <Button variant="primary" onPress={() => copy.mutate()}>
        <Copy /> {copy.isSuccess ? text.copied : text.copy}
      </Button>
    </>
  );
}
