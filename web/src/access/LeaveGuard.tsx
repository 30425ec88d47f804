import { matchPath, useBeforeUnload, useBlocker } from "react-router";
import { t } from "../text";
import { Question } from "./Question";

const warn = (event: BeforeUnloadEvent) => event.preventDefault();

/** While it is rendered, leaving the section or the page needs a second thought. */
export function LeaveGuard() {
  useBeforeUnload(warn);
  const blocker = useBlocker(({ nextLocation }) => !matchPath("/access/:tab?", nextLocation.pathname));
  if (blocker.state !== "blocked") return null;
  return (
    <Question
      title={t.access.draft.leaveTitle}
      warning={t.access.draft.lost}
      confirmLabel={t.access.draft.leave}
      onConfirm={() => blocker.proceed()}
      onClose={() => blocker.reset()}
    />
  );
}
