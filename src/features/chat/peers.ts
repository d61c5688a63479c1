import { WeirError } from "../../core/errors.js";
import { only, type Database, type Sql } from "../../db/database.js";
import type { PeerConfiguration } from "./configuration.js";
import {
  beingErased,
  changeParams,
  CREATED,
  hasChanges,
  toSaved,
  type Changes,
  type Resource,
  type Saved,
} from "./resource.js";
import { ensureWorkspace } from "./workspace-row.js";

export type Peer = Resource<PeerConfiguration> & { workspace_id: string };

export const PEER_COLUMNS = "p.id, p.workspace_id, p.metadata, p.configuration, p.created_at";

/** Gets or creates the peer. Each field that is given replaces the stored one. */
export async function savePeer(
  db: Database,
  workspaceId: string,
  id: string,
  changes: Changes<PeerConfiguration>,
): Promise<Saved<Peer>> {
  if (!hasChanges(changes)) {
    const [found] = await db.query<Peer>(
      `select ${PEER_COLUMNS} from weir.peers p where workspace_id = $1 and id = $2 and is_active`,
      [workspaceId, id],
    );
    if (found) return { resource: found, created: false };
  }
  return db.transaction(
    async (tx) => {
      await ensureWorkspace(tx, workspaceId);
      const rows = await tx.query<Peer & { created: boolean }>(
        `insert into weir.peers as p (workspace_id, id, metadata, configuration)
       values ($1, $2, coalesce($3::jsonb, '{}'), coalesce($4::jsonb, '{}'))
       on conflict (workspace_id, id) do update
       set metadata = coalesce($3, p.metadata), configuration = coalesce($4, p.configuration)
       where p.is_active returning ${PEER_COLUMNS}, ${CREATED}`,
        [workspaceId, id, ...changeParams(changes)],
      );
      if (rows.length === 0) throw beingErased("Peer", id);
      return toSaved(only(rows));
    },
    { givesWay: true },
  );
}

export async function ensurePeers(sql: Sql, workspaceId: string, ids: string[]): Promise<void> {
  // In id order, so that two requests that create the same peers cannot deadlock.
  await sql.query(
    `insert into weir.peers (workspace_id, id) select $1, id from unnest($2::text[]) as id order by id
     on conflict do nothing`,
    [workspaceId, ids],
  );
  const erased = await findMissing(sql, workspaceId, ids);
  if (erased !== undefined) throw beingErased("Peer", erased);
}

export async function requirePeers(sql: Sql, workspaceId: string, ids: string[]): Promise<void> {
  const missing = await findMissing(sql, workspaceId, ids);
  if (missing !== undefined)
    throw new WeirError("not_found", `Peer ${missing} does not exist in workspace ${workspaceId}`);
}

export async function peerExists(sql: Sql, workspaceId: string, id: string): Promise<boolean> {
  return (await findMissing(sql, workspaceId, [id])) === undefined;
}

/** Locks those that it finds, so that an erasure waits for this transaction and sees what it adds. */
async function findMissing(sql: Sql, workspaceId: string, ids: string[]): Promise<string | undefined> {
  const rows = await sql.query<{ id: string }>(
    "select id from weir.peers where workspace_id = $1 and id = any($2) and is_active order by id for key share",
    [workspaceId, ids],
  );
  const found = new Set(rows.map(({ id }) => id));
  return ids.find((id) => !found.has(id));
}
