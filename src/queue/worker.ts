import { Duty, type Service } from "../core/duty.js";
import type { Logger } from "../core/log.js";
import type { Database } from "../db/database.js";
import type { Listener } from "../db/listener.js";
import { HandBack, HANDED_BACK, runAttempt, settleAttempt, type AttemptContext } from "./attempt.js";
import { claim } from "./claim.js";
import { company, type Run } from "./company.js";
import { drainIntake, type OnIntake } from "./intake.js";
import { Leases, recordStanding, recordWaiting } from "./leases.js";
import type { Observer } from "./observer.js";
import type { RetryPolicy } from "./settlement.js";
import { Settler, type SettleResult } from "./settler.js";
import { Slots } from "./slots.js";
import { suspicionOf } from "./suspicion.js";
import type { Batch, Outcome, Standing, TaskType } from "./task.js";
import { LOCKED_WAIT, msUntilDue, promoteDue, seizeExpired } from "./timers.js";

interface WorkerOptions {
  db: Database;
  /** Without one, the worker only polls. */
  listener?: Listener;
  log: Logger;
  taskTypes: TaskType[];
  /** Units in flight at once. */
  slots: number;
  /** Those of the slots that only one task type may use. */
  reserved?: Record<string, number>;
  leaseSeconds: number;
  pollMs: number;
  /** How long `stop` lets handlers finish before it hands their batches back. */
  graceMs: number;
  policy: RetryPolicy;
  /** How long a new suspect of a crash may keep other work waiting. */
  patienceMs?: number;
  slice?: Slice;
  observer?: Observer;
  onIntake?: OnIntake;
}

/** A unit may keep its slot for another batch if the last took under `quickMs`, until `lengthMs` after its claim. */
interface Slice {
  quickMs: number;
  lengthMs: number;
}

interface OwnRun extends Run {
  batch: Batch;
  type: TaskType;
  /** Frees its slot, once it has one. */
  free?: () => void;
}

const SLICE: Slice = { quickMs: 25, lengthMs: 500 };
/** Renewals pass over a unit that is being settled, so a slice must end long before its lease. */
const SLICE_MS_PER_LEASE_SECOND = 200;
const PATIENCE_MS = 10_000;
const STEP_ROWS = 1000;
/** How often a worker that never runs dry looks at the timers. */
const BUSY_SWEEP_MS = 250;
const STUCK_INTAKE_MS = 500;
const HAND_BACK_MS = 3000;

/** Claims ready units while it has free slots, runs their handlers, and settles what they return. */
export class Worker implements Service {
  private readonly control: Database;
  private readonly leases: Leases;
  private readonly slots: Slots;
  private readonly duties: Duty[];
  private readonly dispatcher: Duty;
  private readonly context: AttemptContext;
  private readonly abandon = new AbortController();
  private readonly running = new Set<Promise<unknown>>();
  /** Suspects that wait for their turn, each with what ends its wait. */
  private readonly waiting = new Map<OwnRun, (admitted: boolean | Promise<boolean>) => void>();
  private unwatch: (() => void) | undefined;
  /** Each type with the workspace that it served last, the longest unserved type first. */
  private readonly turns: Map<string, { type: TaskType; after: string }>;
  /** Half the slots, if they are many: one half can then settle while the other is claimed. */
  private readonly maxClaim: number;
  private readonly slice: Slice;
  private stopping = false;
  private sweepAt = 0;
  private lockedWaitMs = LOCKED_WAIT.firstMs;

  constructor(private readonly options: WorkerOptions) {
    const { db, log, leaseSeconds, listener, policy, observer } = options;
    // Claiming takes one connection and settling at most two, so one is left for renewals and hints.
    this.control = db.sibling({
      poolSize: 4,
      queryTimeoutMs: 10_000,
      idleTransactionMs: leaseSeconds * 1000,
      indexesOnly: true,
    });
    this.leases = new Leases(this.control, leaseSeconds, log);
    this.maxClaim = Math.max(Math.ceil(options.slots / 2), 64);
    this.slice = options.slice ?? {
      ...SLICE,
      lengthMs: Math.min(SLICE.lengthMs, leaseSeconds * SLICE_MS_PER_LEASE_SECOND),
    };
    this.slots = new Slots(options.slots, options.reserved ?? {}, options.taskTypes);
    this.context = {
      db: this.control,
      settler: new Settler(
        this.control,
        db,
        this.abandon.signal,
        options.taskTypes.map(({ name }) => name),
      ),
      policy,
      log,
      observer,
      hasLapsed: (batch) => this.leases.hasLapsed(batch),
    };
    this.turns = new Map(options.taskTypes.map((type) => [type.name, { type, after: "" }]));
    this.dispatcher = new Duty("dispatcher", log, () => this.dispatch());
    const intakeWaitMs = { more: 0, stuck: Math.min(options.pollMs, STUCK_INTAKE_MS), done: options.pollMs };
    const intake = new Duty("intake", log, async () => intakeWaitMs[await drainIntake(db, log, options.onIntake)]);
    this.duties = [this.dispatcher, intake];
    listener?.on("weir_work", () => {
      this.dispatcher.wake();
    });
    listener?.on("weir_leases", () => {
      this.leases.check();
    });
    listener?.on("weir_intake", () => {
      intake.wake();
    });
  }

