import type { Subject } from "@hiregate/sdk";
import { useAbility } from "@hiregate/sdk/react";
import { CalendarDays, type LucideIcon, Users } from "lucide-react";
import type { RouteObject } from "react-router";
import { CandidateList } from "../candidates/CandidateList";
import { CandidatePage } from "../candidates/CandidatePage";
import { InterviewList } from "../interviews/InterviewList";
import { t } from "../text";

interface Section {
  path: string;
  label: string;
  icon: LucideIcon;
  /** The section is offered to those who may read some of this subject. */
  subject: Subject;
  routes: RouteObject[];
}

/** The navigation and the routes both come from this list. */
export const sections: Section[] = [
  {
    path: "/candidates",
    label: t.candidates.title,
    icon: Users,
    subject: "Candidate",
    routes: [
      { index: true, element: <CandidateList /> },
      { path: ":id", element: <CandidatePage /> },
    ],
  },
  {
    path: "/interviews",
    label: t.interviews.title,
    icon: CalendarDays,
    subject: "Interview",
    routes: [{ index: true, element: <InterviewList /> }],
  },
];

export function useOpenSections(): Section[] {
  const ability = useAbility();
  return sections.filter(({ subject }) => ability.can("read", subject));
}
