import { stringifyJson } from "../core/json.js";
import type { Logger } from "../core/log.js";
import type { Database, Sql, Transaction } from "../db/database.js";
import { isLockWait, isUnavailable } from "../db/faults.js";
import { submit, type Submission } from "./submit.js";

/** Any pg client, in whatever transaction its owner has open. */
interface CallerConnection {
  query(text: string, values: unknown[]): Promise<{ rows: unknown[] }>;
}

/**
 * Enqueues inside a transaction that Weir does not control. It may stay open for long, so the items go to a side
 * table and no unit is locked; they count as accepted when a worker moves them into their units.
 * Returns their ids. One that then proves to be a duplicate, or coalesces, is dropped, and its id with it.
 */
export async function stage(connection: CallerConnection, items: Submission[]): Promise<number[]> {
  const { rows } = await connection.query(
    `with staged as (
       insert into weir.queue_intake (workspace_id, task_type, key, item)
       select item ->> 'workspaceId', item ->> 'taskType', item ->> 'key', item from jsonb_array_elements($1) as item
       returning id
     )
     select id::text, pg_notify('weir_intake', '') from staged order by staged.id`,
    [stringifyJson(items)],
  );
  return (rows as { id: string }[]).map(({ id }) => Number(id));
}

/** Whether this is the statement of `stage`, whose first value is the items as JSON. */
export function isStaging(statement: string): boolean {
  return statement.includes("insert into weir.queue_intake");
}

export async function hasStaged(sql: Sql, workspaceId: string): Promise<boolean> {
  return (await sql.query("select from weir.queue_intake where workspace_id = $1 limit 1", [workspaceId])).length > 0;
}

/** Deletes an item that is still in the intake, and says when. Undefined if it is not there. */
export async function unstage(sql: Sql, workspaceId: string, id: number): Promise<string | undefined> {
  const [deleted] = await sql.query<{ at: string }>(
    "delete from weir.queue_intake where workspace_id = $1 and id = $2 returning statement_timestamp() as at",
    [workspaceId, id],
  );
  return deleted?.at;
}

/** Runs in the transaction that moves staged items into their units, before it locks any unit. */
export type OnIntake = (tx: Transaction, workspaceIds: string[]) => Promise<void>;

const STEP_ITEMS = 1000;
const LOCK_WAIT_MS = 100;
const KNOWN = "task_type = any(array(select name from weir.queue_task_types))";

/** Moves staged items into their units. "stuck" means that some unit's items had to be left for later. */
export async function drainIntake(db: Database, log: Logger, onIntake?: OnIntake): Promise<"done" | "more" | "stuck"> {
  const concernsOneUnit = (error: unknown): boolean => isLockWait(error) || !isUnavailable(error);
  try {
    return (await move(db, KNOWN, [], onIntake)) === STEP_ITEMS ? "more" : "done";
  } catch (error) {
    if (!concernsOneUnit(error)) throw error;
  }
  const units = await db.query<{ workspace_id: string; key: string }>(
    `select workspace_id, key from weir.queue_intake where ${KNOWN} group by 1, 2 order by min(id) limit ${STEP_ITEMS}`,
  );
  for (const { workspace_id, key } of units) {
    await move(db, "workspace_id = $1 and key = $2", [workspace_id, key], onIntake).catch((err: unknown) => {
      if (!concernsOneUnit(err)) throw err;
      if (!isLockWait(err)) log.warn({ err, unit: key }, "staged work cannot be moved into its unit");
    });
  }
  return "stuck";
}

/** Oldest first. One process does so at a time, which keeps their order. */
function move(db: Database, which: string, values: unknown[], onIntake?: OnIntake): Promise<number> {
  return db.transaction(async (tx) => {
    await tx.query(
      `select pg_advisory_xact_lock(hashtext('weir'), hashtext('intake')); set local lock_timeout = ${LOCK_WAIT_MS}`,
    );
    const staged = await tx.query<{ id: number; item: Submission }>(
      `with taken as (
         delete from weir.queue_intake
         where ctid = any(array(select ctid from weir.queue_intake where ${which} order by id limit ${STEP_ITEMS}))
         returning id, item
       )
       select id, item from taken order by id`,
      values,
    );
    await onIntake?.(
      tx,
      staged.map(({ item }) => item.workspaceId),
    );
    await submit(
      tx,
      staged.map(({ id, item }) => ({ ...item, id })),
    );
    return staged.length;
  });
}
