import { ROOT_CONTEXT, SpanKind, SpanStatusCode, trace, TraceFlags } from "@opentelemetry/api";
import type { Attributes, Link, Span, SpanOptions, Tracer } from "@opentelemetry/api";
import { parseTraceParent, setGlobalErrorHandler, TraceState } from "@opentelemetry/core";
import { defaultResource, detectResources, envDetector, resourceFromAttributes } from "@opentelemetry/resources";
import { BasicTracerProvider, BatchSpanProcessor } from "@opentelemetry/sdk-trace-base";
import { errorCode, toError } from "../../core/errors.js";
import type { Logger } from "../../core/log.js";
import { version } from "../../core/package.js";
import { currentTrace } from "../../core/trace.js";
import { id } from "../../http/schemas/fields.js";
import { EMBED } from "../../models/embedding/embedder.js";
import type { Spent } from "../../models/meter.js";
import type { OutcomeLabel } from "../../queue/observer.js";
import type { Batch } from "../../queue/task.js";
import type { Answered, Incoming, ModelCall } from "./activity.js";
import type { Protocol } from "./exporting.js";
import { glance } from "./glance.js";

const EXPORTERS = {
  "http/protobuf": () => import("@opentelemetry/exporter-trace-otlp-proto"),
  "http/json": () => import("@opentelemetry/exporter-trace-otlp-http"),
};
const FLUSH_MS = 5000;

/** The SDK reads the other OTEL_ settings itself. No provider is registered, so users' handlers may have their own. */
export async function startTracing(protocol: Protocol, log: Logger): Promise<Tracing> {
  const { OTLPTraceExporter } = await EXPORTERS[protocol]();
  const warn = (error: unknown): void => {
    log.warn({ reason: toError(error).message, code: errorCode(error) }, "spans could not be exported");
  };
  setGlobalErrorHandler(warn);
  const provider = new BasicTracerProvider({
    resource: defaultResource()
      .merge(resourceFromAttributes({ "service.name": "weir", "service.version": version }))
      .merge(detectResources({ detectors: [envDetector] })),
    spanProcessors: [new BatchSpanProcessor(new OTLPTraceExporter())],
    // Enough for a full batch in which every message came in a request of its own.
    spanLimits: { linkCountLimit: 200 },
  });
  log.info({ protocol }, "exporting spans");
  const stop = glance(() => provider.shutdown().catch(warn), { patienceMs: FLUSH_MS, keepMs: Infinity });
  return new Tracing(provider.getTracer("weir", version), stop);
}

/** Attributes hold ids and counts. Errors' messages stay out, since they can quote users' text. */
export class Tracing {
  private readonly batches = new WeakMap<Batch, Span>();

  constructor(
    private readonly tracer: Tracer,
    /** Sends the spans that are left. */
    readonly stop: () => Promise<unknown>,
  ) {}

  async request(incoming: Incoming, answer: () => Promise<Answered>): Promise<Answered> {
    const { method, originalMethod, path, traceparent, tracestate } = incoming;
    const attributes: Attributes = {
      "http.request.method": method,
      "http.request.method_original": method === originalMethod ? undefined : originalMethod,
      "url.path": withoutText(path),
      "url.scheme": incoming.scheme,
      "network.protocol.version": incoming.httpVersion,
    };
    const name = method === "_OTHER" ? "HTTP" : method;
    const span = this.start(name, { kind: SpanKind.SERVER, attributes }, traceparent, tracestate);
    return within(span, async () => {
      const answered = await answer();
      const { route, status } = answered;
      if (route) span.updateName(`${name} ${route}`).setAttribute("url.path", withoutText(path, route));
      span.setAttributes({ "http.route": route, "http.response.status_code": status });
      if (status >= 500) markFailed(span, String(status));
      return answered;
    });
  }

  /** A batch serves many requests, so it starts a trace of its own and links to theirs. */
  batch<T>(batch: Batch, attempt: () => Promise<T>): Promise<T> {
    const { unit, items, waitedSeconds } = batch;
    const attributes: Attributes = {
      "messaging.system": "weir",
      "messaging.operation.name": "process",
      "messaging.operation.type": "process",
      "messaging.destination.name": unit.taskType,
      "messaging.batch.message_count": items.length,
      "weir.task_type": unit.taskType,
      "weir.workspace_id": unit.workspaceId,
      "weir.work_unit_key": unit.key,
      "weir.batch.items": items.length,
      "weir.batch.tokens": items.reduce((sum, { weight }) => sum + weight, 0),
      "weir.batch.wait_seconds": waitedSeconds,
    };
    const span = this.start(`process ${unit.taskType}`, { kind: SpanKind.CONSUMER, attributes, links: linksOf(batch) });
    this.batches.set(batch, span);
    return within(span, attempt);
  }

  batchEnded(batch: Batch, outcome: OutcomeLabel): void {
    const span = this.batches.get(batch)?.setAttribute("weir.batch.outcome", outcome);
    if (span && outcome !== "completed" && outcome !== "postponed") markFailed(span, outcome);
  }

  modelCall({ provider, model, purpose }: ModelCall): (spent: Spent) => void {
    const operation = purpose === EMBED ? "embeddings" : "chat";
    const attributes = {
      "gen_ai.operation.name": operation,
      "gen_ai.provider.name": provider,
      "gen_ai.request.model": model,
    };
    const span = this.start(`${operation} ${model}`, { kind: SpanKind.CLIENT, attributes }, currentTrace.getStore());
    return ({ failed, errorType = "_OTHER", input, output }) => {
      span.setAttributes({ "gen_ai.usage.input_tokens": input, "gen_ai.usage.output_tokens": output });
      if (failed) markFailed(span, errorType);
      span.end();
    };
  }

  private start(name: string, options: SpanOptions, traceparent = "", tracestate = ""): Span {
    const parent = parseTraceParent(traceparent);
    const traceState = tracestate ? new TraceState(tracestate) : undefined;
    const context = parent
      ? trace.setSpanContext(ROOT_CONTEXT, { ...parent, traceState, isRemote: true })
      : ROOT_CONTEXT;
    return this.tracer.startSpan(name, options, context);
  }
}

function markFailed(span: Span, errorType: string): void {
  span.setStatus({ code: SpanStatusCode.ERROR }).setAttribute("error.type", errorType);
}

/** Keeps the parts of a path that are ids or belong to its route. Any other could be a user's text, or a key. */
function withoutText(path: string, route = ""): string {
  const fixed = route.split("/");
  const isPlain = (part: string): boolean => part === "" || fixed.includes(part) || id.safeParse(part).success;
  return path
    .split("/")
    .map((part) => (isPlain(part) ? part : "REDACTED"))
    .join("/");
}

function within<T>(span: Span, work: () => Promise<T>): Promise<T> {
  const { traceId, spanId, traceFlags } = span.spanContext();
  return currentTrace.run(`00-${traceId}-${spanId}-0${traceFlags & TraceFlags.SAMPLED}`, work).finally(() => {
    span.end();
  });
}

function linksOf({ items }: Batch): Link[] {
  return [...new Set(items.map((item) => item.trace))].flatMap((traceparent) => {
    const context = parseTraceParent(traceparent ?? "");
    return context && context.traceFlags & TraceFlags.SAMPLED ? { context } : [];
  });
}
