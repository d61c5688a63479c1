import { WeirError } from "../../core/errors.js";
import type { Json } from "../../core/json.js";
import type { Logger } from "../../core/log.js";
import type { Context } from "../../db/context.js";
import type { Database, Sql } from "../../db/database.js";
import { settleAttempt } from "../../queue/attempt.js";
import { findLeased, typesWithExpiredLeases } from "../../queue/defined-types.js";
import { renewLeases } from "../../queue/leases.js";
import type { Observer } from "../../queue/observer.js";
import { reportProgress } from "../../queue/progress.js";
import { retryPolicy } from "../../queue/settlement.js";
import { Settler } from "../../queue/settler.js";
import type { Batch, Outcome, Progress } from "../../queue/task.js";
import { seizeExpired } from "../../queue/timers.js";
import { givenKey } from "./names.js";
import { toHttpType, type Definition, type HttpType } from "./types.js";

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
    const { type, batch } = await findLease(tx, ref, true);
    await renewLeases(tx, [batch], type.lease_seconds);
    if (progress) await reportProgress(tx, batch, progress);
    return type.lease_seconds;
  });
}

export async function endLease(app: TaskContext, ref: LeaseRef, outcome: Outcome): Promise<void> {
  const { type, batch } = await findLease(app.db, ref);
  if (!(await settle(app, type, batch, outcome))) throw stale();
}

/** False if the lease has been lost. */
export async function settle(app: TaskContext, type: HttpType, batch: Batch, outcome: Outcome): Promise<boolean> {
  const { db, settings, log, observer } = app;
  const patience = AbortSignal.timeout(SETTLE_MS);
  const result = await settleAttempt(
    { db, settler: new Settler(db, db, patience), policy: retryPolicy(settings), log, observer },
    { name: type.name, maxAttempts: type.max_attempts, onFailure: type.on_failure },
    batch,
    outcome,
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
  for (const type of await typesWithExpiredLeases<Definition>(app.db, storedName)) {
    for (const batch of await seizeExpired(
      app.db,
      [type.storedName],
      EXPIRE_STEP,
      app.settings.DERIVER_LEASE_SECONDS,
    )) {
      await settle(app, toHttpType(type), batch, { kind: "crash" });
    }
  }
}

async function findLease(sql: Sql, ref: LeaseRef, lock = false): Promise<{ type: HttpType; batch: Batch }> {
  const [, unitId, leaseId = ""] = LEASE_ID.exec(ref.leaseId) ?? [];
  const found = unitId && (await findLeased<Definition>(sql, { workspaceId: ref.workspaceId, unitId, leaseId }, lock));
  if (!found) throw stale();
  return { type: toHttpType(found), batch: found.batch };
}

function stale(): WeirError {
  return new WeirError("conflict", "This lease is not held: it has ended, run out or been cancelled. Drop its work.");
}
