import { stringifyJson, type Json, type JsonInput } from "../core/json.js";
import type { Transaction } from "../db/database.js";
import { lockName } from "../db/locks.js";
import { enqueue, type NewItem } from "./enqueue.js";
import { NOW, readiness } from "./readiness.js";

/**
 * Enqueues unless the unit has an item that is not yet running. That twin then takes the earlier of the two times,
 * and its id is returned. With "same payload" only an equal item is a twin; otherwise any is, and takes the merged
 * payload, so that at most one item waits, perhaps behind a running one.
 */
export async function enqueueOnce(
  tx: Transaction,
  item: NewItem,
  merge: ((waiting: Json) => JsonInput) | "same payload" = (waiting) => waiting,
): Promise<number | undefined> {
  // The unit may not exist yet, so its row cannot be what two callers wait for.
  await lockName(tx, `unit:${item.workspaceId}:${item.key}`);
  const unit = [item.workspaceId, item.key];
  await tx.query("select from weir.queue_units where workspace_id = $1 and key = $2 for no key update", unit);
  const [twin] = await tx.query<{ id: number; payload: Json }>(
    `select i.id, i.payload from weir.queue_units u join weir.queue_items i on i.unit_id = u.id
     where u.workspace_id = $1 and u.key = $2 and i.state = 'pending' and i.position >= u.head_position
       and (i.position between u.lease_from and u.lease_through) is not true and i.payload = coalesce($3, i.payload)
     order by i.position limit 1`,
    [...unit, merge === "same payload" ? stringifyJson(item.payload) : null],
  );
  if (!twin) {
    await enqueue(tx, [item]);
    return undefined;
  }

  const heldUntil = `case when u.head_position = twin.position and u.hold_reason = 'scheduled'
                          then least(u.held_until, coalesce($4, ${NOW})) else u.held_until end`;
  // The unit's row is rewritten even if nothing in it changes: that is how a claim or a settle whose snapshot is
  // older than this commit learns that it must not trust the item that it sees.
  await tx.query(
    `with twin as (
       update weir.queue_items
       set payload = $3, run_after = case when run_after is not null and $4::timestamptz is not null then least(run_after, $4) end
       where workspace_id = $1 and id = $2 returning unit_id, position
     )
     update weir.queue_units u
     set held_until = ${heldUntil}, (gate_opens_at, ready_since) = ${readiness({ heldUntil })}
     from twin where u.id = twin.unit_id`,
    [
      item.workspaceId,
      twin.id,
      stringifyJson(merge === "same payload" ? twin.payload : merge(twin.payload)),
      item.runAfter,
    ],
  );
  tx.hint("weir_work");
  return twin.id;
}
