import type { Changes } from "@hiregate/sdk";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { client, reloadRecords } from "../data/client";
import { ConfirmDialog } from "../forms/ConfirmDialog";
import { t } from "../text";
import { explain } from "../ui/states";
import { RejectDialog } from "./RejectDialog";
import { type Application, nameOf } from "./values";

export interface Move {
  applications: Application[];
  changes: Changes<"Application">;
}

export type Moves = ReturnType<typeof useMoves>;

export const whoOf = ([first, ...rest]: Application[]) =>
  first && rest.length === 0 ? nameOf(first) : t.pipeline.count(rest.length + 1);

/**
 * Changes the stage or status of applications, asking first where that closes them. It belongs to a whole screen,
 * since a card leaves its column as it is changed.
 */
export function useMoves(onMoved?: (move: Move) => void) {
  const [asked, setAsked] = useState<Move>();
  const close = () => setAsked(undefined);

  async function save(move: Move) {
    await client.updateMany(
      "Application",
      move.applications.map(({ id }) => id),
      move.changes,
    );
    onMoved?.(move);
  }
  const run = useMutation({ mutationFn: save, onSettled: reloadRecords });

  function dialogFor(move: Move) {
    const who = whoOf(move.applications);
    if (move.changes.status === "rejected") {
      const reject = (rejectionReason: string) => save({ ...move, changes: { status: "rejected", rejectionReason } });
      return <RejectDialog who={who} action={reject} onClose={close} />;
    }
    const isHire = move.changes.status === "hired";
    const text = isHire ? t.pipeline.hire : t.pipeline.withdraw;
    return (
      <ConfirmDialog
        title={text.title(who)}
        warning={text.warning}
        confirmLabel={text.label}
        variant={isHire ? "primary" : "danger"}
        action={() => save(move)}
        onClose={close}
      />
    );
  }

  const { variables } = run;
  return {
    start(move: Move) {
      run.reset();
      if (move.changes.status && move.changes.status !== "active") setAsked(move);
      else run.mutate(move);
    },
    /** The move that is on its way to the server, so that a board can show it at once. */
    pending: run.isPending ? variables : undefined,
    failure: run.error && explain(run.error),
    announcement:
      run.isSuccess &&
      variables?.changes.stage &&
      t.pipeline.moved(whoOf(variables.applications), variables.changes.stage),
    dialog: asked && dialogFor(asked),
  };
}
