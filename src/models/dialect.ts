import type { Failure } from "./failure.js";

/** The parts of a request on which "compatible" servers disagree. */
export interface Dialect {
  format: "json_schema" | "json_object" | "none";
  /** What a JSON schema says beyond the shape. `limits` are those on items and lengths, with the enums. */
  bounds: "limits" | "enums" | "none";
  limitName: "max_tokens" | "max_completion_tokens" | "none";
  temperature: number | undefined;
  /** Added to the output token limit once a reply has shown that the model's reasoning counts toward that limit. */
  reasoningTokens: number;
  /** The highest output token limit to send, once the server has refused a higher one. */
  highestLimit?: number;
  /** How a stream is asked for. With `none` the text comes whole. */
  stream: "with_usage" | "plain" | "none";
}

const FORMAT = /response.?format|schema|json_object|output_config|output.format|structured.output|grammar/i;
const LIMIT = /max.?(completion.?|output.?|new.?)?tokens|in the completion/i;
const TOO_HIGH = /too (large|high|big)|exceed|maximum|at most|less than|range|[<>]=? ?\d/i;
const UNKNOWN =
  /unsupported|not (supported|permitted|allowed)|unrecogni[sz]ed|unknown|unexpected|extra|deprecated|invalid/i;
const LOWER_LIMITS = [4096, 1024];

/** The output token limit that is sent. */
export function limitOf(maxOutputTokens: number, { reasoningTokens, highestLimit = Infinity }: Dialect): number {
  return Math.min(maxOutputTokens + reasoningTokens, highestLimit);
}

/** The dialects to try next, judging by the server's error, the likeliest first. */
export function alternatives(dialect: Dialect, failure: Failure, sentLimit: number): Dialect[] {
  const { kind, complaint, unexplained } = failure;
  const changes: Partial<Dialect>[] = [];
  const namesLimit = dialect.limitName !== "none" && LIMIT.test(complaint);
  if (namesLimit && TOO_HIGH.test(complaint)) {
    changes.push(...LOWER_LIMITS.filter((limit) => limit < sentLimit).map((highestLimit) => ({ highestLimit })));
  } else if (namesLimit && UNKNOWN.test(complaint) && kind !== "too_long") {
    changes.push({ limitName: dialect.limitName === "max_tokens" ? "max_completion_tokens" : "max_tokens" });
    changes.push({ limitName: "none" });
  }
  if (kind === "too_long") return changes.map((change) => ({ ...dialect, ...change }));

  if (dialect.temperature !== undefined && /temperature/i.test(complaint)) changes.unshift({ temperature: undefined });
  if (dialect.format !== "none" && FORMAT.test(complaint)) {
    if (dialect.bounds === "limits") changes.push({ bounds: "enums" });
    changes.push({ bounds: "none" }, { format: "json_object" }, { format: "none" });
  }
  if (dialect.stream !== "none" && /stream|include_usage/i.test(complaint)) {
    changes.push({ stream: "plain" }, { stream: "none" });
  }
  // Gemini refuses a schema that it finds too complex with no more than "invalid argument".
  if (unexplained) changes.push({ bounds: "none" }, { stream: "plain" });
  return changes.map((change) => ({ ...dialect, ...change }));
}
