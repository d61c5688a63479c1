/**
 * The changes that an operator can make to items. Each takes a condition on the item `i` and its unit `u`, locks the
 * units that it concerns, and only then changes the items and the units' counters, in one statement.
 */
import type { Transaction } from "../db/database.js";
import { Params } from "../db/params.js";
import { IS_RUNNING, whereUnits, type UnitFilter } from "./filter.js";
import { NOW, readiness } from "./readiness.js";
import { NO_LEASE } from "./settle.js";

export type Choice = (params: Params) => string;

export const ITEM_IS_RUNNING = "(i.state = 'pending' and i.position between u.lease_from and u.lease_through) is true";

/** Locks the chosen items' units in the same order as `enqueue`, so that the two cannot deadlock. */
export async function lockUnitsOf(tx: Transaction, choice: Choice): Promise<number[]> {
  const params = new Params();
  const units = await tx.query<{ id: number }>(
    `select id from weir.queue_units
     where id = any(array(
       select distinct u.id from weir.queue_items i join weir.queue_units u on u.id = i.unit_id where ${choice(params)}))
     order by key, workspace_id for update`,
    params.values,
  );
  return units.map(({ id }) => id);
}

/** Runs `statement` with the chosen items as `chosen`, and sums the `items` that it returns. */
async function change(tx: Transaction, unitIds: number[], choice: Choice, statement: string): Promise<number> {
  if (unitIds.length === 0) return 0;
  const params = new Params();
  const units = await tx.query<{ items: number }>(
    `with chosen as materialized (
       select i.ctid as tid, i.id, i.unit_id, i.state, i.idempotency_key, u.head_position
       from weir.queue_items i join weir.queue_units u on u.id = i.unit_id
       where i.unit_id = any(${params.add(unitIds)}) and ${choice(params)}
     ), ${statement}`,
    params.values,
  );
  tx.hint("weir_work");
  return units.reduce((sum, { items }) => sum + items, 0);
}

// Cancelling a unit's first item ends its hold, except a 'blocked' hold, which belongs to a failed item.
const KEEPS_HOLD = "u.hold_reason = 'blocked' or n.position = u.head_position";
const HELD_UNTIL = `case when ${KEEPS_HOLD} then u.held_until else n.run_after end`;

const CANCEL = `
  changed as (
    update weir.queue_items i set state = 'cancelled', finished_at = ${NOW} from chosen c where i.ctid = c.tid
    returning i.unit_id, i.weight
  ), next as (
    select t.*, head.*
    from (select unit_id, count(*) as items, sum(weight) as weight from changed group by 1) t
    join weir.queue_units u on u.id = t.unit_id
    left join lateral (
      select position, created_at, attempts, run_after from weir.queue_items
      where unit_id = u.id and state = 'pending' and position >= u.head_position and id not in (select id from chosen)
      order by position limit 1) head on true
  )
  update weir.queue_units u set
    pending_items = u.pending_items - n.items, pending_weight = u.pending_weight - n.weight,
    cancelled_items = u.cancelled_items + n.items, oldest_item_at = n.created_at,
    opened_seq = case when n.position is not null then u.opened_seq end,
    head_position = coalesce(n.position, u.last_position + 1), attempts = coalesce(n.attempts, 0),
    last_error = case when ${KEEPS_HOLD} then u.last_error end,
    held_until = ${HELD_UNTIL},
    hold_reason = case when ${KEEPS_HOLD} then u.hold_reason when n.run_after is not null then 'scheduled' end,
    (gate_opens_at, ready_since) = ${readiness({
      items: "u.pending_items - n.items",
      weight: "u.pending_weight - n.weight",
      oldestItemAt: "n.created_at",
      flushed: "n.position <= u.flush_position",
      heldUntil: HELD_UNTIL,
    })}
  from next n where u.id = n.unit_id
  returning n.items`;

/** Cancels pending items. A running batch with one of them loses its lease; its other items lose no attempt. */
export async function cancelItems(tx: Transaction, choice: Choice): Promise<number> {
  const pending: Choice = (params) => `i.state = 'pending' and ${choice(params)}`;
  const unitIds = await lockUnitsOf(tx, pending);
  const params = new Params();
  const revoked = await tx.query(
    `update weir.queue_units u set ${NO_LEASE}, flush_position = greatest(u.flush_position, u.lease_through)
     where u.id = any(${params.add(unitIds)})
       and exists (select from weir.queue_items i where i.unit_id = u.id and ${ITEM_IS_RUNNING} and ${pending(params)})
     returning 1`,
    params.values,
  );
  if (revoked.length > 0) tx.hint("weir_leases");
  return change(tx, unitIds, pending, CANCEL);
}

