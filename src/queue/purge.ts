import type { Transaction } from "../db/database.js";
import { deleteOfWorkspace } from "../db/delete.js";
import { Params } from "../db/params.js";
import { whereUnits, type UnitFilter } from "./filter.js";

/**
 * Deletes at most `limit` units with all their items, sparing one task type, and says how many. A running handler loses
 * its lease, so it commits nothing, even if a unit with the same key is made again.
 */
export async function purgeUnits(tx: Transaction, filter: UnitFilter, spare = "", limit?: number): Promise<number> {
  const params = new Params();
  const units = await tx.query<{ id: number }>(
    `delete from weir.queue_units where id = any(array(
       select id from weir.queue_units u
       where ${whereUnits({ ...filter, everyType: true }, params)} and task_type <> ${params.add(spare)}
       order by key limit ${params.add(limit)} for update))
     returning id`,
    params.values,
  );
  await tx.query("delete from weir.queue_items where unit_id = any($1)", [units.map(({ id }) => id)]);
  const { workspaceId, sessionId, observerId, observedId, taskType, key } = filter;
  await tx.query("delete from weir.queue_intake where workspace_id = $1 and item @> $2", [
    workspaceId,
    { sessionId, observerId, observedId, taskType, key },
  ]);
  tx.hint("weir_leases");
  return units.length;
}

/** One step of deleting what the queue holds for a workspace besides its units. True once nothing is left. */
export async function purgeWorkspace(tx: Transaction, workspaceId: string): Promise<boolean> {
  for (const table of [
    "weir.queue_parents",
    "weir.queue_pauses",
    "weir.queue_schedules",
    "weir.queue_task_types",
  ] as const) {
    if (!(await deleteOfWorkspace(tx, table, workspaceId))) return false;
  }
  return true;
}
