import { stringifyJson } from "../core/json.js";
import { only, type Sql, type Transaction } from "../db/database.js";
import { INDEXES_ONLY, prepared, setStatements } from "../db/session.js";
import { INSERT_EVENTS, type NewEvent } from "../events/log.js";
import { stamp } from "./progress.js";
import { NOW, readiness } from "./readiness.js";
import type { Settlement } from "./settlement.js";
import type { Batch, Report } from "./task.js";

/** All that a settle commits for one attempt. */
export interface FinishedAttempt extends Report {
  batch: Batch;
  settlement: Settlement;
  /** Logged after `events`, and only if this leaves the unit with no pending item. */
  eventsIfEmpty?: NewEvent[];
}

export const NO_LEASE = ["id", "until", "from", "through", "items", "weight", "progress", "standing"]
  .map((column) => `lease_${column} = null`)
  .join(", ");

/** The parameters that `valuesOf` gives, as rows. A plain success has no details `d`, and so parses nothing. */
export const GIVEN = `
  rows from (unnest($1::bigint[]), unnest($2::uuid[]), unnest($3::bigint[]),
             unnest(string_to_array($4, E'\\n', '')::jsonb[]), string_to_table($5, E'\\n', ''),
             string_to_table($6, E'\\n', ''))
  with ordinality as v(unit_id, lease_id, position, d, events, if_empty, place)`;

/** Only a unit that still has the lease of the attempt `v`, and for the same batch. */
export const FENCE = "id = v.unit_id and lease_id is not distinct from v.lease_id and lease_from = v.position";

/** Notes which of the batches in `settled` have completed, and logs the events of all. */
export function recordFinished(completed: string): string {
  return `noted as (
    insert into weir.queue_completions
    select ${NOW}, array_agg(unit_id), array_agg(lease_from), array_agg(lease_through)
    from settled where ${completed} having count(*) > 0
  ), logged as (
    ${INSERT_EVENTS}
    select workspace_id, jsonb_array_length(events), events
    from (select workspace_id, ('[' || string_agg(events, ',') || ']')::jsonb as events
          from settled where events is not null group by 1 offset 0) grouped
  )`;
}

/*
 * given    has a row for each attempt, with its details and events.
 * next     is the fence: only units that still carry the attempt's lease. One that is locked is passed over, so that
 *          it delays no other. It adds the first item that will be left, from which age and schedule follow.
 * settled  joins on ctid, which also passes over a unit that changed after this statement's snapshot.
 */
const SETTLE = prepared(`
  with given as (
    select unit_id, lease_id, position, place, events, if_empty, coalesce(d ->> 'itemState', 'completed') as "itemState",
           (d -> 'attempts')::int as attempts, (d -> 'crashes')::int as crashes, d ->> 'error' as error,
           d ->> 'holdReason' as "holdReason", (d -> 'holdMs')::float8 as "holdMs", (d -> 'halveTo')::int as "halveTo",
           (d -> 'unitCrashes')::int as "unitCrashes",
           d -> 'progress' as progress, nullif(d -> 'result', 'null') as result, d -> 'next' as "nextPayload",
           d ->> 'itemState' is distinct from 'pending' as finished
    from ${GIVEN}
  ), next as (
    select v.*, o.tid, o.lease_from, o.lease_through, o.lease_progress,
           head.created_at as oldest_item_at, head.position is null as empty,
           coalesce(head.position, o.last_position + 1) as next_position,
           case when v."nextPayload" is not null then 0 when v.finished then coalesce(head.attempts, 0)
                else head.attempts + coalesce(v.attempts, 0) end as head_attempts,
           -- What was let through once and failed need not pass the gate again.
           case when v.finished then o.flush_position else greatest(o.flush_position, o.lease_through) end as released,
           case when v."holdReason" = 'blocked' then 'infinity'
                else greatest(${NOW} + v."holdMs" * interval '1 millisecond', head.run_after) end as until,
           coalesce(v."holdReason", case when head.run_after is not null then 'scheduled' end) as reason
    from given v
    cross join lateral (
      select ctid as tid, head_position, last_position, flush_position, lease_from, lease_through, lease_progress
      from weir.queue_units where ${FENCE}
      for no key update skip locked) o
    left join lateral (
      select position, created_at, attempts, run_after from weir.queue_items
      where unit_id = v.unit_id and state = 'pending'
        -- Only a retried item can lie before the batch.
        and position >= case when v.finished and o.head_position >= o.lease_from then o.lease_through + 1
                             else o.head_position end
      order by position limit 1) head on true
    offset 0
  ), settled as (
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
      suspect_crashes = coalesce(n."unitCrashes",
        case when n."itemState" <> 'failed' and n."nextPayload" is null and n.next_position <= u.suspect_through
             then u.suspect_crashes end),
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
    returning u.workspace_id, n.unit_id, n.place, n."itemState", n.finished, n.error, n.attempts, n.crashes, n."nextPayload",
              n.result, coalesce(n.progress, n.lease_progress) as progress, n.lease_from, n.lease_through,
              case when n.empty then nullif(concat_ws(',', n.events, n.if_empty), '') else n.events end as events
  ), items as (
    update weir.queue_items i
    set state = s."itemState", finished_at = case when s.finished then ${NOW} end, error = s.error,
        -- A step that got somewhere starts the budgets afresh.
        attempts = case when s."nextPayload" is null then i.attempts + coalesce(s.attempts, 0) else 0 end,
        crashes = case when s."nextPayload" is null then i.crashes + coalesce(s.crashes, 0) else 0 end,
        payload = coalesce(s."nextPayload", i.payload), result = s.result, progress = coalesce(s.progress, i.progress)
    from settled s
    cross join lateral (
      select ctid as tid from weir.queue_items
      where unit_id = s.unit_id and state = 'pending' and position between s.lease_from and s.lease_through
      offset 0) leased
    where i.ctid = leased.tid and (s.finished or num_nonnulls(s.attempts, s.crashes, s."nextPayload", s.progress) > 0)
  ), ${recordFinished(`"itemState" = 'completed'`)}
  select to_json(array(select place from settled)) as places`);

