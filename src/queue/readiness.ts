/**
 * The one definition of "ready". Every statement that changes a unit stores its result in `gate_opens_at` and
 * `ready_since`; claims and status only read those.
 */

/** The time of this statement. Inside a transaction `now()` would stand still. */
export const NOW = "statement_timestamp()";

/** When a unit that has work can next be claimed. Matches the index queue_units_waiting. */
export const DUE_AT = "greatest(gate_opens_at, held_until)";
export const IS_WAITING = "opened_seq is not null and ready_since is null and lease_id is null and not parked";

/** SQL expressions for a unit's values as they will be after the statement. */
interface UnitValues {
  taskType: string;
  items: string;
  weight: string;
  oldestItemAt: string;
  flushed: string;
  heldUntil: string;
  /** Running or parked. */
  away: string;
  /** Its present place in line, kept if it stays ready; "null" sends it to the back. */
  readySince: string;
}

const UNCHANGED: UnitValues = {
  taskType: "u.task_type",
  items: "u.pending_items",
  weight: "u.pending_weight",
  oldestItemAt: "u.oldest_item_at",
  flushed: "u.head_position <= u.flush_position",
  heldUntil: "u.held_until",
  away: "u.lease_id is not null or u.parked",
  readySince: "u.ready_since",
};

/** When the gate of task type `t` opens for this weight and age, flushes aside. */
export function gateOpensAt(weight: string, oldestItemAt: string): string {
  return `case when t.flush_all or ${weight} >= t.threshold then '-infinity'
               when t.max_age_seconds > 0 then ${oldestItemAt} + make_interval(secs => t.max_age_seconds)
               else 'infinity' end::timestamptz`;
}

/** A subquery that yields `(gate_opens_at, ready_since)` for the unit `u` with the given changes. */
export function readiness(changes: Partial<UnitValues> = {}): string {
  const next = { ...UNCHANGED, ...changes };
  return `(
    select gate.opens_at as gate_opens_at,
           case when gate.opens_at is not null and not (${next.away})
                 and greatest(gate.opens_at, ${next.heldUntil}) <= ${NOW}
                then coalesce(${next.readySince}, ${NOW}) end as ready_since
    from (select case when ${next.items} = 0 then null
                      when ${next.flushed} then '-infinity'
                      else ${gateOpensAt(next.weight, next.oldestItemAt)} end as opens_at
          from weir.queue_task_types t where t.name = ${next.taskType}) gate
  )`;
}
