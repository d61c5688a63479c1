/** Each function returns how many of its rows changed something. What the workspace already holds wins. */
import { insertMessages, type Draft } from "./append.js";
import { stringifyJson } from "../../core/json.js";
import type { Transaction } from "../../db/database.js";
import type { Drafts, Row } from "../transfers/rows.js";

export async function restoreResources(tx: Transaction, workspaceId: string, rows: Row[]): Promise<number> {
  const merged = "$3::jsonb || r.metadata, $4::jsonb || r.configuration, least($5::timestamptz, r.created_at)";
  const merge = `set (metadata, configuration, created_at) = (${merged})
                 where r.is_active and (r.metadata, r.configuration, r.created_at) <> (${merged})`;
  let restored = 0;
  for (const row of rows) {
    if (row.weir !== "workspace" && row.weir !== "peer" && row.weir !== "session") continue;
    const id = row.weir === "workspace" ? workspaceId : row.weir === "peer" ? row.peer_id : row.session_id;
    const changed = await tx.query(
      row.weir === "workspace"
        ? `update weir.workspaces r ${merge} and id = $1 and id = $2 returning 1`
        : `insert into weir.${row.weir}s as r (workspace_id, id, metadata, configuration, created_at)
           values ($1, $2, $3, $4, $5) on conflict (workspace_id, id) do update ${merge} returning 1`,
      [workspaceId, id, stringifyJson(row.metadata), stringifyJson(row.configuration), row.created_at],
    );
    restored += changed.length;
  }
  return restored;
}

/** A stay's positions hold only in a session without messages. Elsewhere only strangers join, as of now. */
export async function restoreMembers(tx: Transaction, workspaceId: string, rows: Row<"member">[]): Promise<number> {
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

/** Messages keep their ids, and their positions where these are free. They cause no work. */
export async function restoreMessages(
  tx: Transaction,
  workspaceId: string,
  rows: Row<"message">[],
  drafts: Drafts,
): Promise<number> {
  if (rows.length === 0) return 0;
  const present = await tx.query<{ id: string }>(
    "select id from weir.messages where workspace_id = $1 and id = any($2)",
    [workspaceId, rows.map(({ id }) => id)],
  );
  const seen = new Set(present.map(({ id }) => id));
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
  }
  return missing.length;
}
