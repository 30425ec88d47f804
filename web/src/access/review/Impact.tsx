import { type Change, type Example, type Person, type Preview, type Tally, visitorId } from "@hiregate/sdk/policy";
import { Minus, Plus } from "lucide-react";
import { Link } from "react-router";
import { t } from "../../text";
import { formatList } from "../../text/format";
import { actionName, fieldName, subjectName } from "../words/names";

const text = t.access.impact;
const namesShown = 5;

const pages: Partial<Record<Change["subject"], string>> = {
  Application: "applications",
  Candidate: "candidates",
  Interview: "interviews",
  Job: "jobs",
  User: "users",
};

/** Gains come first: they are what cannot be taken back. */
export function Impact({ preview: { changes } }: { preview: Preview }) {
  if (changes.length === 0) return <p className="panel-note">{text.none}</p>;
  return (
    <ul className="rows impact">
      {(["gained", "lost"] as const).flatMap((kind) =>
        changes.map((change, index) => {
          const tally = change[kind];
          return tally && <Effect key={`${kind} ${index}`} kind={kind} change={change} tally={tally} />;
        }),
      )}
    </ul>
  );
}

function Effect({ kind, change, tally }: { kind: "gained" | "lost"; change: Change; tally: Tally }) {
  const { users, actions, subject, whole } = change;
  const fields = change.fields.map(fieldName);
  const records = subjectName(subject);
  return (
    <li className={kind}>
      <span className="tag">
        {kind === "gained" ? <Plus /> : <Minus />} {text[kind]}
      </span>
      <div className="stack">
        <strong>{text.what(actions.map(actionName), whole ? records : t.wording.fieldsOf(fields, records))}</strong>
        <People users={users} />
        <p className="muted">
          {tally.count === null
            ? actions.includes("create")
              ? text.created
              : text.outcome
            : tally.count === 0
              ? text.noneToday
              : text.count(tally.count)}
          <Examples examples={tally.examples} page={pages[subject]} />
        </p>
        {whole && fields.length > 0 && (
          <details>
            <summary>{text.fields(fields.length)}</summary>
            {formatList(fields)}
          </details>
        )}
      </div>
    </li>
  );
}

function People({ users }: { users: Person[] }) {
  const names = users.map(({ id, name }) => (id === visitorId ? text.visitors : name || t.form.unknownPerson));
  return (
    <>
      <p>{formatList(names.slice(0, namesShown))}</p>
      {names.length > namesShown && (
        <details>
          <summary>{text.more(names.length - namesShown)}</summary>
          {formatList(names.slice(namesShown))}
        </details>
      )}
    </>
  );
}

/** They open in another tab, since leaving this one would cost the draft. */
function Examples({ examples, page }: { examples: Example[]; page: string | undefined }) {
  const shown = examples.filter(({ name }) => name || page);
  return shown.map(({ id, name }, index) => (
    <span key={id}>
      {index === 0 ? text.suchAs : text.comma}
      {page ? (
        <Link to={`/${page}/${id}`} target="_blank">
          {name || text.unnamed(index + 1)}
        </Link>
      ) : (
        name
      )}
    </span>
  ));
}
