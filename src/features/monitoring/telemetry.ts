import type { Logger } from "../../core/log.js";
import type { Database } from "../../db/database.js";
import type { Listener } from "../../db/listener.js";
import type { Account } from "../../models/ledger.js";
import type { Spent } from "../../models/meter.js";
import { OUTCOME_LABELS, type OutcomeLabel, type Observer } from "../../queue/observer.js";
import type { Batch, Declaration } from "../../queue/task.js";
import type { Answered, Incoming, ModelCall } from "./activity.js";
import { readDepth, type Depth } from "../../queue/depth.js";
import { exportProtocol } from "./exporting.js";
import { glance } from "./glance.js";
import { Instruments, processMetrics } from "./instruments.js";
import { queueGauges } from "./queue-gauges.js";
import type { Tracing } from "./tracing.js";
import { TypeLabels } from "./type-labels.js";

/** Well within the 10 s that Prometheus waits by default. */
const DEPTH = { patienceMs: 4000, keepMs: 1000 };
const PING = { patienceMs: 1000, keepMs: 0 };

const secondsSince = (start: number): number => (performance.now() - start) / 1000;

export async function startTelemetry(db: Database, log: Logger): Promise<Telemetry> {
  const protocol = exportProtocol(process.env, log);
  const tracing = protocol && (await (await import("./tracing.js")).startTracing(protocol, log));
  // Connections of its own, so that a busy process does not look like one without a database.
  return new Telemetry(db.sibling({ poolSize: 2, queryTimeoutMs: DEPTH.patienceMs }), tracing, log);
}

/** Turns what one process does into metrics and, if they are asked for, spans. */
export class Telemetry implements Observer {
  private readonly instruments = new Instruments();
  private readonly types = new TypeLabels();
  private readonly depth: () => Promise<Depth[] | undefined>;
  private readonly ping: () => Promise<boolean | undefined>;

  constructor(
    private readonly db: Database,
    private readonly tracing: Tracing | undefined,
    log: Logger,
  ) {
    const read = (): Promise<Depth[]> =>
      readDepth(db).catch((err: unknown) => {
        log.warn({ err }, "the queue's metrics could not be read");
        throw err;
      });
    this.depth = glance(read, DEPTH);
    this.ping = glance(() => db.isUp(), PING);
  }

  watch(taskTypes: Declaration[], listener: Listener | undefined): void {
    if (listener) this.instruments.watchListener(listener.health);
    for (const { name } of taskTypes) {
      this.types.add(name);
      // A counter that first appears at 1 shows no increase, and so would hide the first failure.
      for (const outcome of OUTCOME_LABELS) this.count(name, outcome, 0, 0);
    }
  }

  claimed({ unit, items, waitedSeconds = 0 }: Batch): void {
    const labels = { task_type: this.types.of(unit.taskType) };
    this.instruments.waits.observe(labels, Math.max(waitedSeconds, 0));
    const weight = items.reduce((sum, item) => sum + item.weight, 0);
    if (weight > 0) this.instruments.tokens.observe(labels, weight);
  }

  async around<T>(batch: Batch, attempt: () => Promise<T>): Promise<T> {
    const started = performance.now();
    try {
      return await (this.tracing ? this.tracing.batch(batch, attempt) : attempt());
    } finally {
      this.instruments.runs.observe({ task_type: this.types.of(batch.unit.taskType) }, secondsSince(started));
    }
  }

  ended(batch: Batch, outcome: OutcomeLabel): void {
    this.count(this.types.of(batch.unit.taskType), outcome, 1, batch.items.length);
    this.tracing?.batchEnded(batch, outcome);
  }

  readonly onModelCall = (call: ModelCall): ((spent: Spent) => void) => {
    const started = performance.now();
    const endSpan = this.tracing?.modelCall(call);
    const labels = { task_type: call.purpose, model: call.model };
    const { modelCalls, modelTokens, modelTimes } = this.instruments;
    return (spent) => {
      modelCalls.inc({ ...labels, outcome: spent.failed ? "failed" : "completed" });
      for (const direction of ["input", "output"] as const) {
        modelTokens.inc({ ...labels, direction }, Math.max(spent[direction], 0));
      }
      modelTimes.observe(labels, secondsSince(started));
      endSpan?.(spent);
    };
  };

  readonly onUnsupported = ({ purpose, model }: Account, count: number): void => {
    this.instruments.unsupported.inc({ task_type: purpose, model }, count);
  };

  async request(incoming: Incoming, answer: () => Promise<Answered>): Promise<void> {
    const started = performance.now();
    const { route, status } = await (this.tracing && incoming.traced
      ? this.tracing.request(incoming, answer)
      : answer());
    const labels = { method: incoming.method, route: route ?? "(none)" };
    this.instruments.requests.inc({ ...labels, status });
    this.instruments.requestTimes.observe(labels, secondsSince(started));
  }

  /** In Prometheus's text format. It answers whatever state the database is in. */
  async scrape(): Promise<string> {
    const registries = [queueGauges(await this.depth(), this.types), this.instruments.registry, processMetrics()];
    return (await Promise.all(registries.map((registry) => registry.metrics()))).join("\n");
  }

  async databaseAnswers(): Promise<boolean> {
    return (await this.ping()) ?? false;
  }

  async stop(): Promise<void> {
    await Promise.all([this.tracing?.stop(), this.db.close()]);
  }

  private count(task_type: string, outcome: OutcomeLabel, batches: number, items: number): void {
    const labels = { task_type, outcome };
    this.instruments.batches.inc(labels, batches);
    this.instruments.items.inc(labels, items);
  }
}
