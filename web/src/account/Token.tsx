import type { AccessToken } from "@hiregate/sdk/auth";
import { useMutation } from "@tanstack/react-query";
import { Copy } from "lucide-react";
import { Input, Label, Text, TextField } from "react-aria-components";
import { auth } from "../data/client";
import { t } from "../text";
import { formatTime } from "../text/format";
import { Button } from "../ui/Button";
import { Panel } from "../ui/Panel";
import { Alert, Done, explain } from "../ui/states";

const text = t.account.tokens;

export function Token() {
  // With no time in the cache, the token is gone from memory once the page is left.
  const create = useMutation({ mutationFn: () => auth.tokens.create(), gcTime: 0 });
  const revoke = useMutation({ mutationFn: (id: string) => auth.tokens.revoke(id), onSuccess: create.reset });
  const token = create.data;
  const error = create.error ?? revoke.error;
  return (
    <Panel title={text.title} detail={text.detail}>
      <div className="panel-body">
        {token && <Secret {...token} />}
        {error && <Alert>{explain(error)}</Alert>}
        <div className="actions">
          {token && <CopyButton token={token.token} />}
          <Button
            isPending={create.isPending || revoke.isPending}
            onPress={() => (token ? revoke.mutate(token.id) : create.mutate(undefined, { onSettled: revoke.reset }))}
          >
            {token ? text.revoke : text.create}
          </Button>
          <Done>{revoke.isSuccess && text.revoked}</Done>
        </div>
      </div>
    </Panel>
  );
}

function Secret({ token, expiresAt }: AccessToken) {
  return (
    <TextField className="field" value={token} isReadOnly autoFocus autoComplete="off">
      <Label>{text.label}</Label>
      <Input className="input code" onFocus={(event) => event.target.select()} />
      <Text slot="description">{text.once(formatTime(expiresAt))}</Text>
    </TextField>
  );
}

function CopyButton({ token }: { token: string }) {
  const copy = useMutation({ mutationFn: () => navigator.clipboard.writeText(token), gcTime: 0 });
  return (
    <>
      {copy.isError && <Alert>{text.copyFailed}</Alert>}
      <Button variant="primary" onPress={() => copy.mutate()}>
        <Copy /> {copy.isSuccess ? text.copied : text.copy}
      </Button>
    </>
  );
}
