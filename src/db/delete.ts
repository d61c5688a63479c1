import type { Transaction } from "./database.js";

/** The most rows of one table that one step of an erasure deletes, so that no lock is held for long. */
export const DELETE_ROWS = 1000;

/** Deletes at most DELETE_ROWS rows that meet the condition, and says how many. */
export async function deleteSome(
  tx: Transaction,
  table: `weir.${string}`,
  condition: string,
  values: unknown[],
): Promise<number> {
  const deleted = await tx.query(
    `delete from ${table} where ctid = any(array(
       select ctid from ${table} where ${condition} limit ${DELETE_ROWS} for update))
     returning 1`,
    values,
  );
  return deleted.length;
}

/** One step of deleting a workspace's rows. True once the table has none left. */
export async function deleteOfWorkspace(tx: Transaction, table: `weir.${string}`, id: string): Promise<boolean> {
  return (await deleteSome(tx, table, "workspace_id = $1", [id])) < DELETE_ROWS;
}
