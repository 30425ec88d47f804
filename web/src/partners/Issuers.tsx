import type { RecordOf } from "@hiregate/sdk";
import { Can } from "@hiregate/sdk/react";
import { BadgeCheck, Plus } from "lucide-react";
import { useState } from "react";
import { useGrowingList } from "../data/pages";
import { Rows } from "../lists/Rows";
import { t } from "../text";
import { formatList } from "../text/format";
import { Button } from "../ui/Button";
import { Panel } from "../ui/Panel";
import { Value } from "../ui/Value";
import { IssuerForm } from "./IssuerForm";
import { RowMenu } from "./RowMenu";

const text = t.partners.issuers;

export function Issuers() {
  const query = useGrowingList("TrustedIssuer", {});
  const [editing, setEditing] = useState<{ issuer?: RecordOf<"TrustedIssuer"> }>();
  const add = (
    <Can I="create" a="TrustedIssuer">
      <Button onPress={() => setEditing({})}>
        <Plus /> {text.add}
      </Button>
    </Can>
  );
  return (
    <Panel title={text.title} detail={text.detail} action={add}>
      <Rows query={query} empty={text.none}>
        {(issuer) => (
          <li key={issuer.id} className="item">
            <BadgeCheck />
            <div className="stack">
              <strong>
                <Value of={issuer} field="name" brief />
              </strong>
              <span className="muted">
                <Value of={issuer} field="url" brief />
              </span>
              <small>
                <Value of={issuer} field="emailDomains" brief>
                  {(domains) => (domains.includes("*") ? text.vouchesForAll : text.vouchesFor(formatList(domains)))}
                </Value>
              </small>
            </div>
            <RowMenu record={issuer} removal={text.removal} onEdit={() => setEditing({ issuer })} />
          </li>
        )}
      </Rows>
      {editing && <IssuerForm issuer={editing.issuer} onClose={() => setEditing(undefined)} />}
    </Panel>
  );
}
