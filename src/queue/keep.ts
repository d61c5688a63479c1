/** Time slices: the settle after which a unit keeps its lease, for its next batch. */
import { only, type Sql } from "../db/database.js";
import { prepared } from "../db/session.js";
import { cutBatch, hasMore, LEASED_ITEMS, nextItem, THRESHOLD, toBatch, toItem, UNIT_COLUMNS } from "./claim.js";
import type { BatchRow, ItemJson } from "./claim.js";
import { IS_PAUSED, TYPE_IS_HELD } from "./filter.js";
import { gateOpensAt, NOW } from "./readiness.js";
import { FENCE, GIVEN, recordFinished, valuesOf, type FinishedAttempt } from "./settle.js";
import type { Batch } from "./task.js";

const GATE_OPENS_AT = gateOpensAt("u.pending_weight - u.lease_weight", "head.created_at");

/*
 * rival    is a unit in line whose type or workspace has no batch here. It gets its turn at once: no unit is kept.
 * next     passes over every unit that a claim would not take now, or would treat with care: one that has suspects,
 *          or a retried item before its batch. It cuts the batch as a claim does.
 * settled  leaves the lease's id and end alone, so PostgreSQL writes no index.
 */
const KEEP = prepared(`
  with rival as (
    select from unnest($7::text[], $8::text[], $9::text[]) as u(task_type, after, before)
    cross join lateral (
      select from weir.queue_units
      where ready_since is not null and task_type = u.task_type and workspace_id > u.after and workspace_id < u.before
      order by workspace_id, ready_since limit 1) ready
    where not ${TYPE_IS_HELD}
  ), next as (
    select v.unit_id, v.place, v.d, v.events, u.tid, u.lease_from, u.lease_through, u.lease_progress,
           head.position, head.created_at, head.attempts, ${THRESHOLD} as threshold,
           case when head.position <= u.flush_position then '-infinity' else ${GATE_OPENS_AT} end as opens_at,
           coalesce(cut.position, head.position) as through, coalesce(cut.count, 1) as count,
           coalesce(cut.weight, head.weight) as weight, coalesce(cut.items, json_build_array(head.item)) as items
    from ${GIVEN}
    cross join lateral (
      select ctid as tid, task_type, pending_weight, flush_position, lease_from, lease_through, lease_weight, lease_progress
      from weir.queue_units u
      where ${FENCE} and (lease_until > ${NOW}) is true and head_position >= lease_from
        and num_nonnulls(held_until, suspect_items, suspect_crashes) = 0 and not ${IS_PAUSED}
      for no key update skip locked) u
    cross join lateral (
      select flush_all, threshold, max_age_seconds, batch_items, batch_weight from weir.queue_task_types
      where name = u.task_type and (held_until > ${NOW}) is not true offset 0) t
    cross join lateral ${nextItem("v.unit_id", "u.lease_through + 1")} head
    cross join lateral ${cutBatch({
      unitId: "v.unit_id",
      items: "t.batch_items",
      weight: "t.batch_weight",
      through: `(case when ${GATE_OPENS_AT} > ${NOW} then u.flush_position end)`,
    })} cut
    where not exists (select from rival) and head.crashes = 0 and (head.run_after > ${NOW}) is not true
      and (head.position <= u.flush_position or ${GATE_OPENS_AT} <= ${NOW})
    offset 0
  ), settled as (
    update weir.queue_units u set
      pending_items = u.pending_items - u.lease_items, pending_weight = u.pending_weight - u.lease_weight,
      completed_items = u.completed_items + u.lease_items, oldest_item_at = n.created_at, head_position = n.position,
      gate_opens_at = n.opens_at, attempts = n.attempts, last_error = null, lease_progress = null,
      lease_from = n.position, lease_through = n.through, lease_items = n.count, lease_weight = n.weight
    from next n
    where u.ctid = n.tid
    returning u.workspace_id, n.unit_id, n.lease_from, n.lease_through, n.events, nullif(n.d -> 'result', 'null') as result,
              coalesce(n.d -> 'progress', n.lease_progress) as progress, n.place, n.position, n.items,
              ${hasMore("n.threshold")} as more
  ), items as (
    update weir.queue_items i
    set state = 'completed', finished_at = ${NOW}, error = null, result = s.result,
        progress = coalesce(s.progress, i.progress)
    from settled s
    cross join lateral (
      select ctid as tid from weir.queue_items
      where unit_id = s.unit_id and state = 'pending' and position between s.lease_from and s.lease_through
      offset 0) leased
    where i.ctid = leased.tid
  ), ${recordFinished("true")}
  select json_agg(json_build_array(place, position, more, items)) as kept from settled`);

type Kept = [place: number, position: number, more: boolean, items: ItemJson[]];

/**
 * Completes the attempts' batches and leases the next of each, in one statement that waits for no lock. It leaves out
 * every attempt whose unit should not go on; `settleMany` ends those. `taskTypes` are all that the worker runs.
 */
export async function keepMany(
  sql: Sql,
  attempts: FinishedAttempt[],
  taskTypes: string[],
): Promise<Map<FinishedAttempt, Batch>> {
  const rows = await sql.query<{ kept: Kept[] | null }>(KEEP, [...valuesOf(attempts), ...gapsOf(attempts, taskTypes)]);
  const kept = new Map<FinishedAttempt, Batch>();
  for (const [place, position, more, items] of only(rows).kept ?? []) {
    const attempt = attempts[place - 1];
    if (!attempt) continue;
    const { unit, leaseId } = attempt.batch;
    kept.set(attempt, { unit, leaseId, position, items: items.map(toItem), waitedSeconds: 0, unitCrashes: null, more });
  }
  if ([...kept.keys()].some(({ events }) => events?.length)) sql.hint("weir_events");
  return kept;
}

/** Sorts after every workspace id. */
const LAST_ID = "~";

/** For each type, the ranges of workspace ids around those of the attempts. Each range costs one index probe. */
function gapsOf(attempts: FinishedAttempt[], taskTypes: string[]): string[][] {
  const served = new Map(taskTypes.map((name) => [name, new Set<string>()]));
  for (const { batch } of attempts) served.get(batch.unit.taskType)?.add(batch.unit.workspaceId);
  const gaps = [...served].flatMap(([taskType, workspaces]) =>
    ["", ...[...workspaces].sort()].map((after, index, ids) => ({
      taskType,
      after,
      before: ids[index + 1] ?? LAST_ID,
    })),
  );
  return [gaps.map((gap) => gap.taskType), gaps.map((gap) => gap.after), gaps.map((gap) => gap.before)];
}

/** The batch that `keepMany` has leased after this one, if it has. */
export async function keptBatch(sql: Sql, { unit, leaseId, position }: Batch): Promise<Batch | undefined> {
  const [row] = await sql.query<BatchRow>(
    `select ${UNIT_COLUMNS}, ${LEASED_ITEMS} as items from weir.queue_units u
     where id = $1 and lease_id is not distinct from $2 and lease_from > $3`,
    [unit.id, leaseId, position],
  );
  return row && toBatch(row);
}
