import { CommanderError } from "commander";
import { WeirApiError, WeirConnectionError, WeirStreamError } from "../../client/errors.js";
import { errorCode, SetupError, toError } from "../../core/errors.js";

export const EXIT = {
  error: 1,
  usage: 2,
  unreachable: 3,
  notFound: 4,
  conflict: 5,
  failed: 6,
  badRows: 7,
  refused: 8,
  backlogFull: 9,
} as const;
type Reason = keyof typeof EXIT;

export class CommandError extends Error {
  constructor(
    readonly reason: Reason,
    message: string,
  ) {
    super(message);
  }
}

const BY_STATUS: Partial<Record<number, Reason>> = {
  400: "usage",
  401: "refused",
  403: "refused",
  404: "notFound",
  409: "conflict",
  413: "usage",
  415: "usage",
  422: "usage",
  429: "backlogFull",
  502: "unreachable",
  503: "unreachable",
  504: "unreachable",
};

/** The flag for each API field whose flag is not simply its name with dashes and without `_id`. */
const FLAGS: Partial<Record<string, string>> = {
  task_type: "type",
  work_unit_key: "unit",
  size: "limit",
  reasoning_level: "level",
};
/** The API fields that come from an argument. */
const ARGUMENTS: Partial<Record<string, string>> = {
  query: "The query",
  content: "The text",
  page_id: "The page's id",
};

function nameOf(field: string): string {
  return ARGUMENTS[field] ?? `--${FLAGS[field] ?? field.replace(/_id$/, "").replaceAll("_", "-")}`;
}

function fromReply({ status, detail }: WeirApiError): CommandError {
  const reason = BY_STATUS[status] ?? "error";
  if (typeof detail !== "string") {
    const problems = detail.map(({ loc, msg }) => (loc.length > 1 ? `${nameOf(String(loc[1]))} ${msg}` : msg));
    return new CommandError(reason, problems.join("; "));
  }
  const text = detail.replace("force=true", "--force").replace("GET queue/pauses", "`weir status`");
  if (status === 401) return new CommandError(reason, `${text} (the key comes from --api-key or WEIR_API_KEY)`);
  return new CommandError(
    reason,
    status >= 500 || reason === "error" ? `The server answered ${status}: ${text}` : text,
  );
}

/** Whatever was thrown, as a reason and a sentence for the user. */
export function interpret(thrown: unknown): CommandError {
  if (thrown instanceof CommandError) return thrown;
  if (thrown instanceof WeirApiError) return fromReply(thrown);
  if (thrown instanceof WeirStreamError) return new CommandError("unreachable", thrown.message);
  const error = toError(thrown);
  let root = error;
  while (root.cause instanceof Error) root = root.cause;
  const why = errorCode(root) ?? root.message;
  if (error instanceof WeirConnectionError) {
    return new CommandError("unreachable", `${error.message} (${why}). Is Weir running there? See --url and WEIR_URL.`);
  }
  // This is how fetch reports a reply that broke off.
  if (error instanceof TypeError && error.message === "terminated") {
    return new CommandError("unreachable", `The server's reply broke off (${why})`);
  }
  return new CommandError("error", error.message);
}

export function explain(thrown: unknown): { code: number; lines: string[] } {
  // Commander has already printed its message.
  if (thrown instanceof CommanderError) return { code: thrown.exitCode === 0 ? 0 : EXIT.usage, lines: [] };
  if (thrown instanceof SetupError) return { code: EXIT.error, lines: `weir: ${thrown.message}`.split("\n") };
  const { reason, message } = interpret(thrown);
  return { code: EXIT[reason], lines: [`weir: ${message}`] };
}
