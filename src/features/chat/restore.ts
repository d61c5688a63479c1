import { stringifyJson, type JsonObject } from "../../core/json.js";
import type { Sql, Transaction } from "../../db/database.js";
import { givenRows, restoreBy, type Restoring } from "../records.js";
import { indexingOf, insertMessages, type Draft } from "./append.js";
import type { MemberConfiguration } from "./members.js";

interface Described {
  metadata: JsonObject;
  configuration: object;
  created_at: string;
}

/** Merges the rows into those of the workspace itself, its peers or its sessions. */
export async function restoreResources(
  tx: Transaction,
  workspaceId: string,
  table: "weir.workspaces" | "weir.peers" | "weir.sessions",
  rows: (Described & { peer_id?: string; session_id?: string })[],
): Promise<number> {
  const merged = "$3::jsonb || r.metadata, $4::jsonb || r.configuration, least($5::timestamptz, r.created_at)";
  const merge = `set (metadata, configuration, created_at) = (${merged})
                 where r.is_active and (r.metadata, r.configuration, r.created_at) <> (${merged})`;
  let restored = 0;
  for (const { peer_id, session_id, metadata, configuration, created_at } of rows) {
    const changed = await tx.query(
      table === "weir.workspaces"
        ? `update weir.workspaces r ${merge} and id = $1 and id = $2 returning 1`
        : `insert into ${table} as r (workspace_id, id, metadata, configuration, created_at)
           values ($1, $2, $3, $4, $5) on conflict (workspace_id, id) do update ${merge} returning 1`,
      [
        workspaceId,
        peer_id ?? session_id ?? workspaceId,
        stringifyJson(metadata),
        stringifyJson(configuration),
        created_at,
      ],
    );
    restored += changed.length;
  }
  return restored;
}

/** Adds the keys of metadata that the peers or sessions do not have yet.  */
export async function describeResources(
  tx: Transaction,
  workspaceId: string,
  table: "weir.peers" | "weir.sessions",
  given: { id?: string; metadata: object }[],
): Promise<void> {
  await tx.query(
    `with lacking as materialized (
       select r.id, g.metadata from ${table} r join ${givenRows("id text, metadata jsonb")} on g.id = r.id
       where r.workspace_id = $1 and r.metadata <> g.metadata || r.metadata order by r.id for no key update of r)
     update ${table} r set metadata = l.metadata || r.metadata from lacking l where r.workspace_id = $1 and r.id = l.id`,
    [workspaceId, stringifyJson(given)],
  );
}

type Stay = MemberConfiguration & { session_id: string; peer_id: string; joined_after: number; left_after?: number };

/** A stay's positions hold only in a session without messages. Elsewhere only strangers join, as of now. */
export async function restoreMembers(tx: Transaction, { workspaceId }: Restoring, rows: Stay[]): Promise<number> {
  let restored = 0;
  for (const row of rows) {
    const added = await tx.query(
      `insert into weir.members (workspace_id, session_id, peer_id, observe_me, observe_others, joined_after, left_after)
       select $1, $2, $3, $4, $5, case when last_position = 0 then $6 else last_position end,
              case when last_position = 0 or $7::bigint is null then $7 else last_position end
       from weir.sessions s where workspace_id = $1 and id = $2 and not exists (
         select from weir.members where workspace_id = $1 and session_id = $2 and peer_id = $3
           and (s.last_position > 0 or (joined_after, left_after) is not distinct from ($6, $7)))
       on conflict do nothing returning 1`,
      [workspaceId, row.session_id, row.peer_id, row.observe_me, row.observe_others, row.joined_after, row.left_after],
    );
    restored += added.length;
  }
  return restored;
}

// An earlier release's file does not say when a message was accepted, which decides whether a retraction covers it.
const BACKDATE = `
  update weir.messages m set accepted_at = g.accepted_at from ${givenRows("id text, session_id text, accepted_at timestamptz")}
  where m.workspace_id = $1 and m.id = g.id and m.session_id = g.session_id
    and g.accepted_at < date_trunc('milliseconds', m.accepted_at)`;

