/** The parts of a request on which "compatible" servers disagree. */
export interface Dialect {
  format: "json_schema" | "json_object" | "none";
  limitName: "max_tokens" | "max_completion_tokens" | "none";
  temperature: number | undefined;
  /** Added to the output token limit once a reply has shown that the model's reasoning counts toward that limit. */
  reasoningTokens: number;
}

const FORMAT = /response_format|json_schema|json_object|output_config|output.format|structured.output|grammar/i;
const LIMIT = /max_(completion_)?tokens/i;
const UNKNOWN =
  /unsupported|not supported|unrecogni[sz]ed|unknown|unexpected|not (permitted|allowed)|extra|deprecated/i;

/** The dialects to try next, judging by the server's error message, the likeliest first. */
export function alternatives(dialect: Dialect, complaint: string): Dialect[] {
  const changes: Partial<Dialect>[] = [];
  if (dialect.temperature !== undefined && /temperature/i.test(complaint)) changes.push({ temperature: undefined });
  if (dialect.limitName !== "none" && LIMIT.test(complaint) && UNKNOWN.test(complaint)) {
    changes.push({ limitName: dialect.limitName === "max_tokens" ? "max_completion_tokens" : "max_tokens" });
    changes.push({ limitName: "none" });
  }
  if (dialect.format !== "none" && FORMAT.test(complaint)) changes.push({ format: "json_object" }, { format: "none" });
  return changes.map((change) => ({ ...dialect, ...change }));
}
