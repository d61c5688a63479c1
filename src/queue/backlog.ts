import { only, type Sql } from "../db/database.js";
import { prepared } from "../db/session.js";
import { wherePastGate } from "./filter.js";
import { NOW } from "./readiness.js";
import { BACKGROUND_TYPES } from "./task-types.js";

/** The backlog: the unfinished items that count toward the limit at which ingestion is refused. */

const IN_FOREGROUND = `task_type <> all(${BACKGROUND_TYPES})`;

const UNFINISHED = prepared(`
  select g.id, (select sum(unfinished) from weir.queue_totals where workspace_id = g.id and ${IN_FOREGROUND}) as items
  from unnest($1::text[]) as g(id)`);

/** Each workspace's unfinished items, from the kept totals. Its backlog is no more than that. */
export async function countUnfinished(sql: Sql, workspaceIds: string[]): Promise<Map<string, number>> {
  const rows = await sql.query<{ id: string; items: number | null }>(UNFINISHED, [[...new Set(workspaceIds)]]);
  return new Map(rows.map(({ id, items }) => [id, items ?? 0]));
}

/*
 * Items under the gate do not count, since it may take more messages to release them, nor those scheduled for later.
 * Nor does essential or background work: a dead webhook endpoint must not stop ingestion. Units are read only if the
 * totals leave the answer open.
 */
const LEVEL = `
  with types as (
    select task_type, sum(unfinished - out_of_line) as in_line from weir.queue_totals t
    where workspace_id = $1 and ${IN_FOREGROUND}
      and (select essential from weir.queue_task_types where name = t.task_type) is not true
    group by 1
  )
  select case when (select coalesce(sum(unfinished), 0) from weir.queue_totals
                    where workspace_id = $1 and ${IN_FOREGROUND}) < $2 then 'far'
              when in_line >= $2 then 'full'
              when in_line + (
                select coalesce(sum(waiting.items), 0) from types t cross join lateral (
                  select sum(pending_items) as items from weir.queue_units u
                  where ${wherePastGate("$1", "t.task_type")}
                    and (hold_reason = 'scheduled' and held_until > ${NOW}) is not true) waiting) >= $2 then 'full'
              else 'near' end as level
  from (select coalesce(sum(in_line), 0) as in_line from types) sums`;

/** `far`: fewer unfinished items than the limit, which is cheap to tell. `near`: more, but not all are backlog. */
export type BacklogLevel = "far" | "near" | "full";

export async function readBacklogLevel(sql: Sql, workspaceId: string, limit: number): Promise<BacklogLevel> {
  return only(await sql.query<{ level: BacklogLevel }>(LEVEL, [workspaceId, limit])).level;
}