  start(): void {
    this.unwatch = company.watch(() => {
      this.dispatcher.wake();
    });
    this.leases.start();
    for (const duty of this.duties) duty.start();
  }

  /** Final: a stopped worker is not started again. */
  async stop(): Promise<void> {
    this.stopping = true;
    await Promise.all(this.duties.map((duty) => duty.stop()));
    this.unwatch?.();
    for (const resolve of this.waiting.values()) resolve(false);
    this.waiting.clear();
    await this.drain(this.options.graceMs);
    this.leases.abortAll(new HandBack("The worker is shutting down"));
    await this.drain(HAND_BACK_MS);
    this.abandon.abort();
    await this.leases.stop();
    // Units that this worker's last batches left ready are now for the others.
    this.control.hint("weir_work");
    await this.control.close();
  }

  /** One turn of the worker's loop; returns the wait before the next. Each batch goes on in `runAttempt`. */
  private async dispatch(): Promise<number> {
    if (performance.now() >= this.sweepAt) await this.sweep();
    if (this.slots.vacancy().count === 0) return this.options.pollMs;
    if (this.admitSuspect(false) === 0) return 0;
    const stoppedMs = company.stoppedMs();
    if (stoppedMs > 0) return Math.min(stoppedMs, this.options.pollMs);
    const { claimed, taskTypes } = await company.claiming(() => this.claimBatches());
    if (claimed === 0) return Math.min(await this.idle(taskTypes), this.admitSuspect(true));
    this.sweepAt = Math.min(this.sweepAt, performance.now() + BUSY_SWEEP_MS);
    this.lockedWaitMs = LOCKED_WAIT.firstMs;
    return 0;
  }

  /** Claims and starts batches for the free slots. `taskTypes` are those that had a slot, and so were asked for. */
  private async claimBatches(): Promise<{ claimed: number; taskTypes: string[] }> {
    const { count, hasRoom } = this.slots.vacancy();
    const wants = [...this.turns]
      .filter(([name]) => hasRoom(name))
      .map(([taskType, { after }]) => ({ taskType, after }));
    const batches = await claim(this.control, wants, Math.min(count, this.maxClaim), this.options.leaseSeconds);
    const runs = batches.map((batch) => this.runOf(batch));
    const suspects = runs.filter(({ suspect }) => suspect).map(({ batch }) => batch);
    // Before anything starts that could end the process. Without the note, a suspect risks only one more crash.
    if (suspects.length > 0) await recordWaiting(this.control, suspects).catch(() => undefined);
    for (const run of runs) this.track(run.batch, (signal) => this.attempt(run, signal));
    return { claimed: batches.length, taskTypes: wants.map(({ taskType }) => taskType) };
  }

  private runOf(batch: Batch): OwnRun {
    const { policy, slots, patienceMs = PATIENCE_MS } = this.options;
    return Object.assign(suspicionOf(batch, { maxCrashes: policy.maxCrashes, slots, patienceMs }), {
      batch,
      type: this.takeTurn(batch),
      record: (standing: Standing | null) => recordStanding(this.control, batch, standing),
    });
  }

  private async attempt(run: OwnRun, signal: AbortSignal): Promise<unknown> {
    const { type, batch } = run;
    try {
      const admitted = await (run.suspect ? this.awaitTurn(run, signal) : this.admit(run));
      if (!admitted || signal.aborted) return await settleAttempt(this.context, type, batch, HANDED_BACK);
      return await this.runSlice(run, signal);
    } finally {
      run.free?.();
      company.leave(run);
    }
  }

