import { Duty } from "../core/duty.js";
import type { Logger } from "../core/log.js";
import type { Sql } from "./database.js";

/** Removes at most `limit` rows that are past their retention, and says how many it removed. */
export type Prune = (limit: number) => Promise<number>;

const STEP_ROWS = 1000;
const BREATHER_MS = 5;

/** Cleans up in small steps, so that no lock is held for long. */
export function createPruner(log: Logger, intervalMs: number, prunes: Prune[]): Duty {
  return new Duty("pruner", log, async () => {
    let more = false;
    for (const prune of prunes) more = (await prune(STEP_ROWS)) === STEP_ROWS || more;
    return more ? BREATHER_MS : intervalMs;
  });
}

/** A `Prune` for a table with an index on `created_at`. */
export async function pruneOlderThan(
  sql: Sql,
  table: `weir.${string}`,
  seconds: number,
  limit: number,
): Promise<number> {
  const removed = await sql.query(
    `delete from ${table} where ctid = any(array(
       select ctid from ${table} where created_at < now() - make_interval(secs => $1)
       order by created_at limit $2 for update skip locked))
     returning 1`,
    [seconds, limit],
  );
  return removed.length;
}
