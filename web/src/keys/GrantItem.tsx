import type { RecordOf } from "@hiregate/sdk";
import { Can } from "@hiregate/sdk/react";
import type { LucideIcon } from "lucide-react";
import { type ReactNode, useState } from "react";
import { client } from "../data/client";
import { ConfirmDialog } from "../forms/ConfirmDialog";
import { useMe } from "../session/me";
import { t } from "../text";
import { formatDate, formatTime } from "../text/format";
import { Button } from "../ui/Button";

const text = t.grants;

interface Props {
  grant: RecordOf<"ApiKey"> | RecordOf<"Share">;
  icon: LucideIcon;
  title: string;
  /** When the list was fetched. */
  now: number;
  nameOf: (userId: string) => string;
  revoke: { title: string; warning: string };
  children: ReactNode;
}

/** A key or share in a list: whose it is, how long it lasts, and the way to end it. */
export function GrantItem({ grant, icon: Icon, title, now, nameOf, revoke, children }: Props) {
  const me = useMe();
  const [isRevoking, setRevoking] = useState(false);
  const { authorId, expiresAt, lastUsedAt } = grant;
  const hasExpired = expiresAt && Date.parse(expiresAt) <= now;
  const facts = [
    authorId && authorId !== me.id && text.by(nameOf(authorId)),
    expiresAt === null
      ? text.noExpiry
      : expiresAt && (hasExpired ? text.expiredOn : text.expires)(formatDate(expiresAt)),
    lastUsedAt === null ? text.unused : lastUsedAt && t.account.lastUsed(formatTime(lastUsedAt)),
  ];
  return (
    <li className="item">
      <Icon />
      <div className="stack">
        <span>
          <strong>{title}</strong>
          {hasExpired && <span className="tag">{text.expired}</span>}
        </span>
        {children}
        <small>{facts.filter(Boolean).join(" · ")}</small>
      </div>
      <Can<"ApiKey" | "Share"> I="delete" this={grant}>
        <Button aria-label={text.revokeNamed(title)} onPress={() => setRevoking(true)}>
          {text.revoke}
        </Button>
      </Can>
      {isRevoking && (
        <ConfirmDialog
          {...revoke}
          confirmLabel={text.revoke}
          action={() => client.delete(grant.__typename, grant.id)}
          onClose={() => setRevoking(false)}
        />
      )}
    </li>
  );
}
