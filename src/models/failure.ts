import { z } from "zod";
import { errorCode } from "../core/errors.js";

type FailureKind =
  /** The provider is at fault, whatever the request. */
  | "outage"
  /** This kind and those below are blamed on the request only if the provider serves other requests. */
  | "breakdown"
  | "refused"
  | "too_long";

/** A request that brought no completion. The message is in Weir's own words, because providers echo prompts and keys. */
export class Failure extends Error {
  override name = "Failure";
  readonly retryAfterMs: number;
  /** Whether the provider may have worked on it, and so may charge for it. */
  readonly billable: boolean;
  readonly #complaint: string;

  constructor(
    readonly kind: FailureKind,
    message: string,
    { retryAfterMs = 0, billable = false, complaint = "" } = {},
  ) {
    super(message);
    this.retryAfterMs = retryAfterMs;
    this.billable = billable;
    this.#complaint = complaint;
  }

  /** The provider's error text. Match patterns against it, but never show it. */
  get complaint(): string {
    return this.#complaint;
  }
}

const statusError = z.object({
  status: z.number(),
  message: z.string(),
  error: z.unknown().optional(),
  headers: z.custom<Headers>((headers) => headers instanceof Object && "get" in headers),
});

const UNREACHABLE = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|UND_ERR_CONNECT_TIMEOUT)$|CERT|SSL|TLS/;
const TOO_LONG =
  /context.(length|size|window|limit)|(prompt|input) is too long|(request|tokens'?) (is )?too.large|too many (input )?tokens|maximum (model length|number of tokens)/i;
const NO_CREDIT = /credit|insufficient.quota|billing/i;
const MAX_RETRY_AFTER_MS = 3_600_000;

/** Classifies an error thrown by the OpenAI or the Anthropic SDK. */
export function toFailure(thrown: unknown): Failure {
  const answered = statusError.safeParse(thrown).data;
  if (answered) {
    const { status, headers, message, error } = answered;
    const complaint = `${message} ${JSON.stringify(error)}`;
    const retryAfterMs = readRetryAfter(headers);
    const kind = kindOf(status, complaint, retryAfterMs);
    const told = `The model provider answered ${status}${hint(status, kind, complaint)}`;
    return new Failure(kind, told, { retryAfterMs, complaint });
  }
  if (thrown instanceof z.ZodError || thrown instanceof SyntaxError) {
    return new Failure("breakdown", "The model provider's answer is not a completion: check the base URL");
  }
  const code = deepestCode(thrown) ?? "no error code";
  return UNREACHABLE.test(code)
    ? new Failure("outage", `The model provider cannot be reached (${code})`)
    : new Failure("breakdown", `The connection to the model provider broke (${code})`, { billable: true });
}

function kindOf(status: number, complaint: string, retryAfterMs: number): FailureKind {
  // OpenAI answers 429 to a request that is larger than a whole minute's allowance, which no wait cures.
  if (status === 429) return /request too large/i.test(complaint) ? "too_long" : "outage";
  if (status < 400 || [401, 402, 404, 529].includes(status)) return "outage";
  if (status === 413 || TOO_LONG.test(complaint)) return "too_long";
  if (retryAfterMs > 0) return "outage";
  return status >= 500 || status === 408 || status === 409 ? "breakdown" : "refused";
}

function hint(status: number, kind: FailureKind, complaint: string): string {
  if (kind === "too_long") return ": the prompt and the reply's limit are too long for the model";
  if (status < 400) return ", a redirect: check the base URL";
  if (status === 402 || NO_CREDIT.test(complaint)) return ": check the account's credit";
  if (status === 401 || status === 403) return ": check the API key";
  if (status === 404 || /(invalid|unknown|valid) model|model.not.found/i.test(complaint)) {
    return ": check the model's name and the base URL";
  }
  return status === 429 ? ": its rate limit is reached" : "";
}

/** The wait in milliseconds, or 0. The headers may give it in milliseconds, in seconds or as a date. */
function readRetryAfter(headers: Headers): number {
  const given = headers.get("retry-after") ?? "";
  const readings = [Number(headers.get("retry-after-ms")), Number(given) * 1000, Date.parse(given) - Date.now()];
  return Math.min(readings.find((ms) => ms > 0) ?? 0, MAX_RETRY_AFTER_MS);
}

function deepestCode(thrown: unknown): string | undefined {
  return thrown instanceof Error ? (deepestCode(thrown.cause) ?? errorCode(thrown)) : undefined;
}
