import { Duty, type Service } from "../core/duty.js";
import type { Logger } from "../core/log.js";
import type { Database } from "../db/database.js";
import type { Listener } from "../db/listener.js";
import { HandBack, runAttempt, settleAttempt, type AttemptContext } from "./attempt.js";
import { claim } from "./claim.js";
import { drainIntake, type OnIntake } from "./intake.js";
import { Leases } from "./leases.js";
import type { Observer } from "./observer.js";
import type { RetryPolicy } from "./settlement.js";
import { Settler } from "./settler.js";
import { Slots } from "./slots.js";
import type { Batch, TaskType } from "./task.js";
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
  observer?: Observer;
  onIntake?: OnIntake;
}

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
  /** Each type with the workspace that it served last, the longest unserved type first. */
  private readonly turns: Map<string, { type: TaskType; after: string }>;
  /** Half the slots, if they are many: one half can then settle while the other is claimed. */
  private readonly maxClaim: number;
  private sweepAt = 0;
  private lockedWaitMs = LOCKED_WAIT.firstMs;

  constructor(private readonly options: WorkerOptions) {
    const { db, log, leaseSeconds, listener, policy, observer } = options;
    // One connection each for claiming, settling and renewing, and one for hints.
    this.control = db.sibling({
      poolSize: 4,
      queryTimeoutMs: 10_000,
      idleTransactionMs: leaseSeconds * 1000,
      indexesOnly: true,
    });
    this.leases = new Leases(this.control, leaseSeconds, log);
    this.maxClaim = Math.max(Math.ceil(options.slots / 2), 64);
    this.slots = new Slots(options.slots, options.reserved ?? {}, options.taskTypes);
    this.context = {
      db: this.control,
      settler: new Settler(this.control, db, this.abandon.signal),
      policy,
      log,
      observer,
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
    this.leases.start();
    for (const duty of this.duties) duty.start();
  }

  /** Final: a stopped worker is not started again. */
  async stop(): Promise<void> {
    await Promise.all(this.duties.map((duty) => duty.stop()));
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
    if (this.slots.vacancy().count === 0) return this.options.pollMs;
    if (performance.now() >= this.sweepAt) await this.sweep();
    const { batches, taskTypes } = await this.claimBatches();
    if (batches.length === 0) return this.idle(taskTypes);
    for (const batch of batches) this.startAttempt(batch);
    this.sweepAt = Math.min(this.sweepAt, performance.now() + BUSY_SWEEP_MS);
    this.lockedWaitMs = LOCKED_WAIT.firstMs;
    return 0;
  }

  /** Claims for the free slots. `taskTypes` are those that had a slot, and so were asked for. */
  private async claimBatches(): Promise<{ batches: Batch[]; taskTypes: string[] }> {
    const { count, hasRoom } = this.slots.vacancy();
    const wants = [...this.turns]
      .filter(([name]) => hasRoom(name))
      .map(([taskType, { after }]) => ({ taskType, after }));
    const batches = await claim(this.control, wants, Math.min(count, this.maxClaim), this.options.leaseSeconds);
    return { batches, taskTypes: wants.map(({ taskType }) => taskType) };
  }

  private startAttempt(batch: Batch): void {
    const { observer } = this.options;
    const type = this.takeTurn(batch);
    observer?.claimed(batch);
    this.track(batch, (signal) => {
      const attempt = (): Promise<unknown> => runAttempt(this.context, type, batch, signal);
      return observer ? observer.around(batch, attempt) : attempt();
    });
  }

  /** Puts units in line whose time has come, and counts a crash for each lease that has run out. */
  private async sweep(): Promise<void> {
    const promoted = await promoteDue(this.control, STEP_ROWS);
    const expired = await seizeExpired(this.control, [...this.turns.keys()], STEP_ROWS, this.options.leaseSeconds);
    for (const batch of expired) {
      const type = this.takeTurn(batch);
      this.track(batch, () => settleAttempt(this.context, type, batch, { kind: "crash" }));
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
    const free = this.slots.take(batch.unit.taskType);
    const running = attempt(this.leases.hold(batch))
      .catch((err: unknown) => {
        this.options.log.error({ err, unit: batch.unit.key }, "attempt ended unexpectedly; its lease will run out");
      })
      .finally(() => {
        free();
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
