import { setTimeout as sleep } from "node:timers/promises";
import { backoffMs } from "../core/backoff.js";
import { toError } from "../core/errors.js";
import type { Database } from "../db/database.js";
import { isLockWait, isUnavailable } from "../db/faults.js";
import { settleMany, settleOne, type FinishedAttempt } from "./settle.js";
import type { Write } from "./task.js";

/** `purged`: the lease went with its unit, as in an erasure. */
export type SettleResult = { kind: "settled" } | { kind: "lost"; purged?: boolean } | { kind: "refused"; error: Error };

const RETRY = { baseMs: 50, maxMs: 1000 };
const WRITE_TRIES = 3;

class LeaseLost extends Error {
  constructor(readonly purged: boolean) {
    super();
  }
}

/**
 * Commits a worker's finished attempts. Those that finish while a commit is under way share the next one.
 * A handler's own write may be slow or bad, so it gets a transaction to itself, as does a unit found locked.
 */
export class Settler {
  private waiting: { attempt: FinishedAttempt; resolve: (settled: boolean) => void }[] = [];
  private flushing = false;

  constructor(
    /** The worker's own connections, which no handler can exhaust. */
    private readonly control: Database,
    private readonly shared: Database,
    /** Ends the retrying when the worker must exit; the lease then runs out. */
    private readonly abandon: AbortSignal,
  ) {}

  async settle(attempt: FinishedAttempt, write?: Write): Promise<SettleResult> {
    // Another worker's claim may lock the unit in passing, so one miss does not yet call for a transaction.
    if (!write && ((await this.together(attempt)) || (await this.together(attempt)))) return { kind: "settled" };
    return this.alone(attempt, write);
  }

  private together(attempt: FinishedAttempt): Promise<boolean> {
    return new Promise((resolve) => {
      this.waiting.push({ attempt, resolve });
      if (!this.flushing) void this.flush();
    });
  }

  private async flush(): Promise<void> {
    this.flushing = true;
    await new Promise(setImmediate);
    while (this.waiting.length > 0) {
      const group = this.waiting;
      this.waiting = [];
      const attempts = group.map(({ attempt }) => attempt);
      // Whatever failed here is met again, and dealt with, by the one attempt that it concerns.
      const settled = await settleMany(this.control, attempts).catch(() => undefined);
      for (const { attempt, resolve } of group) resolve(settled?.has(attempt.batch.leaseId) ?? false);
    }
    this.flushing = false;
  }

  private async alone(attempt: FinishedAttempt, write: Write | undefined): Promise<SettleResult> {
    let unexplained = 0;
    for (let tries = 1; !this.abandon.aborted; tries++) {
      try {
        await this.shared.transaction(async (tx) => {
          // The fence comes last, so that the unit is locked only for the commit.
          const report = await write?.(tx);
          if (await settleOne(tx, { ...attempt, ...report })) return;
          const units = await tx.query("select from weir.queue_units where id = $1", [attempt.batch.unit.id]);
          throw new LeaseLost(units.length === 0);
        });
        return { kind: "settled" };
      } catch (error) {
        if (error instanceof LeaseLost) return { kind: "lost", purged: error.purged };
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
}
