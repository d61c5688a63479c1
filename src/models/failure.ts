import { z } from "zod";
import { errorCode } from "../core/errors.js";
import { OutgoingError } from "../core/outgoing/errors.js";

type FailureKind =
  /** The provider is at fault, whatever the request. */
  | "outage"
  /** This kind and those below are the request's fault only if a probe passes. */
  | "breakdown"
  | "refused"
  | "too_long";

interface Details {
  retryAfterMs?: number;
  /** Whether the provider may have worked on it, and so may charge for it. */
  billable?: boolean;
  /** Set if too many calls at once could be the cause. */
  load?: "timeout" | "busy";
  /** The provider's error text. Match patterns against it, but never show it. */
  complaint?: string;
  /** The provider found the request invalid, for no reason that Weir knows. */
  unexplained?: boolean;
}

/** A request that brought no completion. The message is in Weir's own words, because providers echo prompts and keys. */
export class Failure extends Error {
  override name = "Failure";
  /** How many requests ended in it, with other wordings and a second try. */
  requests = 1;
  readonly retryAfterMs: number;
  readonly billable: boolean;
  readonly load: Details["load"];
  readonly unexplained: boolean;
  readonly #complaint: string;

  constructor(
    readonly kind: FailureKind,
    message: string,
    { retryAfterMs = 0, billable = false, load, complaint = "", unexplained = false }: Details = {},
  ) {
    super(message);
    this.retryAfterMs = retryAfterMs;
    this.billable = billable;
    this.load = load;
    this.unexplained = unexplained;
    this.#complaint = complaint;
  }

  get complaint(): string {
    return this.#complaint;
  }
}

/** Whether the same request is worth sending again at once. */
export function mayPass(error: unknown): boolean {
  if (!(error instanceof Failure) || error.load || error.retryAfterMs > 0) return false;
  return ["breakdown", "refused"].includes(error.kind);
}

const statusError = z.object({
  status: z.number(),
  message: z.string(),
  error: z.unknown().optional(),
  headers: z.custom<Headers>((headers) => headers instanceof Object && "get" in headers),
});

