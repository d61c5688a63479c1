import type { Sql } from "../db/database.js";
import { IS_GATED, IS_HELD, IS_RUNNING } from "./filter.js";
import { DUE_AT, IS_WAITING, NOW } from "./readiness.js";
import { BACKGROUND_TYPES, publicTypeName } from "./task-types.js";

export const STATES = ["ready", "running", "stalled", "held"] as const;

export interface Depth {
  taskType: string;
  state: (typeof STATES)[number];
  units: number;
  items: number;
  failed: number;
  oldestItemSeconds: number | null;
  /** Has a meaning for `ready` only. */
  inLineSeconds: number | null;
}

// A unit that is due gets its `ready_since` from a worker, and the age must grow even when there is none.
const IN_LINE_SINCE = `coalesce(ready_since, greatest(${DUE_AT}, oldest_item_at))`;

const DEPTH = `
  select ${publicTypeName("u.task_type")} as "taskType",
         case when ${IS_RUNNING} then 'running' when ${IS_GATED} then 'stalled' when ${IS_HELD} then 'held'
              else 'ready' end as state,
         count(opened_seq) as units, sum(pending_items) as items, sum(failed_items) as failed,
         date_part('epoch', ${NOW} - min(oldest_item_at)) as "oldestItemSeconds",
         date_part('epoch', ${NOW} - min(${IN_LINE_SINCE}) filter (where pending_items > 0 and not (${IS_GATED})
                   and isfinite(${IN_LINE_SINCE}))) as "inLineSeconds"
  from weir.queue_units u where pending_items > 0 or failed_items > 0
  group by 1, 2 order by 1`;

/** The work of all workspaces, by type and state, from unit rows alone. */
export function readDepth(sql: Sql): Promise<Depth[]> {
  return sql.query(DEPTH);
}

interface Lag {
  workspaceId: string;
  /** Items that are ready and not held. */
  ready: number;
  /** Items that wait behind running batches. */
  behind: number;
}

/** Reads only units that are in line, due or running, each through its index: idle and gated ones cost nothing. */
export function readLag(sql: Sql, exceptType: string): Promise<Lag[]> {
  return sql.query(
    `select workspace_id as "workspaceId", coalesce(sum(pending_items) filter (where not ${IS_RUNNING}), 0) as ready,
            coalesce(sum(pending_items - lease_items), 0) as behind
     from weir.queue_units u
     where (ready_since is not null or ${IS_RUNNING} or ${IS_WAITING} and ${DUE_AT} <= ${NOW})
       and ${IS_HELD} is not true and task_type <> $1 and task_type <> all(${BACKGROUND_TYPES})
     group by 1`,
    [exceptType],
  );
}
