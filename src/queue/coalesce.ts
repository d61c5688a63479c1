import { stringifyJson, type Json, type JsonInput } from "../core/json.js";
import type { Transaction } from "../db/database.js";
import { lockName } from "../db/locks.js";
import { enqueue, type NewItem } from "./enqueue.js";
import { NOW, readiness } from "./readiness.js";

/**
 * Enqueues the item, unless its work unit has a waiting item (pending, but not running). Then the waiting item takes
 * the earlier of the two `runAfter` times, and its id is returned. With "same payload", only an item with an equal
 * payload counts. Otherwise any does and takes the merged payload, so that at most one item waits.
 */
export async function enqueueOnce(
  tx: Transaction,
  item: NewItem,
  merge: ((waiting: Json) => JsonInput) | "same payload" = (waiting) => waiting,
): Promise<number | undefined> {
  // An advisory lock makes callers take turns, since the unit may not have a row to lock yet.
  await lockName(tx, `unit:${item.workspaceId}:${item.key}`);
  const unit = [item.workspaceId, item.key];
  await tx.query("select from weir.queue_units where workspace_id = $1 and key = $2 for no key update", unit);
  const [waiting] = await tx.query<{ id: number; payload: Json }>(
    `select i.id, i.payload from weir.queue_units u join weir.queue_items i on i.unit_id = u.id
     where u.workspace_id = $1 and u.key = $2 and i.state = 'pending' and i.position >= u.head_position
       and (i.position between u.lease_from and u.lease_through) is not true and i.payload = coalesce($3, i.payload)
     order by i.position limit 1`,
    [...unit, merge === "same payload" ? stringifyJson(item.payload) : null],
  );
  if (!waiting) {
    await enqueue(tx, [item]);
    return undefined;
  }

  const heldUntil = `case when u.head_position = waiting.position and u.hold_reason = 'scheduled'
                          then least(u.held_until, coalesce($4, ${NOW})) else u.held_until end`;
  // The unit's row is rewritten even if nothing in it changes: its new ctid makes a claim or a settle that began
  // before this commit skip the unit, instead of using the item's old payload.
  await tx.query(
    `with waiting as (
       update weir.queue_items
       set payload = $3, run_after = case when run_after is not null and $4::timestamptz is not null then least(run_after, $4) end
       where workspace_id = $1 and id = $2 returning unit_id, position
     )
     update weir.queue_units u
     set held_until = ${heldUntil}, (gate_opens_at, ready_since) = ${readiness({ heldUntil })}
     from waiting where u.id = waiting.unit_id`,
    [
      item.workspaceId,
      waiting.id,
      stringifyJson(merge === "same payload" ? waiting.payload : merge(waiting.payload)),
      item.runAfter,
    ],
  );
  tx.hint("weir_work");
  return waiting.id;
}
