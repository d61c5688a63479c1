import { WeirError } from "../../core/errors.js";
import type { Sql, Transaction } from "../../db/database.js";
import { prepared } from "../../db/session.js";
import type { Configuration } from "./configuration.js";
import type { Resource, Saved, SessionRef } from "./resource.js";
import { ensureWorkspace } from "./workspace-row.js";

export type Session = Resource<Configuration> & { workspace_id: string; is_active: boolean };

export const SESSION_COLUMNS = "s.id, s.workspace_id, s.is_active, s.metadata, s.configuration, s.created_at";

/** A session that is being deleted reads as an unknown one, though its rows are still there. The ids are SQL. */
export function sessionIsActive(workspaceId = "$1", sessionId = "$2"): string {
  return `exists (select from weir.sessions where workspace_id = ${workspaceId} and id = ${sessionId} and is_active)`;
}

export function sessionNotFound({ workspaceId, sessionId }: SessionRef): WeirError {
  return new WeirError("not_found", `Session ${sessionId} does not exist in workspace ${workspaceId}`);
}

/** Refuses a session that is unknown or closed, and takes no lock. */
export async function checkSession(tx: Transaction, ref: SessionRef): Promise<void> {
  const active = await tx.query(`select where ${sessionIsActive()}`, [ref.workspaceId, ref.sessionId]);
  if (active.length === 0) throw sessionNotFound(ref);
}

/** Its locks let writers pass, but make an erasure wait for this transaction. */
export async function requireSessions(sql: Sql, workspaceId: string, ids: string[]): Promise<void> {
  const found = await sql.query<{ id: string }>(
    "select id from weir.sessions where workspace_id = $1 and id = any($2) and is_active for key share",
    [workspaceId, ids],
  );
  const sessionId = ids.find((id) => !found.some((session) => session.id === id));
  if (sessionId !== undefined) throw sessionNotFound({ workspaceId, sessionId });
}

/**
 * Locks the session for a change to its messages or members. Writers lock in one order: session, peers, work units.
 */
export async function lockSession(tx: Transaction, ref: SessionRef): Promise<Session> {
  const session = await tryLockSession(tx, ref);
  if (!session) throw sessionNotFound(ref);
  return session;
}

export async function lockOrCreateSession(tx: Transaction, ref: SessionRef): Promise<Saved<Session>> {
  const found = await tryLockSession(tx, ref);
  if (found) return { resource: found, created: false };
  await ensureWorkspace(tx, ref.workspaceId);
  const inserted = await tx.query(
    "insert into weir.sessions (workspace_id, id) values ($1, $2) on conflict do nothing returning 1",
    [ref.workspaceId, ref.sessionId],
  );
  return { resource: await lockSession(tx, ref), created: inserted.length > 0 };
}

/** Locks the sessions that are active and that nobody else holds, and says of each whether it was. */
export async function lockFreeSessions(tx: Transaction, refs: SessionRef[]): Promise<boolean[]> {
  const rows = await tx.query<{ locked: boolean }>(
    prepared(`select exists (select from weir.sessions where workspace_id = g.workspace_id and id = g.id and is_active
                             for no key update skip locked) as locked
     from unnest($1::text[], $2::text[]) with ordinality as g(workspace_id, id, place) order by g.place`),
    [refs.map(({ workspaceId }) => workspaceId), refs.map(({ sessionId }) => sessionId)],
  );
  return rows.map(({ locked }) => locked);
}

async function tryLockSession(tx: Transaction, ref: SessionRef): Promise<Session | undefined> {
  const [session] = await tx.query<Session>(
    prepared(`select ${SESSION_COLUMNS} from weir.sessions s where workspace_id = $1 and id = $2 for no key update`),
    [ref.workspaceId, ref.sessionId],
  );
  if (session && !session.is_active) throw sessionNotFound(ref);
  return session;
}
