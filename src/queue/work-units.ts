import { only, type Database, type Sql } from "../db/database.js";
import { Params } from "../db/params.js";
import { NO_SCANS } from "../db/session.js";
import { decodeCursor, encodeCursor, type Cursor } from "./cursor.js";
import { IS_GATED, IS_RUNNING, WAITING_REASON, whereUnits, type UnitFilter, type WaitingReason } from "./filter.js";
import { NOW } from "./readiness.js";
import { publicTypeName } from "./task-types.js";
import { IS_TROUBLED } from "./trouble.js";

interface WorkUnit {
  work_unit_key: string;
  task_type: string;
  session_id: string | null;
  session_name: string | null;
  observer: string | null;
  observed: string | null;
  pending_items: number;
  pending_tokens: number;
  tokens_until_threshold: number;
  hit_threshold: boolean;
  in_progress: boolean;
  oldest_item_at: string;
  newest_item_at: string;
  waiting_reason: WaitingReason | null;
  ready_at: string | null;
  attempts: number;
  last_error: string | null;
}

export interface WorkUnitPage {
  items: WorkUnit[];
  total: number;
  current_page: string;
  current_page_backwards: string;
  previous_page: string | null;
  next_page: string | null;
}

const DUE_AT = "greatest(u.gate_opens_at, u.held_until, t.held_until)";

const COLUMNS = `
  u.opened_seq, u.key as work_unit_key, ${publicTypeName("u.task_type")} as task_type,
  u.session_id, u.session_id as session_name,
  u.observer_id as observer, u.observed_id as observed, u.pending_items, u.pending_weight as pending_tokens,
  case when ${IS_GATED} then greatest(t.threshold - u.pending_weight, 0) else 0 end as tokens_until_threshold,
  not ${IS_GATED} as hit_threshold, ${IS_RUNNING} as in_progress, u.oldest_item_at, u.newest_item_at,
  ${WAITING_REASON} as waiting_reason,
  case when ${WAITING_REASON} <> 'paused' and ${DUE_AT} > ${NOW} then nullif(${DUE_AT}, 'infinity') end as ready_at,
  u.attempts,
  coalesce(case when t.held_until > ${NOW} then t.hold_error end, u.last_error,
           case when ${IS_TROUBLED} and not ${IS_GATED} then t.trouble ->> 'error' end) as last_error`;

/** One page of the units that have work, in the order in which they last went from empty to non-empty. */
export async function listWorkUnits(
  db: Database,
  filter: UnitFilter,
  page: { cursor?: string; size: number },
): Promise<WorkUnitPage> {
  const { workspaceId } = filter;
  const from: Cursor = page.cursor ? decodeCursor(workspaceId, page.cursor) : { direction: "forward", boundary: 0 };
  const rows = await db.transaction((tx) => readRows(tx, filter, from, page.size), {
    settings: NO_SCANS,
    readsFirst: true,
  });
  const keys = rows.map(({ opened_seq }) => opened_seq);
  const start = keys.length > 0 ? Math.min(...keys) - 1 : from.boundary;
  const end = keys.length > 0 ? Math.max(...keys) : from.boundary;
  const around = await countAround(db, filter, start, end);

  const cursor = (direction: Cursor["direction"], boundary: number): string =>
    encodeCursor(workspaceId, { direction, boundary });
  // A page of size 0 has no previous or next cursor: a client that followed one would never advance.
  return {
    items: rows.map(({ opened_seq: _key, ...unit }) => unit),
    total: around.total,
    current_page: cursor("forward", start),
    current_page_backwards: cursor("backward", end),
    previous_page: page.size > 0 && around.earlier ? cursor("backward", start) : null,
    next_page: page.size > 0 && around.later ? cursor("forward", end) : null,
  };
}

function readRows(
  sql: Sql,
  filter: UnitFilter,
  from: Cursor,
  size: number,
): Promise<(WorkUnit & { opened_seq: number })[]> {
  const params = new Params();
  const [side, order] = from.direction === "forward" ? [">", "asc"] : ["<=", "desc"];
  return sql.query(
    `select ${COLUMNS}
     from (select * from weir.queue_units u
           where ${whereUnits(filter, params)} and opened_seq ${side} ${params.add(from.boundary)}
           order by opened_seq ${order} limit ${params.add(size)}) u
     join weir.queue_task_types t on t.name = u.task_type
     order by u.opened_seq`,
    params.values,
  );
}

async function countAround(
  sql: Sql,
  filter: UnitFilter,
  start: number,
  end: number,
): Promise<{ total: number; earlier: boolean | null; later: boolean | null }> {
  const params = new Params();
  return only(
    await sql.query(
      `select count(*) as total, min(opened_seq) <= ${params.add(start)} as earlier,
              max(opened_seq) > ${params.add(end)} as later
       from weir.queue_units u where ${whereUnits(filter, params)} and opened_seq is not null`,
      params.values,
    ),
  );
}
