import { stringifyJson, type JsonInput } from "../core/json.js";
import { currentTrace } from "../core/trace.js";
import type { Transaction } from "../db/database.js";
import { prepared } from "../db/session.js";
import { NOW, readiness } from "./readiness.js";
import type { Labels } from "./task.js";

export interface NewItem extends Partial<Labels> {
  workspaceId: string;
  taskType: string;
  key: string;
  payload: JsonInput;
  /** Counts toward the gate's threshold and the batch's size limit. For work on messages, tokens. */
  weight?: number;
  /** ISO time. Items behind it in the unit wait too. */
  runAfter?: string;
  /** Opens the gate for its unit, up to the last item of this enqueue. */
  flush?: boolean;
  parentId?: number;
  maxAttempts?: number;
  /** From `newOperationIds`, for a caller that needs to know it. */
  id?: number;
  /** Unique among the workspace's unfinished items; `submit` checks it first. */
  idempotencyKey?: string;
  /** The traceparent of the request that caused the item, if that is not the current request. */
  trace?: string;
}

const WAS_EMPTY = "u.pending_items = 0";
// A blocked unit keeps its hold even while it is empty.
const TAKES_NEW_HOLD = `${WAS_EMPTY} and u.held_until is null`;
const HELD_UNTIL = `case when ${TAKES_NEW_HOLD} then excluded.held_until else u.held_until end`;
const FLUSHED_THROUGH = "coalesce(u.last_position + excluded.flush_position, u.flush_position)";
const OLDEST = "coalesce(u.oldest_item_at, excluded.oldest_item_at)";

// Units are locked in key order, so two enqueues cannot deadlock. Positions are given under that lock.
const ENQUEUE = prepared(`
  with given as (
    select x."workspaceId" collate "C" as workspace_id, x.key collate "C" as key, x."taskType" as task_type,
           x."sessionId" as session_id, x."observerId" as observer_id, x."observedId" as observed_id,
           x.count, x.weight, x.flush, x."runAfter" as run_after
    from jsonb_to_recordset($1) as x("workspaceId" text, key text, "taskType" text, "sessionId" text,
           "observerId" text, "observedId" text, count int, weight bigint, flush boolean, "runAfter" timestamptz)
  ), units as (
    insert into weir.queue_units as u
      (workspace_id, key, task_type, session_id, observer_id, observed_id, pending_items, pending_weight,
       oldest_item_at, newest_item_at, opened_seq, head_position, last_position, held_until, hold_reason,
       flush_position, gate_opens_at, ready_since)
    select g.workspace_id, g.key, g.task_type, g.session_id, g.observer_id, g.observed_id, g.count, g.weight,
           ${NOW}, ${NOW}, nextval('weir.queue_opened_seq'), 1, g.count, g.run_after,
           case when g.run_after is not null then 'scheduled' end, case when g.flush then g.count end,
           r.gate_opens_at, r.ready_since
    from given g cross join lateral ${readiness({
      taskType: "g.task_type",
      items: "g.count",
      weight: "g.weight",
      oldestItemAt: NOW,
      flushed: "g.flush",
      heldUntil: "g.run_after",
      away: "false",
      readySince: "null",
    })} r
    order by g.key, g.workspace_id
    on conflict (key, workspace_id) do update set
      pending_items = u.pending_items + excluded.pending_items,
      pending_weight = u.pending_weight + excluded.pending_weight,
      last_position = u.last_position + excluded.pending_items,
      flush_position = ${FLUSHED_THROUGH},
      oldest_item_at = ${OLDEST},
      newest_item_at = greatest(u.newest_item_at, excluded.newest_item_at),
      opened_seq = coalesce(u.opened_seq, excluded.opened_seq),
      held_until = ${HELD_UNTIL},
      hold_reason = case when ${TAKES_NEW_HOLD} then excluded.hold_reason else u.hold_reason end,
      (gate_opens_at, ready_since) = ${readiness({
        items: "excluded.pending_items",
        weight: "u.pending_weight + excluded.pending_weight",
        oldestItemAt: OLDEST,
        flushed: `u.head_position <= ${FLUSHED_THROUGH}`,
        heldUntil: HELD_UNTIL,
      })}
    returning u.id, u.workspace_id, u.key, u.last_position, u.newest_item_at,
              u.ready_since = ${NOW} or u.oldest_item_at = ${NOW} as wakes
  ), items as (
    insert into weir.queue_items
      (workspace_id, unit_id, position, created_at, weight, payload, run_after, parent_id, max_attempts, idempotency_key,
       id, trace)
    select u.workspace_id, u.id, u.last_position - jsonb_array_length(own.items) + i.place, u.newest_item_at,
           (i.item ->> 0)::int, i.item -> 1, (i.item ->> 2)::timestamptz, (i.item ->> 3)::bigint, (i.item ->> 4)::int,
           i.item ->> 5, coalesce((i.item ->> 6)::bigint, nextval('weir.operation_id_seq')),
           coalesce(i.item ->> 7, $3::text)
    from units u
    cross join lateral (select $2::jsonb -> (u.workspace_id || ' ' || u.key) as items offset 0) own
    cross join lateral jsonb_array_elements(own.items) with ordinality as i(item, place)
  )
  select wakes from units`);

/** Ids for items that are yet to be enqueued, in rising order. */
export async function newOperationIds(tx: Transaction, count: number): Promise<number[]> {
  if (count <= 0) return [];
  const rows = await tx.query<{ id: number }>(
    prepared("select nextval('weir.operation_id_seq') as id from generate_series(1, $1::int)"),
    [count],
  );
  return rows.map(({ id }) => id);
}

/** Adds items to the back of their units, in the order given. The units stay locked until the transaction ends. */
export async function enqueue(tx: Transaction, items: NewItem[]): Promise<void> {
  if (items.length === 0) return;
  const units = new Map<string, Omit<NewItem, "payload"> & { count: number; weight: number }>();
  const itemsByUnit: Record<string, unknown[]> = {};
  for (const item of items) {
    // Field by field: a rest pattern here costs more than all else that Node does for an item.
    const { workspaceId, key, taskType, sessionId, observerId, observedId, runAfter, weight = 0 } = item;
    const name = `${workspaceId} ${key}`;
    let totals = units.get(name);
    if (!totals) {
      totals = { workspaceId, key, taskType, sessionId, observerId, observedId, runAfter, count: 0, weight: 0 };
      units.set(name, totals);
    }
    totals.flush ||= item.flush;
    totals.count += 1;
    totals.weight += weight;
    const { payload, parentId, maxAttempts, idempotencyKey, id, trace } = item;
    (itemsByUnit[name] ??= []).push([weight, payload, runAfter, parentId, maxAttempts, idempotencyKey, id, trace]);
  }
  const stored = await tx.query<{ wakes: boolean | null }>(ENQUEUE, [
    JSON.stringify([...units.values()]),
    stringifyJson(itemsByUnit),
    currentTrace.getStore(),
  ]);
  if (stored.length < units.size) throw new Error("Cannot enqueue work of a task type that has not been declared");
  // Workers care only when a unit has just become ready, or is no longer empty and so needs a timer.
  if (stored.some(({ wakes }) => wakes)) tx.hint("weir_work");
}
