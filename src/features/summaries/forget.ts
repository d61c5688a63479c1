import type { Context } from "../../db/context.js";
import type { Transaction } from "../../db/database.js";
import { enqueue } from "../../queue/enqueue.js";
import { readAudience } from "../chat/audience.js";
import { resolveConfiguration } from "../chat/configuration.js";
import type { SessionRef } from "../chat/resource.js";
import { sessionIsActive } from "../chat/session-row.js";
import { summaryItem, type SummaryKind } from "./work.js";

/** A summary cannot tell which of its words came from where, so those that reach `firstPosition` are made anew. */
export async function summariseAgain(
  tx: Transaction,
  { workspaceId, sessionId, firstPosition, context }: SessionRef & { firstPosition: number; context: Context },
): Promise<void> {
  const ref = { workspaceId, sessionId };
  const deleted = await tx.query<{ kind: SummaryKind; position: number }>(
    "delete from weir.summaries where workspace_id = $1 and session_id = $2 and position >= $3 returning kind, position",
    [workspaceId, sessionId, firstPosition],
  );
  if (deleted.length === 0) return;
  const [last] = await tx.query<{ id: string }>(
    `select id from weir.messages where workspace_id = $1 and session_id = $2 and ${sessionIsActive()} order by position desc limit 1`,
    [workspaceId, sessionId],
  );
  const { session, workspace } = await readAudience(tx, ref, []);
  if (!last || !resolveConfiguration(context.settings, [session, workspace]).summary) return;
  const through = Object.fromEntries(deleted.map(({ kind, position }) => [kind, position]));
  await enqueue(tx, [summaryItem(ref, { message_id: last.id, through })]);
}
