import { useMutation } from "@tanstack/react-query";
import { Check, Copy } from "lucide-react";
import { t } from "../text";
import { Button } from "./Button";

const text = t.account.tokens;

/** An id or address that someone else will need. Unlike a secret, it can be read again. */
export function Copyable({ label, value }: { label: string; value: string }) {
  const copy = useMutation({ mutationFn: () => navigator.clipboard.writeText(value) });
  return (
    <div className="copyable">
      <small>{label}</small>
      <code>{value}</code>
      <Button
        variant="icon"
        aria-label={`${copy.isSuccess ? text.copied : text.copy}: ${label}`}
        onPress={() => copy.mutate()}
        onBlur={copy.reset}
      >
        {copy.isSuccess ? <Check /> : <Copy />}
      </Button>
      {copy.isError && (
        <p className="field-error" role="alert">
          {text.copyFailed}
        </p>
      )}
    </div>
  );
}
