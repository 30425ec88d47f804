import type { RecordOf } from "@hiregate/sdk";
import { Can, useAbility } from "@hiregate/sdk/react";
import { CalendarDays, Clock, MapPin, Pencil, Plus, Trash2, Users } from "lucide-react";
import { useState } from "react";
import { useChecks } from "../data/checks";
import { useNames } from "../data/directory";
import { useAll } from "../data/records";
import { DeleteDialog } from "../forms/DeleteDialog";
import { t } from "../text";
import { formatList, formatTime } from "../text/format";
import { Button } from "../ui/Button";
import { Loaded, Notice, Skeleton } from "../ui/states";
import { Value } from "../ui/Value";
import { InterviewForm } from "./InterviewForm";
import { localZone, scheduleOf, usableZone } from "./schedule";

const { fields } = t.interviews;

export function CandidateInterviews({ candidateId }: { candidateId: string }) {
  const ability = useAbility();
  const sort = ability.can("read", "Interview", "startsAt") ? (["startsAt"] as const) : undefined;
  const query = useAll("Interview", { where: { candidateId }, sort });
  const nameOf = useNames(query.data?.flatMap(({ interviewerIds = [] }) => interviewerIds) ?? []);
  // Whether an interview may be added can turn on its candidate, which a draft does not carry.
  const [add] =
    useChecks(
      ability.can("create", "Interview") ? [{ action: "create", subject: "Interview", data: { candidateId } }] : [],
    ) ?? [];
  const [isAdding, setAdding] = useState(false);

  return (
    <section className="card" aria-label={t.interviews.title}>
      <header>
        <h2>{t.interviews.title}</h2>
        {add?.allowed && (
          <Button onPress={() => setAdding(true)}>
            <Plus /> {t.interviews.add}
          </Button>
        )}
      </header>
      <Loaded query={query} placeholder={<Skeleton rows={3} />}>
        {(interviews) =>
          interviews.length > 0 ? (
            <ul className="rows">
              {interviews.map((interview) => (
                <Item key={interview.id} {...{ interview, candidateId, nameOf }} />
              ))}
            </ul>
          ) : (
            <Notice icon={CalendarDays} title={t.interviews.none} />
          )
        }
      </Loaded>
      {isAdding && <InterviewForm candidateId={candidateId} onClose={() => setAdding(false)} />}
    </section>
  );
}

interface ItemProps {
  interview: RecordOf<"Interview">;
  candidateId: string;
  nameOf: (id: string) => string;
}

function Item({ interview, candidateId, nameOf }: ItemProps) {
  const [dialog, setDialog] = useState<"edit" | "delete">();
  const close = () => setDialog(undefined);
  const title = interview.title ?? t.interviews.unnamed;
  return (
    <li className="interview">
      <h3>
        <Value of={interview} field="title" />
      </h3>
      <div className="actions">
        <Can I="update" this={interview}>
          <Button variant="icon" aria-label={t.interviews.editNamed(title)} onPress={() => setDialog("edit")}>
            <Pencil />
          </Button>
        </Can>
        <Can I="delete" this={interview}>
          <Button variant="icon" aria-label={t.interviews.deleteNamed(title)} onPress={() => setDialog("delete")}>
            <Trash2 />
          </Button>
        </Can>
      </div>
      <div className="lines">
        <Clock role="img" aria-label={fields.startsAt} />
        <p>
          <Value of={interview} field="startsAt">
            {(startsAt) => <When startsAt={startsAt} endsAt={interview.endsAt} zone={usableZone(interview.timeZone)} />}
          </Value>
        </p>
        <MapPin role="img" aria-label={fields.location} />
        <p>
          <Value of={interview} field="location" />
        </p>
        <Users role="img" aria-label={fields.interviewerIds} />
        <p>
          <Value of={interview} field="interviewerIds">
            {(ids) => formatList(ids.map(nameOf))}
          </Value>
        </p>
      </div>
      {dialog === "edit" && <InterviewForm candidateId={candidateId} interview={interview} onClose={close} />}
      {dialog === "delete" && (
        <DeleteDialog
          record={interview}
          title={t.interviews.delete}
          warning={t.interviews.confirmDelete(title)}
          onClose={close}
        />
      )}
    </li>
  );
}

/** The time where the interview is held, and the reader's own if their clock differs. */
function When({ startsAt, endsAt, zone }: { startsAt: string; endsAt?: string | null; zone: string }) {
  const clock = (timeZone: string) => scheduleOf({ startsAt, timeZone }).wallTime;
  return (
    <span className="stack">
      <time dateTime={startsAt}>{formatTime(startsAt, endsAt, zone)}</time>
      {clock(zone) !== clock(localZone()) && <small>{t.interviews.yourTime(formatTime(startsAt))}</small>}
    </span>
  );
}