/**
 * Ends many attempts in one statement, waiting for no lock, and returns the lease ids that it settled.
 * Each of the others has either lost its lease or met a busy unit; `settleOne` tells which.
 */
export async function settleMany(sql: Sql, attempts: FinishedAttempt[]): Promise<Set<string>> {
  const rows = await sql.query<{ places: number[] }>(SETTLE, valuesOf(attempts));
  const settled = only(rows).places.flatMap((place) => attempts[place - 1] ?? []);
  if (settled.some(({ events, eventsIfEmpty }) => Boolean(events?.length) || eventsIfEmpty)) sql.hint("weir_events");
  // Other workers must learn of a new timer or a returned claim. After a success this worker claims again itself.
  if (settled.some(({ settlement }) => settlement.itemState === "pending")) sql.hint("weir_work");
  return new Set(settled.map(({ batch }) => batch.leaseId));
}

const UNIT_LOCK_WAIT_MS = 250;
const ALONE = setStatements("local", { ...INDEXES_ONLY, lock_timeout: UNIT_LOCK_WAIT_MS });

/** Sends a settling statement in a handler's transaction, in one round trip with the settings that it needs. */
export async function withSettings<T>(tx: Transaction, send: () => Promise<T>): Promise<T> {
  const [, result] = await Promise.all([tx.query(ALONE), send()]);
  return result;
}

/** Ends one attempt, waiting briefly for its unit's lock. False means that the lease is lost: roll back. */
export async function settleOne(tx: Transaction, attempt: FinishedAttempt): Promise<boolean> {
  if ((await withSettings(tx, () => settleMany(tx, [attempt]))).size === 1) return true;
  const [, settled] = await Promise.all([
    tx.query("select from weir.queue_units where id = $1 and lease_id = $2 for no key update", [
      attempt.batch.unit.id,
      attempt.batch.leaseId,
    ]),
    settleMany(tx, [attempt]),
  ]);
  return settled.size === 1;
}

export function valuesOf(attempts: FinishedAttempt[]): string[] {
  const list = (value: (batch: Batch) => string | number): string =>
    `{${attempts.map(({ batch }) => value(batch)).join()}}`;
  const lines = (line: (attempt: FinishedAttempt) => string): string => attempts.map(line).join("\n");
  return [
    list(({ unit }) => unit.id),
    list(({ leaseId }) => leaseId),
    list(({ position }) => position),
    lines(detailsOf),
    lines(({ batch, events }) => toStored(batch, events)),
    lines(({ batch, eventsIfEmpty }) => toStored(batch, eventsIfEmpty)),
  ];
}

function detailsOf({ settlement, progress, result, next }: FinishedAttempt): string {
  if (settlement.itemState === "completed" && !progress && result === undefined && next === undefined) return "";
  const itemState = next === undefined ? settlement.itemState : "pending";
  return stringifyJson({ ...settlement, itemState, next, result, progress: progress && stamp(progress) });
}

/** As JSON, with commas between them. They are logged under the unit's workspace. */
function toStored({ items }: Batch, events: NewEvent[] | undefined): string {
  if (!events?.length) return "";
  const ids = new Set<string>();
  for (const { id, parentId } of items) ids.add(String(id)).add(String(parentId ?? id));
  const stored = events.map(({ type, sessionId, peerIds, operationIds = [...ids], data }) => {
    return { type, sessionId, peerIds, operationIds, data };
  });
  return stringifyJson(stored).slice(1, -1);
}
