import { readAudience } from "../chat/audience.js";
import type { SessionRef } from "../chat/resource.js";
import { SUMMARY, summaryWork, type Accepted } from "../chat/work.js";
import type { Settings } from "../../core/settings/schema.js";
import type { Transaction } from "../../db/database.js";
import { enqueue } from "../../queue/enqueue.js";
import { purgeUnits } from "../../queue/purge.js";
import { erasePauses } from "./pauses.js";
import { deleteSome, ERASURE, STEP_ROWS, type Step, type Subject } from "./subject.js";

/** First the sessions, one a step, since no new work can name the peer once it has left them all. */
export async function erasePeer(
  tx: Transaction,
  subject: Subject,
  settings: Settings,
  operation: number,
): Promise<Step> {
  const values = [subject.workspaceId, subject.id];
  const [stay] = await tx.query<SessionRef>(
    `select workspace_id as "workspaceId", session_id as "sessionId" from weir.members
     where workspace_id = $1 and peer_id = $2 limit 1`,
    values,
  );
  if (stay) return { messages: await leaveSession(tx, stay, subject.id, settings, operation), finished: false };

  for (const table of ["conclusions", "peer_cards", "dreams"]) {
    const deleted = await deleteSome(tx, table, "workspace_id = $1 and (observed_id = $2 or observer_id = $2)", values);
    if (deleted === STEP_ROWS) return { messages: 0, finished: false };
  }
  await erasePauses(tx, subject.workspaceId, "peer", subject.id);
  return { messages: 0, finished: true };
}

async function leaveSession(
  tx: Transaction,
  ref: SessionRef,
  peerId: string,
  settings: Settings,
  operation: number,
): Promise<number> {
  const session = [ref.workspaceId, ref.sessionId];
  await tx.query("select from weir.sessions where workspace_id = $1 and id = $2 for no key update", session);
  const own = "workspace_id = $1 and session_id = $2 and peer_id = $3";
  const messages = await deleteSome(tx, "messages", own, [...session, peerId]);
  if (messages < STEP_ROWS) await tx.query(`delete from weir.members where ${own}`, [...session, peerId]);
  if (messages === 0) return 0;

  // Summaries mix everyone's words, so they are made again from what is left.
  await purgeUnits(tx, { ...ref, taskType: SUMMARY }, ERASURE);
  for (const table of ["summaries", "model_replies"]) {
    await tx.query(`delete from weir.${table} where workspace_id = $1 and session_id = $2`, session);
  }
  const [last] = await tx.query<Accepted>(
    `select m.workspace_id, m.session_id, m.id, s.last_position as position, m.peer_id, m.token_count
     from weir.messages m join weir.sessions s on s.workspace_id = m.workspace_id and s.id = m.session_id
     where m.workspace_id = $1 and m.session_id = $2 and s.is_active order by m.position desc limit 1`,
    session,
  );
  if (last) await enqueue(tx, summaryWork(settings, last, await readAudience(tx, ref, []), operation));
  return messages;
}
