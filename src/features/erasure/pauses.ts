import type { Transaction } from "../../db/database.js";

/** What comes before the id in the keys of Weir's own units. A paused unit may not exist, so its labels cannot tell. */
const SUBJECTS = {
  session: { columns: "session_id", keyStart: "^(representation|summary):[^:]+:" },
  peer: {
    columns: "observer_id, observed_id",
    keyStart: "^((representation|dream):[^:]+:[^:]+|dream_timer:[^:]+):([^:]+:)?",
  },
};

/** Deletes the pauses that name a session or a peer, which would otherwise hold a newcomer with its id. */
export async function erasePauses(
  tx: Transaction,
  workspaceId: string,
  kind: keyof typeof SUBJECTS,
  id: string,
): Promise<void> {
  const { columns, keyStart } = SUBJECTS[kind];
  // An id holds no character that means something in a pattern.
  await tx.query(`delete from weir.queue_pauses where workspace_id = $1 and ($2 in (${columns}) or key ~ $3)`, [
    workspaceId,
    id,
    `${keyStart}${id}(:|$)`,
  ]);
}
