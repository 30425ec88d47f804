import type { RecordOf } from "@hiregate/sdk";
import { actionName, fieldName, subjectName, wordFor } from "../access/words/names";
import { describeRights } from "../keys/rights";
import { t } from "../text";
import { formatList, formatTime } from "../text/format";

const text = t.audit;

export type Entry = RecordOf<"AuditEntry">;

const isKnown = (action: string): action is keyof typeof text.did => Object.hasOwn(text.did, action);

/** An action without words of its own is the id of a route. */
export function sentenceOf(action: string, { subject, recordId, refused }: Entry): string {
  const isOfMany = recordId === null && action !== "create";
  const thing = !subject ? text.something : isOfMany ? subjectName(subject) : wordFor(text.things, subject);
  if (refused && Object.hasOwn(t.wording.actions, action)) return text.tried(actionName(action), thing);
  if (!isKnown(action)) return text.called(action);
  return refused ? text.attempted(text.actions[action]) : text.did[action](thing);
}

const pages = new Map([
  ["Application", "/applications"],
  ["Candidate", "/candidates"],
  ["Interview", "/interviews"],
  ["Job", "/jobs"],
  ["User", "/users"],
]);

export function pageOf({ subject, recordId, action, refused }: Entry): string | undefined {
  const page = subject && pages.get(subject);
  return page && recordId && (refused || action !== "delete") ? `${page}/${encodeURIComponent(recordId)}` : undefined;
}

function valueOf(field: string, value: unknown): string {
  // On a key, null is the widest grant, which "empty" would turn round.
  if (field === "permissions" && (value === null || typeof value === "string")) return describeRights(value);
  if (field === "expiresAt" && value === null) return t.grants.noExpiry;
  if (value === null || (Array.isArray(value) && value.length === 0)) return t.wording.empty;
  if (Array.isArray(value)) return formatList(value.map(String));
  if (typeof value === "boolean") return value ? t.wording.yes : t.wording.no;
  if (typeof value === "number" && field.endsWith("At")) return formatTime(new Date(value).toISOString());
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** What a record then said of rights, a field to a line. */
export function linesOf(state: string): string[] {
  try {
    const fields = Object.entries(JSON.parse(state) as Record<string, unknown>);
    return fields.map(([field, value]) => `${fieldName(field)}: ${valueOf(field, value)}`);
  } catch {
    // An entry that was tampered with is the one that most needs to be seen.
    return [state];
  }
}
