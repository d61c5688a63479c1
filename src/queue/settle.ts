import { stringifyJson } from "../core/json.js";
import type { Sql, Transaction } from "../db/database.js";
import { INDEXES_ONLY, prepared, setStatements } from "../db/session.js";
import type { NewEvent, StoredEvent } from "../events/log.js";
import { stamp } from "./progress.js";
import { NOW, readiness } from "./readiness.js";
import type { Batch, Report } from "./task.js";
import type { Verdict } from "./verdict.js";

export interface Settlement extends Report {
  batch: Batch;
  verdict: Verdict;
  /** Logged after `events`, and only if this leaves the unit with no pending item. */
  eventsIfEmpty?: NewEvent[];
}

export const NO_LEASE = ["id", "until", "from", "through", "items", "weight", "progress"]
  .map((column) => `lease_${column} = null`)
  .join(", ");

/*
 * owned    is the fence: only units that still carry the attempt's lease. A unit that is locked, or that changed after
 *          this statement's snapshot (its ctid is then not visible), is passed over, so that it delays no other.
 * next     adds the first item that will be left, from which the unit's age and schedule follow.
 */
const SETTLE = prepared(`
  with owned as materialized (
    select v.*, u.*, v."itemState" <> 'pending' as finished
    from jsonb_to_recordset($1) as v("unitId" bigint, "leaseId" uuid, "itemState" text, attempts int, crashes int,
                                     error text, "holdReason" text, "holdMs" float8, "halveTo" int,
                                     progress jsonb, result jsonb, "nextPayload" jsonb, events jsonb,
                                     "eventsIfEmpty" jsonb)
    cross join lateral (
      select ctid as tid, workspace_id, head_position, last_position, flush_position, lease_from, lease_through, lease_progress
      from weir.queue_units where id = v."unitId" and lease_id is not distinct from v."leaseId"
      for no key update skip locked) u
    cross join lateral (select from weir.queue_units where ctid = u.tid offset 0) unchanged
  ), next as (
    select o.*, head.created_at as oldest_item_at, head.position is null as empty,
           coalesce(head.position, o.last_position + 1) as next_position,
           case when o."nextPayload" is not null then 0 when o.finished then coalesce(head.attempts, 0)
                else head.attempts + coalesce(o.attempts, 0) end as head_attempts,
           -- What was let through once and failed need not pass the gate again.
           case when o.finished then o.flush_position else greatest(o.flush_position, o.lease_through) end as released,
           case when o."holdReason" = 'blocked' then 'infinity'
                else greatest(${NOW} + o."holdMs" * interval '1 millisecond', head.run_after) end as until,
           coalesce(o."holdReason", case when head.run_after is not null then 'scheduled' end) as reason
    from owned o
    left join lateral (
      select position, created_at, attempts, run_after from weir.queue_items
      where unit_id = o."unitId" and state = 'pending' and position >= o.head_position
        and not (o.finished and position between o.lease_from and o.lease_through)
      order by position limit 1) head on true
  ), items as (
    update weir.queue_items i
    set state = o."itemState", finished_at = case when o.finished then ${NOW} end, error = o.error,
        -- A step that got somewhere starts the budgets afresh.
        attempts = case when o."nextPayload" is null then i.attempts + coalesce(o.attempts, 0) else 0 end,
        crashes = case when o."nextPayload" is null then i.crashes + coalesce(o.crashes, 0) else 0 end,
        payload = coalesce(o."nextPayload", i.payload), result = o.result,
        progress = coalesce(o.progress, o.lease_progress, i.progress)
    from owned o
    cross join lateral (
      select ctid as tid from weir.queue_items
      where unit_id = o."unitId" and state = 'pending' and position between o.lease_from and o.lease_through
      offset 0) leased
    where i.ctid = leased.tid and (o.finished or num_nonnulls(o.attempts, o.crashes, o."nextPayload", o.lease_progress) > 0)
  ), logged as (
    insert into weir.events (workspace_id, count, events)
    select workspace_id, count(*), jsonb_agg(event order by "unitId", place)
    from next, jsonb_array_elements(coalesce(events, '[]') || coalesce(case when empty then "eventsIfEmpty" end, '[]'))
               with ordinality as e(event, place)
    group by 1
  )
  update weir.queue_units u set
    pending_items = u.pending_items - u.lease_items * n.finished::int,
    pending_weight = u.pending_weight - u.lease_weight * n.finished::int,
    completed_items = u.completed_items + u.lease_items * (n."itemState" = 'completed')::int,
    failed_items = u.failed_items + u.lease_items * (n."itemState" = 'failed')::int,
    oldest_item_at = n.oldest_item_at,
    opened_seq = case when not n.empty then u.opened_seq end,
    head_position = n.next_position,
    flush_position = n.released,
    held_until = n.until,
    hold_reason = n.reason,
    suspect_items = coalesce(n."halveTo",
      case when n."itemState" <> 'failed' and n.next_position <= u.suspect_through then u.suspect_items end),
    suspect_through = case when n."halveTo" is null then u.suspect_through else u.lease_through end,
    attempts = n.head_attempts,
    last_error = case when n."itemState" <> 'completed' and n."nextPayload" is null then coalesce(n.error, u.last_error) end,
    ${NO_LEASE},
    (gate_opens_at, ready_since) = ${readiness({
      items: "u.pending_items - u.lease_items * n.finished::int",
      weight: "u.pending_weight - u.lease_weight * n.finished::int",
      oldestItemAt: "n.oldest_item_at",
      flushed: "n.next_position <= n.released",
      heldUntil: "n.until",
      away: "false",
      readySince: "null",
    })}
  from next n
  where u.ctid = n.tid
  returning n."leaseId"`);

