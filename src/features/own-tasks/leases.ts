import type { Context } from "../chat/resource.js";
import { WeirError } from "../../core/errors.js";
import type { Json } from "../../core/json.js";
import type { Logger } from "../../core/log.js";
import type { Database, Sql } from "../../db/database.js";
import { conclude } from "../../queue/attempt.js";
import { LEASED_ITEMS, toBatch, UNIT_COLUMNS, type BatchRow } from "../../queue/claim.js";
import { renewLeases } from "../../queue/leases.js";
import type { Observer } from "../../queue/observer.js";
import { givenKey } from "./names.js";
import { reportProgress } from "../../queue/progress.js";
import { NOW } from "../../queue/readiness.js";
import { Settler } from "../../queue/settler.js";
import { publicTypeName } from "../../queue/task-types.js";
import type { Batch, Progress } from "../../queue/task.js";
import { seizeExpired } from "../../queue/timers.js";
import { retryPolicy, type Ending } from "../../queue/settlement.js";
import type { Definition, HttpType } from "./types.js";

export type TaskContext = Context & { log: Logger; observer?: Observer };

export interface Lease {
  lease_id: string;
  lease_seconds: number;
  type: string;
  key: string;
  session_id: string | null;
  tasks: { operation_id: string; payload: Json; weight: number; retry_count: number; progress: Progress | null }[];
}

export interface LeaseRef {
  workspaceId: string;
  leaseId: string;
}

/** The unit's id comes first, so that a lease is found without an index that every claim would have to write. */
const LEASE_ID = /^([1-9]\d{0,14})_([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/;
const SETTLE_MS = 10_000;
const EXPIRE_STEP = 100;

export function toLease(type: HttpType, { unit, leaseId, items }: Batch): Lease {
  return {
    lease_id: `${unit.id}_${leaseId}`,
    lease_seconds: type.lease_seconds,
    type: type.name,
    key: givenKey(unit.key),
    session_id: unit.sessionId,
    tasks: items.map(({ id, payload, weight, attempts, progress }) => ({
      operation_id: String(id),
      payload,
      weight,
      retry_count: attempts,
      progress,
    })),
  };
}

/** Starts the lease's time afresh, and says how long that is. */
export function heartbeat(db: Database, ref: LeaseRef, progress?: Progress): Promise<number> {
  return db.transaction(async (tx) => {
    // Locked first, because a renewal passes over a unit that someone else has locked.
    const { type, batch } = await findLease(tx, ref, "for no key update of u");
    await renewLeases(tx, [batch], type.lease_seconds);
    if (progress) await reportProgress(tx, batch, progress);
    return type.lease_seconds;
  });
}

export async function endLease(app: TaskContext, ref: LeaseRef, ending: Ending): Promise<void> {
  const { type, batch } = await findLease(app.db, ref);
  if (!(await settle(app, type, batch, ending))) throw stale();
}

/** False if the lease has been lost. */
export async function settle(app: TaskContext, type: HttpType, batch: Batch, ending: Ending): Promise<boolean> {
  const { db, settings, log, observer } = app;
  const patience = AbortSignal.timeout(SETTLE_MS);
  const result = await conclude(
    { settler: new Settler(db, db, patience), policy: retryPolicy(settings), log, observer },
    { name: type.name, maxAttempts: type.max_attempts, onFailure: type.on_failure },
    batch,
    ending,
  );
  if (result.kind === "refused") throw result.error;
  if (result.kind === "lost" && patience.aborted) {
    throw new WeirError("unavailable", "The database is unavailable or busy; try again shortly");
  }
  // The unit's next batch may be for a claim that is already waiting.
  if (result.kind === "settled") db.hint("weir_work");
  return result.kind === "settled";
}

/** Counts a crash for leases that have run out: those of one stored type, or of all that were declared over HTTP. */
export async function expireLeases(app: TaskContext, storedName?: string): Promise<void> {
  const types = await app.db.query<{ stored: string; name: string; definition: Definition }>(
    `select name as stored, ${publicTypeName("name")} as name, definition from weir.queue_task_types
     where workspace_id is not null and name = coalesce($1, name)
       and name = any(array(select task_type from weir.queue_units where lease_id is not null and lease_until <= ${NOW}))`,
    [storedName],
  );
  for (const { stored, name, definition } of types) {
    for (const batch of await seizeExpired(app.db, [stored], EXPIRE_STEP, app.settings.DERIVER_LEASE_SECONDS)) {
      await settle(app, { name, ...definition }, batch, { kind: "crash" });
    }
  }
}

async function findLease(sql: Sql, ref: LeaseRef, lock = ""): Promise<{ type: HttpType; batch: Batch }> {
  const [, unitId, leaseId] = LEASE_ID.exec(ref.leaseId) ?? [];
  if (!unitId) throw stale();
  const [row] = await sql.query<BatchRow & { name: string; definition: Definition }>(
    `select ${UNIT_COLUMNS}, ${LEASED_ITEMS} as items, ${publicTypeName("t.name")} as name, t.definition
     from weir.queue_units u join weir.queue_task_types t on t.name = u.task_type and t.workspace_id = u.workspace_id
     where u.id = $1 and u.workspace_id = $2 and u.lease_id = $3 and u.lease_until > ${NOW} ${lock}`,
    [unitId, ref.workspaceId, leaseId],
  );
  if (!row) throw stale();
  const { name, definition, ...batch } = row;
  return { type: { name, ...definition }, batch: toBatch(batch) };
}

function stale(): WeirError {
  return new WeirError("conflict", "This lease is not held: it has ended, run out or been cancelled. Drop its work.");
}
