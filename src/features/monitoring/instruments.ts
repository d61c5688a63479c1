import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";

const SECONDS = [0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300, 1800];
const TOKENS = [16, 64, 256, 512, 1024, 2048, 4096, 16_384, 65_536];

/** What this process counts. Every label has few values: none is a workspace, a session or a path. */
export class Instruments {
  readonly registry = new Registry();

  readonly waits = this.histogram("batch_wait_seconds", "Time from ready to claimed", SECONDS, ["task_type"]);
  readonly runs = this.histogram("batch_run_seconds", "Time from claimed to committed", SECONDS, ["task_type"]);
  readonly tokens = this.histogram("batch_tokens", "Weight of claimed batches that have one", TOKENS, ["task_type"]);
  readonly batches = this.counter("batches_total", "Attempts, by how they ended", ["task_type", "outcome"]);
  readonly items = this.counter("items_total", "The items of those attempts", ["task_type", "outcome"]);

  readonly modelCalls = this.counter("model_calls_total", "Requests to models", ["task_type", "model", "outcome"]);
  readonly modelTokens = this.counter("model_tokens_total", "Tokens of models", ["task_type", "model", "direction"]);
  readonly modelTimes = this.histogram("model_call_seconds", "Time of a request", SECONDS, ["task_type", "model"]);
  readonly unsupported = this.counter("model_unsupported_total", "Statements dropped", ["task_type", "model"]);

  readonly requests = this.counter("http_requests_total", "Requests answered", ["method", "route", "status"]);
  readonly requestTimes = this.histogram("http_request_seconds", "Time to answer", SECONDS, ["method", "route"]);

  watchListener(health: { hearing: boolean; connections: number }): void {
    const registers = [this.registry];
    new Gauge({
      name: "weir_listener_up",
      help: "Whether the LISTEN connection heard its last probe",
      registers,
      collect() {
        this.set(Number(health.hearing));
      },
    });
    new Counter({
      name: "weir_listener_reconnects_total",
      help: "Times that the LISTEN connection was replaced",
      registers,
      collect() {
        this.reset();
        this.inc(Math.max(health.connections - 1, 0));
      },
    });
  }

  private counter(name: string, help: string, labelNames: string[]): Counter {
    return new Counter({ name: `weir_${name}`, help, labelNames, registers: [this.registry] });
  }

  private histogram(name: string, help: string, buckets: number[], labelNames: string[]): Histogram {
    return new Histogram({ name: `weir_${name}`, help, buckets, labelNames, registers: [this.registry] });
  }
}

/** prom-client's gauges whose names are those of counters. Dashboards use the names, so the type gives way. */
const MISNAMED = ["handles", "requests", "resources"].map((kind) => `nodejs_active_${kind}_total`);

let shared: Registry | undefined;

/** Node's own figures. Their collectors cannot be stopped, so they start once, at the first scrape. */
export function processMetrics(): Registry {
  if (shared) return shared;
  collectDefaultMetrics({ register: (shared = new Registry()) });
  for (const name of MISNAMED) Object.assign(shared.getSingleMetric(name) ?? {}, { type: "untyped" });
  return shared;
}