/** The ids of those of the messages that are stored, or have been deleted. */
export async function knownMessageIds(
  sql: Sql,
  workspaceId: string,
  messages: { id: string; session_id: string }[],
): Promise<Set<string>> {
  if (messages.length === 0) return new Set();
  const known = await sql.query<{ id: string }>(
    `select id from weir.messages where workspace_id = $1 and id = any($2)
     union all select id from weir.deleted_messages where workspace_id = $1 and session_id = any($3) and id = any($2)`,
    [workspaceId, messages.map(({ id }) => id), [...new Set(messages.map(({ session_id }) => session_id))]],
  );
  return new Set(known.map(({ id }) => id));
}

/** Messages keep their ids, and their positions where these are free. Nothing is derived from them. */
export async function restoreMessages(
  tx: Transaction,
  { context, workspaceId, drafts, work }: Restoring,
  rows: { id: string; session_id: string; position: number; row: number; accepted_at?: string }[],
): Promise<number> {
  const seen = await knownMessageIds(tx, workspaceId, rows);
  if (seen.size > 0) {
    const times = rows.map(({ id, session_id, accepted_at }) => ({ id, session_id, accepted_at }));
    await tx.query(BACKDATE, [workspaceId, stringifyJson(times)]);
  }
  const missing = rows.filter(({ id }) => !seen.has(id) && seen.add(id));

  const runs: { sessionId: string; after: number; drafts: Draft[] }[] = [];
  for (const { session_id: sessionId, position, row, id } of missing) {
    let run = runs.at(-1);
    if (run?.sessionId !== sessionId || run.after + run.drafts.length + 1 !== position) {
      runs.push((run = { sessionId, after: position - 1, drafts: [] }));
    }
    run.drafts.push(...(drafts.get(row) ?? []).map((draft) => ({ ...draft, id })));
  }
  for (const { sessionId, after, drafts: stretch } of runs) {
    const session = [workspaceId, sessionId, after];
    await tx.query(
      "update weir.sessions set last_position = $3 where workspace_id = $1 and id = $2 and last_position < $3",
      session,
    );
    // Every sender has a stay, by which an erasure finds its messages.
    await tx.query(
      `insert into weir.members (workspace_id, session_id, peer_id, joined_after)
       select $1, $2, sender, $3 from unnest($4::text[]) as sender
       where not exists (select from weir.members where workspace_id = $1 and session_id = $2 and peer_id = sender)`,
      [...session, [...new Set(stretch.map(({ peer_id }) => peer_id))]],
    );
    await insertMessages(tx, [{ ref: { workspaceId, sessionId }, drafts: stretch }]);
    work.push(...indexingOf(context, { workspaceId, sessionId }, stretch));
  }
  return missing.length;
}

const NOTE_DELETED = `
  insert into weir.deleted_messages (workspace_id, session_id, id, deleted_at)
  select $1, session_id, id, least(deleted_at, now()) from ${givenRows("session_id text, id text, deleted_at timestamptz")}
  where not exists (select from weir.messages where workspace_id = $1 and id = g.id)
  on conflict do nothing returning 1`;

/** Deletes the messages that are here, and keeps the others from coming with an older file. */
export async function restoreDeletions(
  tx: Transaction,
  into: Restoring,
  rows: { session_id: string; id: string }[],
): Promise<number> {
  const { workspaceId, context } = into;
  const held = await tx.query<{ sessionId: string; id: string }>(
    `select distinct m.session_id as "sessionId", m.id from ${givenRows("session_id text, id text")}
     join weir.messages m on m.workspace_id = $1 and m.id = g.id and m.session_id = g.session_id order by 1, 2`,
    [workspaceId, stringifyJson(rows)],
  );
  for (const { sessionId, id } of held)
    for (const feature of context.features) await feature.deleteMessage?.(tx, context, { workspaceId, sessionId }, id);
  return held.length + (await restoreBy(tx, NOTE_DELETED, into, rows));
}

/** Creates those that are new. If one has only just been closed, the next attempt rejects its rows. */
export async function lockOrCreateSessions(tx: Transaction, workspaceId: string, ids: string[]): Promise<void> {
  await tx.query(
    `insert into weir.sessions (workspace_id, id) select $1, given.id from unnest($2::text[]) as given(id)
     where not exists (select from weir.sessions where workspace_id = $1 and id = given.id) on conflict do nothing`,
    [workspaceId, ids],
  );
  const locked = await tx.query(
    "select from weir.sessions where workspace_id = $1 and id = any($2) and is_active order by id for no key update",
    [workspaceId, ids],
  );
  if (locked.length < ids.length) throw new Error("A session of the import is being erased");
}