const RETRY = `
  placed as (
    select tid, state, head_position - row_number() over (partition by unit_id order by id desc) as position
    -- Two that share an idempotency key cannot both be active.
    from (select distinct on (coalesce(idempotency_key, id::text)) * from chosen
          order by coalesce(idempotency_key, id::text), id desc) c
  ), changed as (
    update weir.queue_items i
    set state = 'pending', position = p.position, attempts = 0, crashes = 0, error = null, run_after = null,
        finished_at = null
    from placed p where i.ctid = p.tid
    returning i.unit_id, i.position, i.weight, i.created_at, p.state as was
  )
  update weir.queue_units u set
    pending_items = u.pending_items + n.items, pending_weight = u.pending_weight + n.weight,
    failed_items = u.failed_items - n.failed, cancelled_items = u.cancelled_items - (n.items - n.failed),
    oldest_item_at = n.created_at, opened_seq = coalesce(u.opened_seq, nextval('weir.queue_opened_seq')),
    head_position = n.first, flush_position = greatest(u.flush_position, u.head_position - 1),
    held_until = case when u.hold_reason = 'blocked' and n.failed = 0 then u.held_until end,
    hold_reason = case when u.hold_reason = 'blocked' and n.failed = 0 then u.hold_reason end,
    attempts = 0, last_error = case when n.failed = 0 then u.last_error end,
    (gate_opens_at, ready_since) = ${readiness({
      items: "n.items",
      flushed: "true",
      heldUntil: "case when u.hold_reason = 'blocked' and n.failed = 0 then u.held_until end",
    })}
  from (select unit_id, count(*) as items, count(*) filter (where was = 'failed') as failed, sum(weight) as weight,
               min(position) as first, (array_agg(created_at order by position))[1] as created_at
        from changed group by 1) n
  where u.id = n.unit_id
  returning n.items`;

/**
 * Puts failed and cancelled items at the front of their units, in their old order, past the gate and with their
 * attempt and crash counts reset. An item is skipped if a pending item now has its idempotency key.
 */
export async function retryItems(tx: Transaction, choice: Choice): Promise<number> {
  const retryable: Choice = (params) => `
    i.state in ('failed', 'cancelled') and ${choice(params)}
    and not exists (select from weir.queue_items where active_key = i.idempotency_key and workspace_id = i.workspace_id)`;
  return change(tx, await lockUnitsOf(tx, retryable), retryable, RETRY);
}

const FINISHED = ["completed", "failed", "cancelled"];
const COUNTS = FINISHED.map((state) => `count(*) filter (where state = '${state}') as ${state}`).join(", ");
const UNBLOCKS = "u.hold_reason = 'blocked' and n.failed = u.failed_items";
const NEXT_TIME = `(select run_after from weir.queue_items
                    where unit_id = u.id and state = 'pending' and position = u.head_position)`;

const REMOVE = `
  removed as (
    delete from weir.queue_items where ctid = any(array(select tid from chosen))
    returning workspace_id, unit_id, parent_id, state
  ), parents as (
    update weir.queue_parents p set ${FINISHED.map((state) => `gone_${state} = gone_${state} + n.${state}`).join(", ")}
    from (select workspace_id, parent_id, ${COUNTS} from removed where parent_id is not null group by 1, 2) n
    where p.workspace_id = n.workspace_id and p.id = n.parent_id
  )
  update weir.queue_units u set
    ${FINISHED.map((state) => `${state}_items = ${state}_items - n.${state}`).join(", ")},
    held_until = case when ${UNBLOCKS} then ${NEXT_TIME} else u.held_until end,
    hold_reason = case when ${UNBLOCKS} then case when ${NEXT_TIME} is not null then 'scheduled' end else u.hold_reason end,
    last_error = case when ${UNBLOCKS} then null else u.last_error end,
    (gate_opens_at, ready_since) = ${readiness({ heldUntil: `case when ${UNBLOCKS} then ${NEXT_TIME} else u.held_until end` })}
  from (select unit_id, count(*) as items, ${COUNTS} from removed group by 1) n
  where u.id = n.unit_id
  returning n.items`;

/** Deletes finished items, and units that are left with nothing. Deleting a unit's last failed item unblocks it. */
export async function removeItems(tx: Transaction, choice: Choice): Promise<number> {
  const finished: Choice = (params) => `i.state <> 'pending' and ${choice(params)}`;
  const unitIds = await lockUnitsOf(tx, finished);
  const removed = await change(tx, unitIds, finished, REMOVE);
  await tx.query(
    `delete from weir.queue_units
     where id = any($1) and pending_items + completed_items + failed_items + cancelled_items = 0`,
    [unitIds],
  );
  return removed;
}

/**
 * Takes the leases of the units' running batches, which then commit nothing and run again at no cost. None of the
 * units can be claimed until the transaction ends.
 */
export async function restartBatches(tx: Transaction, filter: UnitFilter, taskTypes: string[]): Promise<void> {
  const params = new Params();
  const units = await tx.query<{ id: number; running: boolean }>(
    `select id, ${IS_RUNNING} as running from weir.queue_units u
     where ${whereUnits({ ...filter, everyType: true }, params)} and task_type = any(${params.add(taskTypes)})
     order by key for update`,
    params.values,
  );
  const running = units.filter((unit) => unit.running).map(({ id }) => id);
  if (running.length === 0) return;
  await tx.query(
    `update weir.queue_units u set ${NO_LEASE}, flush_position = greatest(u.flush_position, u.lease_through),
       (gate_opens_at, ready_since) = ${readiness({ flushed: "true", away: "u.parked" })}
     where id = any($1)`,
    [running],
  );
  tx.hint("weir_leases");
  tx.hint("weir_work");
}
