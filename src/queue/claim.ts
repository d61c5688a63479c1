import type { Json } from "../core/json.js";
import type { Sql } from "../db/database.js";
import { prepared } from "../db/session.js";
import { PAUSE_HOLDS_UNIT } from "./filter.js";
import { gateOpensAt, NOW } from "./readiness.js";
import type { Batch, Item, Progress, Unit } from "./task.js";

/** A task type that the worker can take. */
interface Want {
  taskType: string;
  /** The workspace that the worker last claimed this type from. The round robin continues after it. */
  after: string;
}

/** The columns of a leased unit `u`, as `toBatch` reads them. */
export const UNIT_COLUMNS = `
  u.id, u.workspace_id as "workspaceId", u.key, u.task_type as "taskType", u.session_id as "sessionId",
  u.observer_id as "observerId", u.observed_id as "observedId", u.lease_id as "leaseId",
  u.lease_from as position, u.suspect_crashes as "unitCrashes"`;

const ITEM_JSON = `json_build_array(
  i.id, i.payload, i.weight, i.attempts, i.crashes, i.max_attempts, i.parent_id, i.progress, i.trace)`;
export type ItemJson = [
  number,
  Json,
  number,
  number,
  number,
  number | null,
  number | null,
  Progress | null,
  string | null,
];

/** The items of the batch that the unit `u` has leased out. */
export const LEASED_ITEMS = `(
  select json_agg(${ITEM_JSON} order by i.position) from weir.queue_items i
  where i.unit_id = u.id and i.state = 'pending' and i.position between u.lease_from and u.lease_through)`;

export type BatchRow = Unit & Omit<Batch, "unit" | "items"> & { items: ItemJson[] };

export function toItem(item: ItemJson): Item {
  const [id, payload, weight, attempts, crashes, maxAttempts, parentId, progress, trace] = item;
  return { id, payload, weight, attempts, crashes, maxAttempts, parentId, progress, trace };
}

export function toBatch(row: BatchRow): Batch {
  const { id, workspaceId, key, taskType, sessionId, observerId, observedId } = row;
  const { leaseId, position, waitedSeconds, unitCrashes, more } = row;
  const unit = { id, workspaceId, key, taskType, sessionId, observerId, observedId };
  return { unit, leaseId, position, items: row.items.map(toItem), waitedSeconds, unitCrashes, more };
}

/** The next workspace after `after` with a claimable unit of the type, wrapping round at the end. */
function nextWorkspace(taskType: string, after: string): string {
  const first = (bound: string): string => `(
    select workspace_id from weir.queue_units
    where ready_since is not null and task_type = ${taskType} and workspace_id ${bound}
    order by workspace_id, ready_since limit 1 for no key update skip locked)`;
  return `coalesce(${first(`> ${after}`)}, ${first(`<= ${after}`)})`;
}

export function nextItem(unitId: string, from: string): string {
  return `(select i.position, i.weight, i.run_after, i.created_at, i.attempts, i.crashes, ${ITEM_JSON} as item
           from weir.queue_items i
           where i.unit_id = ${unitId} and i.state = 'pending' and i.position >= ${from} order by i.position limit 1)`;
}

/**
 * A subquery for the batch that begins with the item `head`. It walks the unit's items until the batch is full, so it
 * reads only what it returns. All its columns are null for a type that takes one item at a time.
 */
export function cutBatch(bounds: Record<"unitId" | "items" | "weight" | "through", string>): string {
  return `(
      with recursive walk as (
        select head.position, 1 as count, head.weight::bigint, head.item
        union all
        select i.position, w.count + 1, w.weight + i.weight, i.item
        from walk w cross join lateral ${nextItem(bounds.unitId, "w.position + 1")} i
        where w.count < ${bounds.items} and (w.weight >= ${bounds.weight}) is not true
          and (i.position > ${bounds.through} or i.run_after > ${NOW}) is not true
      )
      -- The walk yields its rows in order, so the aggregate needs no sort.
      select max(position) as position, max(count) as count, max(weight) as weight, json_agg(item) as items
      from walk where ${bounds.items} > 1)`;
}

/** A batch's `more`, for the leased unit `u`. The gate lets through any weight from `threshold` on. */
export function hasMore(threshold: string): string {
  return `(u.pending_items > u.lease_items
           and (u.pending_weight - u.lease_weight >= ${threshold} or u.flush_position > u.lease_through)) is true`;
}

