import { WeirError } from "../../core/errors.js";
import type { Database, Transaction } from "../../db/database.js";
import { Params } from "../../db/params.js";
import { IS_REVOCABLE, whereUnits } from "../filter.js";
import { unstage } from "../intake.js";
import { cancelItems, lockUnitsOf, removeItems, retryItems, type Choice } from "../transitions.js";
import { getOperation, whereItems, type OperationFilter } from "./read.js";
import { parseOperationId, type Operation } from "./operation.js";

/** Locks the operation's units before it reads its state, so that no claim, settle or clean-up comes in between. */
function steer(
  db: Database,
  workspaceId: string,
  id: string,
  act: (tx: Transaction, operation: Operation, items: Choice) => Promise<void>,
): Promise<Operation> {
  const number = parseOperationId(workspaceId, id);
  const items: Choice = (params) =>
    `i.workspace_id = ${params.add(workspaceId)} and (i.id = ${number} or i.parent_id = ${number})`;
  return db.transaction(async (tx) => {
    await lockUnitsOf(tx, items);
    await act(tx, await getOperation(tx, workspaceId, id), items);
    return getOperation(tx, workspaceId, id);
  });
}

export async function cancelOperation(
  db: Database,
  workspaceId: string,
  id: string,
  force: boolean,
): Promise<Operation> {
  const found = await getOperation(db, workspaceId, id);
  const cancelledAt = await unstage(db, workspaceId, Number(found.id));
  if (cancelledAt) return { ...found, status: "cancelled", updated_at: cancelledAt, completed_at: cancelledAt };

  return steer(db, workspaceId, id, async (tx, { status, task_type }, items) => {
    const irrevocable = await tx.query("select from weir.queue_task_types where name = $1 and irrevocable", [
      task_type,
    ]);
    if (irrevocable.length > 0) {
      throw new WeirError(
        "conflict",
        `Operation ${id} cannot be cancelled: ${task_type} work cannot be left half done`,
      );
    }
    if (status === "processing" && !force) {
      throw new WeirError("conflict", `Operation ${id} is processing; force=true aborts it`);
    }
    if ((await cancelItems(tx, items)) === 0) {
      throw new WeirError("conflict", `Operation ${id} is ${status}, so it cannot be cancelled`);
    }
    // A child that settled while the locks were being taken may have queued others.
    while ((await cancelItems(tx, items)) > 0);
  });
}

export function retryOperation(db: Database, workspaceId: string, id: string): Promise<Operation> {
  return steer(db, workspaceId, id, async (tx, { status }, items) => {
    if (status !== "failed" && status !== "cancelled") {
      throw new WeirError("conflict", `Operation ${id} is ${status}; only a failed or cancelled one can be retried`);
    }
    if ((await retryItems(tx, items)) === 0) {
      const causes = "its work has been discarded, or other work with its idempotency key is active";
      throw new WeirError("conflict", `Operation ${id} cannot be retried: ${causes}`);
    }
  });
}

const STEP_UNITS = 200;

/** Retries or deletes all failed items that match, and says how many. A unit's items go together, keeping their order. */
export async function steerFailed(db: Database, action: "retry" | "discard", filter: OperationFilter): Promise<number> {
  const params = new Params();
  const units = await db.query<{ id: number }>(
    `select id from weir.queue_units u where ${whereUnits({ ...filter, everyType: true }, params)} and failed_items > 0
     ${action === "discard" ? `and ${IS_REVOCABLE}` : ""}`,
    params.values,
  );
  let count = 0;
  for (let start = 0; start < units.length; start += STEP_UNITS) {
    const ids = units.slice(start, start + STEP_UNITS).map(({ id }) => id);
    const items: Choice = (more) =>
      `i.unit_id = any(${more.add(ids)}) and ${whereItems({ ...filter, status: "failed" }, more)}`;
    count += await db.transaction((tx) => (action === "retry" ? retryItems : removeItems)(tx, items));
  }
  return count;
}

/** Retries a unit's failed and cancelled items, and says how many. */
export function retryUnit(tx: Transaction, workspaceId: string, key: string): Promise<number> {
  return retryItems(tx, (params) => `u.workspace_id = ${params.add(workspaceId)} and u.key = ${params.add(key)}`);
}
