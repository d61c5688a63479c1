import { Duty, type Service } from "../../core/duty.js";
import { WeirError } from "../../core/errors.js";
import { onePer } from "../../core/one-per.js";
import type { Listener } from "../../db/listener.js";
import type { ApiContext } from "../../http/route.js";
import { claim } from "../../queue/claim.js";
import type { TypeRef } from "../../queue/defined-types.js";
import { parkPaused } from "../../queue/pause.js";
import type { Batch } from "../../queue/task.js";
import { storedTypeName } from "../../queue/task-types.js";
import { LOCKED_WAIT, msUntilDue, promoteDue, withReadyWork } from "../../queue/timers.js";
import { expireLeases, settle, toLease, type Lease, type TaskContext } from "./leases.js";
import { listTypes, MAX_BATCH_ITEMS, typeNotFound, type HttpType } from "./types.js";

interface ClaimRequest extends TypeRef {
  limit: number;
  waitMs: number;
  /** Fires when nobody is left to take the reply. */
  signal: AbortSignal;
}

interface Waiter {
  request: ClaimRequest;
  answer(leases: Lease[]): void;
}

const MAX_WAITERS_PER_TYPE = 1000;
const PROMOTE_STEP = 1000;

/**
 * Serves the claims of workers that come over HTTP, and keeps their timers, so that no worker process is needed.
 * Waiting claims hold no connection, and one query looks for work on behalf of them all.
 */
class Claims implements Service {
  /** By stored type name, the longest waiting first. */
  private readonly waiting = new Map<string, Set<Waiter>>();
  private readonly dispatcher: Duty;
  private readonly duties: Duty[];
  private readonly pollMs: number;
  private lockedWaitMs = LOCKED_WAIT.firstMs;

  constructor(
    private readonly app: TaskContext,
    listener: Listener | undefined,
  ) {
    this.pollMs = app.settings.DERIVER_POLLING_SLEEP_INTERVAL_SECONDS * 1000;
    this.dispatcher = new Duty("waiting claims", app.log, () => this.dispatch());
    // Without this, the work of a type whose last worker has died would show as running for ever.
    const expiry = new Duty("lease expiry", app.log, () => expireLeases(app).then(() => this.pollMs));
    this.duties = [this.dispatcher, expiry];
    listener?.on("weir_work", () => {
      this.dispatcher.wake();
    });
  }

  start(): void {
    for (const duty of this.duties) duty.start();
  }

  async stop(): Promise<void> {
    await Promise.all(this.duties.map((duty) => duty.stop()));
  }

  async claim(request: ClaimRequest): Promise<Lease[]> {
    await this.sweep(storedTypeName(request));
    const leases = await this.lease(request, () => !request.signal.aborted);
    if (!leases) throw typeNotFound(request);
    return leases.length > 0 || request.waitMs === 0 || request.signal.aborted ? leases : this.wait(request);
  }

  private wait(request: ClaimRequest): Promise<Lease[]> {
    const name = storedTypeName(request);
    const line = this.waiting.get(name) ?? new Set();
    if (line.size >= MAX_WAITERS_PER_TYPE) {
      throw new WeirError("unavailable", `${MAX_WAITERS_PER_TYPE} claims already wait for this task type`);
    }
    return new Promise((resolve) => {
      const answer = (leases: Lease[]): void => {
        if (!line.delete(waiter)) return;
        if (line.size === 0) this.waiting.delete(name);
        clearTimeout(timer);
        request.signal.removeEventListener("abort", giveUp);
        resolve(leases);
      };
      const giveUp = (): void => {
        answer([]);
      };
      const waiter = { request, answer };
      const timer = setTimeout(giveUp, request.waitMs);
      request.signal.addEventListener("abort", giveUp);
      this.waiting.set(name, line.add(waiter));
      this.dispatcher.wake();
    });
  }

  private async dispatch(): Promise<number> {
    if (this.waiting.size === 0) return this.pollMs;
    const dueMs = await msUntilDue(this.app.db, [...this.waiting.keys()]);
    const served = dueMs === 0 && (await this.serve());
    this.lockedWaitMs = served || dueMs > 0 ? LOCKED_WAIT.firstMs : Math.min(this.lockedWaitMs * 2, LOCKED_WAIT.maxMs);
    return served ? 0 : Math.min(dueMs + this.lockedWaitMs, this.pollMs);
  }

  /** Gives each type's waiting claims what is ready, and says whether any got something. */
  private async serve(): Promise<boolean> {
    await this.sweep();
    let served = false;
    for (const name of await withReadyWork(this.app.db, [...this.waiting.keys()])) {
      const line = this.waiting.get(name) ?? new Set<Waiter>();
      for (const waiter of [...line]) {
        if (!line.has(waiter)) continue;
        const leases = await this.lease(waiter.request, () => line.has(waiter));
        if (!leases?.length) break;
        waiter.answer(leases);
        served = true;
      }
    }
    return served;
  }

  private async sweep(storedName?: string): Promise<void> {
    await promoteDue(this.app.db, PROMOTE_STEP);
    await expireLeases(this.app, storedName);
  }

  /** Undefined if there is no such type. What is no longer wanted by the time it is leased goes back at no cost. */
  private async lease(request: ClaimRequest, isWanted: () => boolean): Promise<Lease[] | undefined> {
    const [type] = await listTypes(this.app.db, request.workspaceId, request.name);
    if (!type) return undefined;
    const batches = await this.take(type, request);
    for (const batch of batches) this.app.observer?.claimed(batch);
    if (isWanted()) return batches.map((batch) => toLease(type, batch));
    for (const batch of batches) await settle(this.app, type, batch, { kind: "postpone", ms: 0 });
    return [];
  }

  private take(type: HttpType, request: ClaimRequest): Promise<Batch[]> {
    const taskType = storedTypeName(request);
    const slots = Math.min(request.limit, Math.floor(MAX_BATCH_ITEMS / type.batch_items));
    return this.app.db.transaction(async (tx) => {
      await tx.query("set local enable_seqscan = off");
      const ask = (): Promise<Batch[]> => claim(tx, [{ taskType, after: "" }], slots, type.lease_seconds);
      const batches = await ask();
      if (batches.length > 0 || (await withReadyWork(tx, [taskType])).length === 0) return batches;
      // The front of the line was paused, and much more of it may be.
      await parkPaused(tx, request.workspaceId);
      return ask();
    });
  }
}

export const claimsOf = onePer((app: ApiContext) => new Claims(app, app.listener));