const UNREACHABLE = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|UND_ERR_CONNECT_TIMEOUT)$|CERT|SSL|TLS/;
const UNTRUSTED = /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY_LEAF)|CERT_UNTRUSTED/;
const TOO_LONG =
  /context.(length|size|window|limit)|(prompt|input) is too long|(request|tokens'?) (is )?too.large|too many (input )?tokens|maximum (model length|number of tokens)/i;
/** Not "billing" or "quota": Gemini and Groq say those of an ordinary rate limit. */
const NO_CREDIT =
  /insufficient.(quota|credit|balance|fund)|(no|out of|more) credits|credits? (balance|(are|is) depleted)|billing.(hard.limit|not.active|is not (active|enabled))/i;
const BAD_KEY = /api.?key.{0,12}(not valid|invalid|expired)|(invalid|incorrect|valid) (x-)?api.?key/i;
const BAD_MODEL = /(invalid|unknown|valid) model|model.not.found/i;
const MODERATED = /moderation|flagged|guardrail|content.(filter|policy|management)|prohibited.content/i;
const LOAD = new Map<number, Details["load"]>([
  ...[408, 504, 524].map((status) => [status, "timeout"] as const),
  ...[429, 503, 529].map((status) => [status, "busy"] as const),
]);
const MAX_RETRY_AFTER_MS = 3_600_000;

/** Classifies an error thrown by the OpenAI or the Anthropic SDK. */
export function toFailure(thrown: unknown): Failure {
  if (thrown instanceof Failure) return thrown;
  const answered = statusError.safeParse(thrown).data;
  if (answered) {
    const { status, headers, message, error } = answered;
    return ofStatus(status, `${message} ${JSON.stringify(error)}`, headers);
  }
  if (thrown instanceof z.ZodError || thrown instanceof SyntaxError) {
    return new Failure("breakdown", "The model provider's answer is not a completion: check the base URL");
  }
  return ofConnection(withCauses(thrown));
}

const errorInBody = z.object({
  error: z.union([z.string().min(1), z.looseObject({}).refine((error) => Object.keys(error).length > 0)]),
});
const statusInBody = z.object({ code: z.coerce.number().int().min(400).max(599) });

/** Throws the error that a reply with status 200 holds. A gateway that has already sent its headers can do no better. */
export function throwErrorIn(body: unknown): void {
  const { error } = errorInBody.safeParse(body).data ?? {};
  if (error === undefined) return;
  const complaint = JSON.stringify(error);
  const status = statusInBody.safeParse(error).data?.code ?? (/rate.limit/i.test(complaint) ? 429 : 502);
  throw ofStatus(status, complaint, new Headers());
}

function ofStatus(status: number, complaint: string, headers: Headers): Failure {
  const retryAfterMs = readRetryAfter(headers, status === 429 ? complaint : "");
  const kind = kindOf(status, complaint, retryAfterMs);
  const cause = hint(status, kind, complaint);
  return new Failure(kind, `The model provider answered ${status}${cause}`, {
    retryAfterMs,
    complaint,
    load: kind === "too_long" || NO_CREDIT.test(complaint) ? undefined : LOAD.get(status),
    unexplained: [400, 422].includes(status) && cause === "",
  });
}

function ofConnection(errors: Error[]): Failure {
  const own = errors.find((error) => error instanceof OutgoingError);
  if (own?.code.startsWith("PROXY_")) return new Failure("outage", own.message);
  if (own?.code === "REPLY_TOO_LARGE") return new Failure("breakdown", own.message, { billable: true });
  const code = errors.flatMap((error) => errorCode(error) ?? []).at(-1) ?? "no error code";
  if (UNTRUSTED.test(code)) {
    const remedy = "for a private CA, name its certificate's file in NODE_EXTRA_CA_CERTS";
    return new Failure("outage", `The model provider's certificate is not trusted (${code}): ${remedy}`);
  }
  return UNREACHABLE.test(code)
    ? new Failure(
        "outage",
        `The model provider cannot be reached (${code}): check the base URL, and that its server runs`,
      )
    : new Failure("breakdown", `The connection to the model provider broke (${code})`, { billable: true });
}

function kindOf(status: number, complaint: string, retryAfterMs: number): FailureKind {
  // OpenAI answers 429 to a request that is larger than a whole minute's allowance, which no wait cures.
  if (status === 429) return /request too large/i.test(complaint) ? "too_long" : "outage";
  if (status < 400 || [401, 402, 404, 529].includes(status)) return "outage";
  if (status === 413 || TOO_LONG.test(complaint)) return "too_long";
  const isBreakdown = status >= 500 || status === 408;
  // A gateway may put Retry-After on each of its errors, also on one that a single request causes.
  if (retryAfterMs > 0 && (status === 503 || !isBreakdown)) return "outage";
  return isBreakdown || status === 409 ? "breakdown" : "refused";
}

function hint(status: number, kind: FailureKind, complaint: string): string {
  if (kind === "too_long") return ": the prompt and the reply's limit are too long for the model";
  if (status < 400) return ", a redirect: check the base URL";
  // First, since such an error may quote the prompt.
  if (kind === "refused" && MODERATED.test(complaint)) return ": its moderation refused the text";
  if (status === 402 || NO_CREDIT.test(complaint)) return ": check the account's credit";
  if (status === 429) return ": its rate limit is reached";
  if (status === 401 || status === 403 || BAD_KEY.test(complaint)) return ": check the API key";
  return status === 404 || BAD_MODEL.test(complaint) ? ": check the model's name and the base URL" : "";
}

/** The wait in milliseconds, or 0. Headers give it in milliseconds, in seconds or as a date; Google's is in the body. */
function readRetryAfter(headers: Headers, body: string): number {
  const given = headers.get("retry-after") ?? "";
  const readings = [
    Number(headers.get("retry-after-ms")),
    Number(given) * 1000,
    Date.parse(given) - Date.now(),
    Number(/retryDelay\W{1,16}([\d.]+)s/.exec(body)?.[1]) * 1000,
  ];
  return Math.min(readings.find((ms) => ms > 0) ?? 0, MAX_RETRY_AFTER_MS);
}

/** The deepest cause comes last. */
function withCauses(thrown: unknown): Error[] {
  return thrown instanceof Error ? [thrown, ...withCauses(thrown.cause)] : [];
}
