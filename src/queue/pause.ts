import { WeirError } from "../core/errors.js";
import type { Database, Sql, Transaction } from "../db/database.js";
import { Params } from "../db/params.js";
import { PAUSE_HOLDS_UNIT, whereUnits, type UnitFilter } from "./filter.js";
import { readiness } from "./readiness.js";

export interface Pause {
  session_id: string | null;
  observer_id: string | null;
  sender_id: string | null;
  task_type: string | null;
  work_unit_key: string | null;
  created_at: string;
}

const COLUMNS = ["session_id", "observer_id", "observed_id", "task_type", "key"];
/** Pauses that hold nothing but what the filter in $1 to $6 chooses, and those that hold at least all of it. */
const WITHIN = `workspace_id = $1 and ${COLUMNS.map((c, n) => `($${n + 2}::text is null or ${c} = $${n + 2})`).join(" and ")}`;
const AROUND = `workspace_id = $1 and ${COLUMNS.map((c, n) => `(${c} is null or ${c} = $${n + 2})`).join(" and ")}`;

/** Every claim checks its workspace's pauses, so there must not be too many. */
const MAX_PAUSES = 1000;

function valuesOf({ workspaceId, sessionId, observerId, observedId, taskType, key }: UnitFilter): unknown[] {
  return [workspaceId, sessionId, observerId, observedId, taskType, key];
}

export function listPauses(sql: Sql, workspaceId: string): Promise<Pause[]> {
  return sql.query(
    `select session_id, observer_id, observed_id as sender_id, task_type, key as work_unit_key, created_at
     from weir.queue_pauses where workspace_id = $1 order by created_at`,
    [workspaceId],
  );
}

/** Running batches finish; nothing that matches is claimed afterwards. Returns the workspace's pauses. */
export async function pause(tx: Transaction, filter: UnitFilter): Promise<Pause[]> {
  await tx.query(
    `insert into weir.queue_pauses (workspace_id, ${COLUMNS.join(", ")}) select $1, $2, $3, $4, $5, $6
       where not exists (select from weir.queue_pauses where ${WITHIN} and ${AROUND})`,
    valuesOf(filter),
  );
  const pauses = await listPauses(tx, filter.workspaceId);
  if (pauses.length > MAX_PAUSES) {
    throw new WeirError("conflict", `A workspace has at most ${MAX_PAUSES} pauses: resume some, or pause more widely`);
  }
  await parkPaused(tx, filter.workspaceId);
  return pauses;
}

/** Claims would do this a few units at a time, and keep the units behind them waiting meanwhile. */
export async function parkPaused(sql: Sql, workspaceId: string): Promise<void> {
  await sql.query(
    `update weir.queue_units set parked = true, ready_since = null where id = any(array(
       select id from weir.queue_units u
       where workspace_id = $1 and ready_since is not null
         and exists (select from weir.queue_pauses p where ${PAUSE_HOLDS_UNIT} for key share)
       for no key update skip locked))`,
    [workspaceId],
  );
}

/** Lifts every pause that lies within the filter, and returns those that remain. */
export function resume(db: Database, filter: UnitFilter): Promise<Pause[]> {
  return db.transaction(async (tx) => {
    const lifted = await tx.query(`delete from weir.queue_pauses where ${WITHIN} returning 1`, valuesOf(filter));
    if (
      lifted.length === 0 &&
      (await tx.query(`select from weir.queue_pauses where ${AROUND}`, valuesOf(filter))).length > 0
    ) {
      throw new WeirError("conflict", "A wider pause holds this work: resume that one. GET queue/pauses lists them.");
    }
    // Locked by a statement of its own, so that the next one sees a gate that was changed during the wait.
    const params = new Params();
    const parked = await tx.query<{ id: number }>(
      `select id from weir.queue_units u where ${whereUnits({ ...filter, everyType: true }, params)} and parked
       order by key for no key update`,
      params.values,
    );
    // Units that another pause still holds are parked again by the next claim.
    await tx.query(
      `update weir.queue_units u
       set parked = false, (gate_opens_at, ready_since) = ${readiness({ away: "u.lease_id is not null" })}
       where id = any($1)`,
      [parked.map(({ id }) => id)],
    );
    tx.hint("weir_work");
    return listPauses(tx, filter.workspaceId);
  });
}

/** Deletes the pauses that name the session or the peer by a label, or by a key that matches one of the patterns. */
export async function deletePauses(
  tx: Transaction,
  workspaceId: string,
  named: { kind: "session" | "peer"; id: string; keyPatterns: string[] },
): Promise<void> {
  const labels = named.kind === "session" ? "session_id" : "observer_id, observed_id";
  await tx.query(`delete from weir.queue_pauses where workspace_id = $1 and ($2 in (${labels}) or key ~ any($3))`, [
    workspaceId,
    named.id,
    named.keyPatterns,
  ]);
}
