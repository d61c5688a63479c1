/** Advisory locks, for things that have no row to lock. They end with the transaction, so they work behind a pooler. */
import { only, type Transaction } from "./database.js";

export async function lockName(tx: Transaction, name: string): Promise<void> {
  await tx.query("select pg_advisory_xact_lock(hashtextextended($1, 0))", [`weir:${name}`]);
}

/** False, without waiting, if someone else holds it. */
export async function tryLockName(tx: Transaction, name: string): Promise<boolean> {
  const rows = await tx.query<{ mine: boolean }>("select pg_try_advisory_xact_lock(hashtextextended($1, 0)) as mine", [
    `weir:${name}`,
  ]);
  return only(rows).mine;
}