  /** Runs the claimed batch, and each further one that a settle leases under the same lease. */
  private async runSlice(run: OwnRun, firstSignal: AbortSignal): Promise<unknown> {
    const { observer } = this.options;
    const { slice } = this;
    const sliceEnd = performance.now() + slice.lengthMs;
    for (let batch = run.batch, signal = firstSignal; ;) {
      const keepUntil = Math.min(performance.now() + slice.quickMs, sliceEnd);
      const mayKeep = (): boolean => performance.now() < keepUntil && !run.suspect && !this.needsSlots();
      observer?.claimed(batch);
      const attempt = (): Promise<SettleResult> => runAttempt(this.context, run.type, batch, signal, run, mayKeep);
      const result = await (observer ? observer.around(batch, attempt) : attempt());
      if (result.kind !== "settled" || !result.next) return result;
      batch = result.next;
      signal = this.leases.pass(batch);
      if (this.stopping || signal.aborted) return settleAttempt(this.context, run.type, batch, HANDED_BACK);
      // No slot comes free to wake it, and work that is due must get in line to end the slice.
      if (performance.now() >= this.sweepAt) this.dispatcher.wake();
    }
  }

  /** Whether every slice must end: for a shutdown, or for a suspect's turn. */
  private needsSlots(): boolean {
    return this.stopping || this.waiting.size > 0 || company.stoppedMs() > 0;
  }

  /** Gives the run a slot. False if it should go back instead. */
  private admit(run: OwnRun): Promise<boolean> {
    run.free = this.slots.take(run.type.name);
    return company.enter(run).catch((err: unknown) => {
      this.options.log.warn({ err, unit: run.batch.unit.key }, "batch could not begin");
      return false;
    });
  }

  /** A suspect keeps its lease while it waits, but takes no slot. */
  private awaitTurn(run: OwnRun, signal: AbortSignal): Promise<boolean> {
    return new Promise((resolve) => {
      this.waiting.set(run, resolve);
      signal.addEventListener("abort", () => {
        if (this.waiting.delete(run)) resolve(false);
      });
    });
  }

  /** Starts the least suspected batch whose turn has come, and returns 0. Otherwise returns the wait for a turn. */
  private admitSuspect(idle: boolean): number {
    let waitMs = Infinity;
    if (this.waiting.size === 0) return waitMs;
    const { hasRoom } = this.slots.vacancy();
    for (const [run, resolve] of [...this.waiting].sort(([a], [b]) => a.crashes - b.crashes)) {
      if (hasRoom(run.type.name)) waitMs = Math.min(waitMs, company.askTurn(run, idle));
      if (waitMs > 0) continue;
      this.waiting.delete(run);
      resolve(this.admit(run));
      break;
    }
    return waitMs;
  }

  /** Puts units in line whose time has come, and counts a crash for each lease that has run out. */
  private async sweep(): Promise<void> {
    const promoted = await promoteDue(this.control, STEP_ROWS);
    const expired = await seizeExpired(this.control, [...this.turns.keys()], STEP_ROWS, this.options.leaseSeconds);
    for (const { standing, ...batch } of expired) {
      const type = this.takeTurn(batch);
      const outcome: Outcome =
        standing === "waiting" ? HANDED_BACK : { kind: "crash", inCompany: standing !== "alone" };
      const free = this.slots.take(type.name);
      this.track(batch, () => settleAttempt(this.context, type, batch, outcome).finally(free));
    }
    this.sweepAt = promoted === STEP_ROWS || expired.length === STEP_ROWS ? 0 : performance.now() + BUSY_SWEEP_MS;
  }

  private async idle(taskTypes: string[]): Promise<number> {
    const dueMs = await msUntilDue(this.control, taskTypes);
    this.sweepAt = performance.now() + dueMs;
    this.lockedWaitMs = dueMs > 0 ? LOCKED_WAIT.firstMs : Math.min(this.lockedWaitMs * 2, LOCKED_WAIT.maxMs);
    return Math.min(dueMs + this.lockedWaitMs, this.options.pollMs);
  }

  /** Sends the batch's task type, and its workspace within that type, to the back. */
  private takeTurn({ unit }: Batch): TaskType {
    const turn = this.turns.get(unit.taskType);
    if (!turn) throw new Error(`Claimed work of the unknown task type ${unit.taskType}`);
    this.turns.delete(unit.taskType);
    this.turns.set(unit.taskType, { type: turn.type, after: unit.workspaceId });
    return turn.type;
  }

  private track(batch: Batch, attempt: (signal: AbortSignal) => Promise<unknown>): void {
    const running = attempt(this.leases.hold(batch))
      .catch((err: unknown) => {
        this.options.log.error({ err, unit: batch.unit.key }, "attempt ended unexpectedly; its lease will run out");
      })
      .finally(() => {
        this.leases.drop(batch);
        this.running.delete(running);
        this.dispatcher.wake();
      });
    this.running.add(running);
  }

  private async drain(ms: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await Promise.race([Promise.all(this.running), new Promise((resolve) => (timer = setTimeout(resolve, ms)))]);
    clearTimeout(timer);
  }
}
