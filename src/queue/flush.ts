import type { Database, Transaction } from "../db/database.js";
import { Params } from "../db/params.js";
import { IS_GATED, IS_RUNNING, whereUnits, type UnitFilter } from "./filter.js";
import { readiness } from "./readiness.js";

interface Target {
  id: number;
  through: number;
  items: number;
  stalled: boolean;
}

interface Flushed {
  /** Units with unfinished items that matched. */
  work_units: number;
  items: number;
  /** How many of those items were waiting at a closed gate. */
  released_items: number;
}

const STEP_UNITS = 500;

/** Lets what is pending now through the gate. Items that arrive later wait as usual. */
export async function flush(db: Database, filter: UnitFilter): Promise<Flushed> {
  const params = new Params();
  const targets = await db.query<Target>(
    `select id, last_position as through, pending_items as items, ${IS_GATED} and not ${IS_RUNNING} as stalled
     from weir.queue_units u where ${whereUnits({ ...filter, everyType: true }, params)} and opened_seq is not null`,
    params.values,
  );
  // Never waits for one unit's lock while it has others locked: locked units are skipped, then flushed one by one.
  const busy: Target[] = [];
  for (let start = 0; start < targets.length; start += STEP_UNITS) {
    busy.push(...(await release(db, targets.slice(start, start + STEP_UNITS), "skip locked")));
  }
  for (const target of busy) await release(db, [target], "");

  const sum = (some: Target[]): number => some.reduce((total, { items }) => total + items, 0);
  return {
    work_units: targets.length,
    items: sum(targets),
    released_items: sum(targets.filter(({ stalled }) => stalled)),
  };
}

/** Returns the targets that it could not lock. */
function release(db: Database, targets: Target[], wait: "skip locked" | ""): Promise<Target[]> {
  const through = "greatest(u.flush_position, ($2::jsonb ->> u.id::text)::bigint)";
  return db.transaction(async (tx) => {
    const locked = await tx.query<{ id: number }>(
      `select id from weir.queue_units where id = any($1) for no key update ${wait}`,
      [targets.map(({ id }) => id)],
    );
    const ids = new Set(locked.map(({ id }) => id));
    await tx.query(
      `update weir.queue_units u
       set flush_position = ${through},
           (gate_opens_at, ready_since) = ${readiness({ flushed: `u.head_position <= ${through}` })}
       where id = any($1)`,
      [[...ids], Object.fromEntries(targets.map((target) => [target.id, target.through]))],
    );
    tx.hint("weir_work");
    return targets.filter(({ id }) => !ids.has(id));
  });
}

/** Flushes the sessions' units inside the transaction that gave them their last items. */
export async function flushSessions(tx: Transaction, workspaceId: string, sessionIds: string[]): Promise<void> {
  if (sessionIds.length === 0) return;
  await tx.query(
    `update weir.queue_units u
     set flush_position = u.last_position, (gate_opens_at, ready_since) = ${readiness({ flushed: "true" })}
     where id = any(array(
       select id from weir.queue_units where workspace_id = $1 and session_id = any($2) and opened_seq is not null
       order by key for no key update))`,
    [workspaceId, sessionIds],
  );
  tx.hint("weir_work");
}
