import type { Transaction } from "../db/database.js";
import { NOW, readiness } from "./readiness.js";

/** Puts a failed item at the front of its unit, past the gate, with fresh budgets. False if it is not failed. */
export async function retryItem(tx: Transaction, workspaceId: string, itemId: number): Promise<boolean> {
  // The unit first, like every other writer.
  await tx.query(
    `select from weir.queue_units
     where id = (select unit_id from weir.queue_items where id = $1 and workspace_id = $2) for no key update`,
    [itemId, workspaceId],
  );
  const retried = await tx.query(
    `with item as (
       update weir.queue_items i
       set state = 'pending', position = u.head_position - 1, attempts = 0, crashes = 0, error = null,
           run_after = null, finished_at = null
       from weir.queue_units u
       where i.id = $1 and i.workspace_id = $2 and i.state = 'failed' and u.id = i.unit_id
       returning i.unit_id, i.position, i.weight, i.created_at
     )
     update weir.queue_units u set
       pending_items = u.pending_items + 1, pending_weight = u.pending_weight + item.weight,
       failed_items = u.failed_items - 1, oldest_item_at = item.created_at,
       opened_seq = coalesce(u.opened_seq, nextval('weir.queue_opened_seq')),
       head_position = item.position, flush_position = greatest(u.flush_position, item.position),
       held_until = null, hold_reason = null, attempts = 0,
       (gate_opens_at, ready_since) = ${readiness({ items: "1", flushed: "true", heldUntil: NOW })}
     from item where u.id = item.unit_id
     returning 1`,
    [itemId, workspaceId],
  );
  tx.hint("weir_work");
  return retried.length > 0;
}
