import type { RecordOf } from "@hiregate/sdk";
import { useAbility } from "@hiregate/sdk/react";
import { locale, t } from "../text";
import { formatMoney } from "../text/format";
import { Value } from "../ui/Value";

export type Offer = RecordOf<"Offer", "application.candidate" | "application.job">;

interface Props {
  of: Offer;
  brief?: boolean;
}

export function Status(props: Props) {
  return (
    <Value {...props} field="status">
      {(status) => {
        const state = status === "pending" && props.of.approved ? "approved" : status;
        return <span className={`status ${state}`}>{t.offers.states[state]}</span>;
      }}
    </Value>
  );
}

export function Salary(props: Props) {
  return (
    <Value {...props} field="salary">
      {(salary) => formatMoney(salary, props.of.currency)}
    </Value>
  );
}

// A first day is a date and not a moment: it is written and read in UTC, so that it is the same for every reader.
const day = new Intl.DateTimeFormat(locale, { dateStyle: "medium", timeZone: "UTC" });

export const dateOf = (startsAt: string) => startsAt.slice(0, startsAt.indexOf("T"));
export const instantOf = (date: string) => `${date}T12:00:00.000Z`;

export function Start(props: Props) {
  return (
    <Value {...props} field="startsAt">
      {(startsAt) => day.format(new Date(startsAt))}
    </Value>
  );
}

/** The relations that say whom an offer is for, less those that this user can never see. */
export function useIncludes(): ("application.candidate" | "application.job")[] {
  const { can } = useAbility();
  if (!can("read", "Offer", "applicationId")) return [];
  return [
    ...(can("read", "Candidate") && can("read", "Application", "candidateId")
      ? (["application.candidate"] as const)
      : []),
    ...(can("read", "Job") && can("read", "Application", "jobId") ? (["application.job"] as const) : []),
  ];
}
