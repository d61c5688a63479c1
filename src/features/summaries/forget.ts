import type { Transaction } from "../../db/database.js";
import { enqueue } from "../../queue/enqueue.js";
import { purgeUnits } from "../../queue/purge.js";
import { readAudience } from "../chat/audience.js";
import type { Accepted } from "../chat/work.js";
import type { ErasedMessages } from "../tables.js";
import { SUMMARY, summaryWork } from "./work.js";

/** Summaries mix everyone's words, so they are made again from the messages that are left. */
export async function summariseAgain(
  tx: Transaction,
  { workspaceId, sessionId, erasure }: ErasedMessages,
): Promise<void> {
  const ref = { workspaceId, sessionId };
  await purgeUnits(tx, { ...ref, taskType: SUMMARY });
  await tx.query("delete from weir.summaries where workspace_id = $1 and session_id = $2", [workspaceId, sessionId]);
  const [last] = await tx.query<Accepted>(
    `select m.workspace_id, m.session_id, m.id, s.last_position as position, m.peer_id, m.token_count
     from weir.messages m join weir.sessions s on s.workspace_id = $1 and s.id = $2
     where m.workspace_id = $1 and m.session_id = $2 and s.is_active order by m.position desc limit 1`,
    [workspaceId, sessionId],
  );
  if (!last) return;
  await enqueue(tx, summaryWork(erasure.context.settings, last, await readAudience(tx, ref, []), erasure.operationId));
}