/**
 * Ends many attempts in one statement, waiting for no lock, and returns the lease ids that it settled.
 * Each of the others has either lost its lease or met a busy unit; `settleOne` tells which.
 */
export async function settleMany(sql: Sql, settlements: Settlement[]): Promise<Set<string>> {
  const verdicts = settlements.map(({ batch, verdict, progress, result, next, events, eventsIfEmpty }) => ({
    unitId: batch.unit.id,
    leaseId: batch.leaseId,
    ...verdict,
    ...(next !== undefined && { itemState: "pending", nextPayload: next }),
    progress: progress && stamp(progress),
    result,
    events: events && toStored(batch, events),
    eventsIfEmpty: eventsIfEmpty && toStored(batch, eventsIfEmpty),
  }));
  const rows = await sql.query<{ leaseId: string }>(SETTLE, [stringifyJson(verdicts)]);
  const leaseIds = new Set(rows.map((row) => row.leaseId));
  const settled = settlements.filter(({ batch }) => leaseIds.has(batch.leaseId));
  if (settled.some(({ events, eventsIfEmpty }) => Boolean(events?.length) || eventsIfEmpty)) sql.hint("weir_events");
  // Other workers must learn of a new timer or a returned claim. After a success this worker claims again itself.
  if (settled.some(({ verdict }) => verdict.itemState === "pending")) sql.hint("weir_work");
  return leaseIds;
}

const UNIT_LOCK_WAIT_MS = 250;

/** Ends one attempt, waiting briefly for its unit's lock. False means that the lease is lost: roll back. */
export async function settleOne(tx: Transaction, settlement: Settlement): Promise<boolean> {
  await tx.query(setStatements("local", { ...INDEXES_ONLY, lock_timeout: UNIT_LOCK_WAIT_MS }));
  if ((await settleMany(tx, [settlement])).size === 1) return true;
  await tx.query("select from weir.queue_units where id = $1 and lease_id = $2 for no key update", [
    settlement.batch.unit.id,
    settlement.batch.leaseId,
  ]);
  return (await settleMany(tx, [settlement])).size === 1;
}

/** They are logged under the unit's workspace. */
function toStored({ items }: Batch, events: NewEvent[]): StoredEvent[] {
  const operationIds = [...new Set(items.flatMap(({ id, parentId }) => [id, parentId ?? id]))].map(String);
  return events.map(({ workspaceId, ...event }) => ({ operationIds, ...event }));
}
