import type { Logger } from "../../core/log.js";
import type { Environment } from "../../core/settings/load.js";

export type Protocol = "http/protobuf" | "http/json";

/** How the standard settings ask for spans to be sent, if they do. A mistake in them costs the spans, not the start. */
export function exportProtocol(environment: Environment, log: Logger): Protocol | undefined {
  const read = (...names: string[]): string | undefined =>
    names.map((name) => environment[`OTEL_${name}`]?.trim().toLowerCase()).find(Boolean);
  const endpoint = read("EXPORTER_OTLP_TRACES_ENDPOINT", "EXPORTER_OTLP_ENDPOINT");
  const exporter = read("TRACES_EXPORTER") ?? (endpoint ? "otlp" : "none");
  const protocol = read("EXPORTER_OTLP_TRACES_PROTOCOL", "EXPORTER_OTLP_PROTOCOL") ?? "http/protobuf";
  if (read("SDK_DISABLED") === "true" || exporter === "none") return undefined;

  if (!exporter.split(/\s*,\s*/).includes("otlp")) {
    log.warn("Tracing is off: OTEL_TRACES_EXPORTER must be otlp or none");
  } else if (endpoint && !(/^https?:\/\//.test(endpoint) && URL.canParse(endpoint))) {
    log.warn("Tracing is off: the OTLP endpoint must be a URL like http://localhost:4318");
  } else if (protocol !== "http/protobuf" && protocol !== "http/json") {
    log.warn("Tracing is off: the OTLP protocol must be http/protobuf or http/json");
  } else return protocol;
  return undefined;
}