export const THRESHOLD = "case when t.flush_all then 0 else t.threshold end";

/*
 * ring    steps through the workspaces with ready work, one index probe each, however much work each one has.
 * lanes   shares the free slots evenly between those (type, workspace) pairs.
 * picked  locks each lane's longest-waiting units.
 * parked  marks paused units as not claimable. The pause's row is locked, so a resume waits and then sees them.
 * leased  cuts each unit's batch.
 *
 * The join on ctid skips a unit that changed after this statement began, since the statement would see outdated items
 * for it. The next claim gets that unit.
 */
const CLAIM = prepared(`
  with recursive ring as (
    select w.task_type, w.rank, 1 as step, start.workspace_id as first, start.workspace_id
    from unnest($1::text[], $2::text[]) with ordinality as w(task_type, after, rank)
    cross join lateral (select ${nextWorkspace("w.task_type", "w.after")} as workspace_id offset 0) start
    where start.workspace_id is not null
      and w.task_type <> all(array(select name from weir.queue_task_types where held_until > ${NOW}))
    union all
    select r.task_type, r.rank, r.step + 1, r.first, next.workspace_id
    from ring r
    cross join lateral (select ${nextWorkspace("r.task_type", "r.workspace_id")} as workspace_id offset 0) next
    where r.step < $3::int and next.workspace_id <> r.first
  ), lanes as materialized (
    select task_type, workspace_id, row_number() over turn as turn,
           $3 / count(*) over () + (row_number() over turn <= $3 % count(*) over ())::int as quota,
           exists (select from weir.queue_pauses where workspace_id = served.workspace_id) as has_pauses
    from (select * from ring order by step, rank limit $3) served
    window turn as (order by step, rank)
  ), picked as materialized (
    select l.turn, u.tid, u.id, u.ready_since, u.head_position, t.batch_weight, ${THRESHOLD} as threshold,
           least(t.batch_items, u.suspect_items) as batch_items,
           l.has_pauses and exists (select from weir.queue_pauses p where ${PAUSE_HOLDS_UNIT} for key share) as paused,
           -- If only a flush opened the gate, the batch ends at the last item that was pending at the flush.
           case when ${gateOpensAt("u.pending_weight", "u.oldest_item_at")} > ${NOW} then u.flush_position end as through
    from lanes l
    cross join lateral (select * from weir.queue_task_types where name = l.task_type offset 0) t
    cross join lateral (
      select ctid as tid, * from weir.queue_units
      where ready_since is not null and task_type = l.task_type and workspace_id = l.workspace_id
      order by ready_since limit l.quota for no key update skip locked) u
  ), parked as (
    update weir.queue_units set parked = true, ready_since = null
    where ctid = any(array(select tid from picked where paused))
  ), leased as (
    update weir.queue_units u
    set ready_since = null, held_until = null, hold_reason = null,
        lease_id = gen_random_uuid(), lease_until = ${NOW} + make_interval(secs => $4), lease_from = head.position,
        lease_through = coalesce(cut.position, head.position), lease_items = coalesce(cut.count, 1),
        lease_weight = coalesce(cut.weight, head.weight)
    from picked p
    cross join lateral ${nextItem("p.id", "p.head_position")} head
    cross join lateral ${cutBatch({ unitId: "p.id", items: "p.batch_items", weight: "p.batch_weight", through: "p.through" })} cut
    where u.ctid = p.tid and not p.paused
    returning p.turn, ${UNIT_COLUMNS}, coalesce(cut.items, json_build_array(head.item)) as items,
              date_part('epoch', ${NOW} - p.ready_since) as "waitedSeconds", ${hasMore("p.threshold")} as more
  )
  select * from leased order by turn`);

/**
 * Leases up to `slots` ready units, each with its next batch, in the order of their workspaces' turns.
 * It may return fewer than are ready, so callers ask again until they get none.
 */
export async function claim(sql: Sql, wants: Want[], slots: number, leaseSeconds: number): Promise<Batch[]> {
  const rows = await sql.query<BatchRow>(CLAIM, [
    wants.map((want) => want.taskType),
    wants.map((want) => want.after),
    slots,
    leaseSeconds,
  ]);
  return rows.map(toBatch);
}
