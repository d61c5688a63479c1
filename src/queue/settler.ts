import { setTimeout as sleep } from "node:timers/promises";
import { backoffMs } from "../core/backoff.js";
import { toError } from "../core/errors.js";
import type { Database, Transaction } from "../db/database.js";
import { isLockWait, isUnavailable } from "../db/faults.js";
import { keepMany, keptBatch } from "./keep.js";
import { settleMany, settleOne, withSettings, type FinishedAttempt } from "./settle.js";
import type { Batch, Write } from "./task.js";

/** `next`: the unit has kept its lease, for this batch. */
interface Settled {
  kind: "settled";
  next?: Batch;
}

export type SettleResult = Settled | { kind: "lost" } | { kind: "refused"; error: Error };

interface Waiting {
  attempt: FinishedAttempt;
  keep: boolean;
  resolve: (settled: Settled | undefined) => void;
}

const SETTLED: Settled = { kind: "settled" };
/** With many slots, PostgreSQL commits one group while the handlers of the other run. */
const GROUPS = { atOnce: 2, worthAnother: 64, maxSize: 256 };
const RETRY = { baseMs: 50, maxMs: 1000 };
const WRITE_TRIES = 3;

class LeaseLost extends Error {
  constructor(readonly kept?: Batch) {
    super();
  }
}

function wantsToKeep({ batch, settlement, next }: FinishedAttempt, mayKeep?: () => boolean): boolean {
  return batch.more === true && settlement.itemState === "completed" && next === undefined && mayKeep?.() === true;
}

/**
 * Commits a worker's finished attempts. Those that finish while a commit is under way share the next one.
 * A handler's own write may be slow or bad, so it gets a transaction to itself, as does a unit found locked.
 */
export class Settler {
  private waiting: Waiting[] = [];
  private flushes = 0;

  constructor(
    /** The worker's own connections, which no handler can exhaust. */
    private readonly control: Database,
    private readonly shared: Database,
    /** Ends the retrying when the worker must exit; the lease then runs out. */
    private readonly abandon: AbortSignal,
    /** All that the worker runs. No unit keeps its lease while one of these waits for a turn. */
    private readonly taskTypes: string[] = [],
  ) {}

  /** `mayKeep` is asked once the attempt's own work is done. */
  async settle(attempt: FinishedAttempt, write?: Write, mayKeep?: () => boolean): Promise<SettleResult> {
    if (write) return this.alone(attempt, write, mayKeep);
    // Another worker's claim may lock the unit in passing, so one miss does not yet call for a transaction.
    const settled =
      (await this.together(attempt, wantsToKeep(attempt, mayKeep))) ?? (await this.together(attempt, false));
    return settled ?? this.alone(attempt);
  }

  private together(attempt: FinishedAttempt, keep: boolean): Promise<Settled | undefined> {
    return new Promise((resolve) => {
      this.waiting.push({ attempt, keep, resolve });
      if (this.flushes < GROUPS.atOnce && this.waiting.length > this.flushes * GROUPS.worthAnother) void this.flush();
    });
  }

  /** Whatever fails here is met again, and dealt with, by the one attempt that it concerns. */
  private async flush(): Promise<void> {
    this.flushes++;
    await new Promise(setImmediate);
    while (this.waiting.length > 0) {
      const rest = await this.keepTogether(this.waiting.splice(0, GROUPS.maxSize));
      if (rest.length === 0) continue;
      const attempts = rest.map(({ attempt }) => attempt);
      const settled = await settleMany(this.control, attempts).catch(() => undefined);
      for (const { attempt, resolve } of rest) resolve(settled?.has(attempt.batch.leaseId) ? SETTLED : undefined);
    }
    this.flushes--;
  }

  /** Returns those of the group that are still to be settled. */
  private async keepTogether(group: Waiting[]): Promise<Waiting[]> {
    const attempts = group.filter(({ keep }) => keep).map(({ attempt }) => attempt);
    if (attempts.length === 0) return group;
    const kept = await keepMany(this.control, attempts, this.taskTypes).catch(() => undefined);
    return group.filter(({ attempt, resolve }) => {
      const next = kept?.get(attempt);
      if (next) resolve({ kind: "settled", next });
      return !next;
    });
  }

  /** Throws unless the batch still has its lease. */
  private async finish(tx: Transaction, attempt: FinishedAttempt, keep: boolean): Promise<Settled> {
    const next = keep && (await withSettings(tx, () => keepMany(tx, [attempt], this.taskTypes))).get(attempt);
    if (next) return { kind: "settled", next };
    if (await settleOne(tx, attempt)) return SETTLED;
    throw new LeaseLost(await keptBatch(tx, attempt.batch));
  }

  private async alone(attempt: FinishedAttempt, write?: Write, mayKeep?: () => boolean): Promise<SettleResult> {
    let unexplained = 0;
    for (let tries = 1; !this.abandon.aborted; tries++) {
      try {
        return await this.shared.transaction(async (tx) => {
          // The fence comes last, so that the unit is locked only for the commit.
          const written = { ...attempt, ...(await write?.(tx)) };
          return this.finish(tx, written, wantsToKeep(written, mayKeep));
        });
      } catch (error) {
        if (error instanceof LeaseLost) return error.kept ? this.handBack(error.kept) : { kind: "lost" };
        if (!isUnavailable(error)) return { kind: "refused", error: toError(error) };
        // A write that keeps breaking its connection while the database is well is a bad write, not an outage.
        if (write && !isLockWait(error) && (await this.shared.isUp()) && ++unexplained === WRITE_TRIES) {
          return { kind: "refused", error: toError(error.cause) };
        }
        await sleep(backoffMs(tries, RETRY));
      }
    }
    return { kind: "lost" };
  }

  /** An earlier try did commit and lease this batch, but its reply was lost. Left to expire, that would be a crash. */
  private async handBack(batch: Batch): Promise<Settled> {
    await this.settle({ batch, settlement: { itemState: "pending" } });
    return SETTLED;
  }
}
