import type { Json, JsonObject } from "../core/json.js";
import type { Sql } from "../db/database.js";
import { Params } from "../db/params.js";
import { IS_GATED, IS_HELD, WAITING_REASON, whereUnits, type UnitFilter, type WaitingReason } from "./filter.js";
import { ITEMS } from "./operations/operation.js";
import { whereItems } from "./operations/read.js";
import type { Labels } from "./task.js";
import { ITEM_IS_RUNNING } from "./transitions.js";

/** What features ask about their own units and items. */

/** Whether the unit has an item that has not begun. */
export async function hasWaitingItem(sql: Sql, workspaceId: string, key: string): Promise<boolean> {
  const waiting = await sql.query(
    "select from weir.queue_units where workspace_id = $1 and key = $2 and pending_items > coalesce(lease_items, 0)",
    [workspaceId, key],
  );
  return waiting.length > 0;
}

/** Whether the workspace has pending items of the type. */
export async function hasWorkOfType(sql: Sql, workspaceId: string, taskType: string): Promise<boolean> {
  const found = await sql.query(
    "select from weir.queue_totals where workspace_id = $1 and task_type = $2 having sum(unfinished) > 0",
    [workspaceId, taskType],
  );
  return found.length > 0;
}

/** Whether one of these units, of any type but `except`, runs or waits for nothing but its turn. */
export async function isBusy(sql: Sql, filter: UnitFilter, except: string): Promise<boolean> {
  const params = new Params();
  const units = await sql.query(
    `select from weir.queue_units u
     where ${whereUnits({ ...filter, everyType: true }, params)} and u.task_type <> ${params.add(except)}
       and u.pending_items > 0 and (${IS_GATED} or ${IS_HELD}) is not true limit 1`,
    params.values,
  );
  return units.length > 0;
}

/** Whether a unit of any type but `except` has the session as its label. */
export async function labelsWork(sql: Sql, workspaceId: string, sessionId: string, except: string): Promise<boolean> {
  const units = await sql.query(
    "select from weir.queue_units where workspace_id = $1 and session_id = $2 and task_type <> $3 limit 1",
    [workspaceId, sessionId, except],
  );
  return units.length > 0;
}

/** The id of the unit's item after the one given, or else of the first that has not begun. */
export async function nextItemId(
  sql: Sql,
  workspaceId: string,
  key: string,
  after?: number,
): Promise<number | undefined> {
  const [item] = await sql.query<{ id: number }>(
    `select i.id from ${ITEMS} where u.workspace_id = $1 and u.key = $2
       and coalesce(i.id > $3, i.state = 'pending' and not ${ITEM_IS_RUNNING})
     order by i.position limit 1`,
    [workspaceId, key, after],
  );
  return item?.id;
}

export interface ItemStatus {
  id: number;
  state: "pending" | "completed" | "failed" | "cancelled";
  key: string;
  observerId: string | null;
  observedId: string | null;
  /** Whether no flush covers it. */
  unreleased: boolean;
  waitingReason: WaitingReason | null;
  result: Json;
}

/** Of those of the items that still exist. */
export function readItemStatuses(sql: Sql, items: { workspaceId: string; id: number }[]): Promise<ItemStatus[]> {
  return sql.query(
    `select found.* from unnest($1::text[], $2::bigint[]) as given(workspace_id, id)
     cross join lateral (
       select i.id, i.state, u.key, u.observer_id as "observerId", u.observed_id as "observedId",
              i.position > u.flush_position is not false as unreleased, ${WAITING_REASON} as "waitingReason", i.result
       from ${ITEMS} where i.workspace_id = given.workspace_id and i.id = given.id offset 0) found`,
    [items.map(({ workspaceId }) => workspaceId), items.map(({ id }) => id)],
  );
}

/** A page of the pending and failed items that the filter chooses, in the order of their ids. */
export function readUnfinished(
  sql: Sql,
  filter: UnitFilter,
  { after, limit }: { after: number; limit: number },
): Promise<(Labels & { id: number; payload: JsonObject })[]> {
  const params = new Params();
  return sql.query(
    `select i.id, i.payload, u.session_id as "sessionId", u.observer_id as "observerId", u.observed_id as "observedId"
     from ${ITEMS} where ${whereItems(filter, params)} and i.state in ('pending', 'failed') and i.id > ${params.add(after)}
     order by i.id limit ${params.add(limit)}`,
    params.values,
  );
}

/** The items of these units, in any state, whose payload has one of the values in this field. */
export function findByPayload(
  sql: Sql,
  workspaceId: string,
  keys: string[],
  field: string,
  values: string[],
): Promise<{ id: number; key: string; value: string }[]> {
  return sql.query(
    `select i.id, u.key, i.payload ->> $3 as value from ${ITEMS}
     where u.workspace_id = $1 and u.key = any($2) and i.payload ->> $3 = any($4)`,
    [workspaceId, keys, field, values],
  );
}
