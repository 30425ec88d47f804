import { Can, Else } from "@hiregate/sdk/react";
import { ChevronLeft, Pencil, Trash2 } from "lucide-react";
import { useState } from "react";
import { Link, useNavigate, useParams } from "react-router";
import { useRecord } from "../data/records";
import { DeleteDialog } from "../forms/DeleteDialog";
import { CandidateInterviews } from "../interviews/CandidateInterviews";
import { t } from "../text";
import { Avatar } from "../ui/Avatar";
import { Button } from "../ui/Button";
import { Loaded, Skeleton } from "../ui/states";
import { useTitle } from "../ui/title";
import { Locked, Value } from "../ui/Value";
import { CandidateDetails } from "./CandidateDetails";
import { CandidateForm } from "./CandidateForm";
import { type Candidate, useIncludes } from "./values";

export function CandidatePage() {
  const { id = "" } = useParams();
  const query = useRecord("Candidate", id, useIncludes());
  useTitle(query.error ? undefined : query.data?.name);
  return (
    <div className="record-page">
      <Link className="back" to="/candidates">
        <ChevronLeft /> {t.candidates.title}
      </Link>
      <Loaded query={query} placeholder={<Skeleton rows={8} />}>
        {(candidate) => (
          <>
            <Header candidate={candidate} />
            <div className="record-columns">
              <CandidateDetails candidate={candidate} />
              <Can I="read" a="Interview" field="candidateId">
                <CandidateInterviews candidateId={candidate.id} />
              </Can>
            </div>
          </>
        )}
      </Loaded>
    </div>
  );
}

function Header({ candidate }: { candidate: Candidate }) {
  const navigate = useNavigate();
  const [dialog, setDialog] = useState<"edit" | "delete">();
  const close = () => setDialog(undefined);
  return (
    <header className="page-header">
      <Avatar name={candidate.name ?? ""} />
      <div className="stack">
        <h1>
          <Value of={candidate} field="name" />
        </h1>
        <p className="muted">{[candidate.title, candidate.company].filter(Boolean).join(" · ")}</p>
      </div>
      <div className="actions">
        <Can I="update" this={candidate}>
          <Button onPress={() => setDialog("edit")}>
            <Pencil /> {t.actions.edit}
          </Button>
          <Else>{({ reason }) => reason && <Locked reason={reason} />}</Else>
        </Can>
        <Can I="delete" this={candidate}>
          <Button onPress={() => setDialog("delete")}>
            <Trash2 /> {t.actions.delete}
          </Button>
        </Can>
      </div>
      {/* Outside the checks, so that a change of rules cannot throw away what is being typed. */}
      {dialog === "edit" && <CandidateForm candidate={candidate} onClose={close} />}
      {dialog === "delete" && (
        <DeleteDialog
          record={candidate}
          title={t.candidates.delete}
          warning={t.candidates.confirmDelete(candidate.name ?? t.candidates.unnamed)}
          onClose={close}
          onDeleted={() => navigate("/candidates", { replace: true, flushSync: true })}
        />
      )}
    </header>
  );
}
