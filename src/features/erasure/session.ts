import type { Transaction } from "../../db/database.js";
import { forgetMessages, forgetSession } from "../conclusions/forget.js";
import { erasePauses } from "./pauses.js";
import { STEP_ROWS, type Step, type Subject } from "./subject.js";

/** Members, summaries, idempotency keys and kept model replies go with the session's row. */
export async function eraseSession(tx: Transaction, { workspaceId, id: sessionId }: Subject): Promise<Step> {
  const messages = await tx.query<{ id: string }>(
    `delete from weir.messages where ctid = any(array(
       select ctid from weir.messages where workspace_id = $1 and session_id = $2 order by position limit ${STEP_ROWS}))
     returning id`,
    [workspaceId, sessionId],
  );
  const ref = { workspaceId, sessionId };
  await forgetMessages(
    tx,
    ref,
    messages.map(({ id }) => id),
  );
  const finished = messages.length < STEP_ROWS;
  if (finished) {
    await forgetSession(tx, ref);
    await erasePauses(tx, workspaceId, "session", sessionId);
  }
  return { messages: messages.length, finished };
}
