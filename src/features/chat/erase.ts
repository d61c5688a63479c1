import { only, type Transaction } from "../../db/database.js";
import type { Subject } from "../tables.js";
import { messageNotFound } from "./messages.js";
import type { SessionRef } from "./resource.js";
import { lockSession } from "./session-row.js";
import { registerWorkspaces } from "./workspace-row.js";

/** The subject's own row, as a table and a condition on $1, the workspace, and $2, the id. */
const ROWS = {
  workspace: { table: "weir.workspaces", where: "id = $1 and id = $2", inMessages: "workspace_id" },
  session: { table: "weir.sessions", where: "workspace_id = $1 and id = $2", inMessages: "session_id" },
  peer: { table: "weir.peers", where: "workspace_id = $1 and id = $2", inMessages: "peer_id" },
};

/** Gives a subject that so far exists only in files or in tasks its row, so that it can be erased. */
export async function addSubject(tx: Transaction, { workspaceId, kind, id }: Subject): Promise<void> {
  if (kind === "workspace") return registerWorkspaces(tx, [id]);
  await tx.query(
    `insert into ${ROWS[kind].table} (workspace_id, id) select id, $2 from weir.workspaces where id = $1
     on conflict do nothing`,
    [workspaceId, id],
  );
}

/** Closes the subject to new writes. False if it does not exist. */
export async function closeSubject(tx: Transaction, { workspaceId, kind, id }: Subject): Promise<boolean> {
  const { table, where } = ROWS[kind];
  // Stronger than the update's own lock: it also waits for writers who only refer to the row.
  const found = await tx.query(`select from ${table} where ${where} for update`, [workspaceId, id]);
  await tx.query(`update ${table} set is_active = false where ${where}`, [workspaceId, id]);
  return found.length > 0;
}

export async function closeSessions(tx: Transaction, workspaceId: string): Promise<void> {
  await tx.query("update weir.sessions set is_active = false where workspace_id = $1 and is_active", [workspaceId]);
}

export async function hasActiveSessions(tx: Transaction, workspaceId: string): Promise<boolean> {
  const active = await tx.query("select from weir.sessions where workspace_id = $1 and is_active limit 1", [
    workspaceId,
  ]);
  return active.length > 0;
}

export async function countMessagesOf(tx: Transaction, { workspaceId, kind, id }: Subject): Promise<number> {
  const rows = await tx.query<{ total: number }>(
    `select count(*) as total from weir.messages where workspace_id = $1 and ${ROWS[kind].inMessages} = $2`,
    [workspaceId, id],
  );
  return only(rows).total;
}

/** False if the subject is gone or active: then it went with a wider erasure, and its id may have been used again. */
export async function lockClosedSubject(tx: Transaction, { workspaceId, kind, id }: Subject): Promise<boolean> {
  const { table, where } = ROWS[kind];
  return (
    (await tx.query(`select from ${table} where ${where} and not is_active for update`, [workspaceId, id])).length > 0
  );
}

/** An erasure's last step, which frees the id. */
export async function deleteSubject(tx: Transaction, { workspaceId, kind, id }: Subject): Promise<void> {
  await tx.query(`delete from ${ROWS[kind].table} where ${ROWS[kind].where}`, [workspaceId, id]);
}

/** Locks the session, and returns what the message's erasure needs to know. */
export async function lockMessage(
  tx: Transaction,
  ref: SessionRef,
  id: string,
): Promise<{ peerId: string; position: number; content: string }> {
  await lockSession(tx, ref);
  const [message] = await tx.query<{ peerId: string; position: number; content: string }>(
    `select peer_id as "peerId", position, content from weir.messages where workspace_id = $1 and session_id = $2 and id = $3`,
    [ref.workspaceId, ref.sessionId, id],
  );
  if (!message) throw messageNotFound(ref, id);
  return message;
}

/** Locks the sessions as `lockSession` does, whether or not they are closed. */
export async function lockSessions(tx: Transaction, workspaceId: string, ids: string[]): Promise<void> {
  await tx.query("select from weir.sessions where workspace_id = $1 and id = any($2) order by id for no key update", [
    workspaceId,
    ids,
  ]);
}
