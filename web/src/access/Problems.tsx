import type { Warning } from "@hiregate/sdk/policy";
import { CircleX, TriangleAlert } from "lucide-react";
import { useNavigate } from "react-router";
import { t, translate } from "../text";
import { Button } from "../ui/Button";
import { useDraft } from "./draft";
import { nodeAt, setAt } from "./file/edit";

/** The server's findings about the draft as it stands. */
export function Problems({ errors = [], warnings = [] }: { errors?: Warning[]; warnings?: Warning[] }) {
  if (errors.length + warnings.length === 0) return null;
  return (
    <ul className="card rows problems" aria-label={t.access.problems.title}>
      {errors.map((problem, index) => (
        <Problem key={`error ${index}`} problem={problem} severity="error" />
      ))}
      {warnings.map((problem, index) => (
        <Problem key={`warning ${index}`} problem={problem} severity="warning" />
      ))}
    </ul>
  );
}

function Problem({
  problem: { pointer, detail, line, column },
  severity,
}: {
  problem: Warning;
  severity: "error" | "warning";
}) {
  const draft = useDraft();
  const navigate = useNavigate();
  const [, index] = /^\/tests\/(\d+)/.exec(pointer) ?? [];
  const test = index !== undefined && draft.file ? ["tests", Number(index)] : undefined;
  const name: unknown = test && nodeAt(draft.text, [...test, "name"])?.value;
  const Icon = severity === "error" ? CircleX : TriangleAlert;
  return (
    <li className={severity}>
      <Icon role="img" aria-hidden={false} aria-label={t.access.problems[severity]} />
      <div className="stack">
        {typeof name === "string" && <strong>{t.access.problems.failingTest(name)}</strong>}
        <span>{translate(detail)}</span>
      </div>
      <div className="actions">
        {!!line && (
          <Button variant="link" onPress={() => void navigate("/access/json", { state: { line, column } })}>
            {t.access.problems.goTo(line)}
          </Button>
        )}
        {test && (
          <Button onPress={() => draft.edit(setAt(draft.text, test, undefined))}>{t.access.problems.removeTest}</Button>
        )}
      </div>
    </li>
  );
}
