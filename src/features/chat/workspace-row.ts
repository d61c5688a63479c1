import type { Transaction } from "../../db/database.js";

/**
 * Gives workspaces that have nothing but tasks or pauses their row, so that they can be listed and erased.
 * The lock makes an erasure's last step either see what this transaction adds, or come before it.
 */
export async function registerWorkspaces(tx: Transaction, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await tx.query(
    `insert into weir.workspaces (id)
     select unnest($1::text[]) collate "C"
     except (select id from (select id from weir.workspaces where id = any($1) order by id for key share) known)
     order by 1 on conflict do nothing`,
    [[...new Set(ids)]],
  );
}
