import type { Schemas } from "./types.js";

type Detail = Schemas["ValidationError"]["detail"];

/** The server answered, with a status other than 2xx. */
export class WeirApiError extends Error {
  override readonly name = "WeirApiError";
  readonly status: number;
  readonly headers: Headers;
  /** For 429 and 503: how long to wait before sending the request again. */
  readonly retryAfterSeconds: number | undefined;

  constructor(
    response: Response,
    /** A sentence, or for a 422 the fields that were refused. */
    readonly detail: Detail,
  ) {
    const text =
      typeof detail === "string" ? detail : detail.map(({ loc, msg }) => `${loc.join(".")} ${msg}`).join("; ");
    super(`${response.status}: ${text}`);
    this.status = response.status;
    this.headers = response.headers;
    const retryAfter = response.headers.get("retry-after") ?? "";
    this.retryAfterSeconds = /^\d+$/.test(retryAfter) ? Number(retryAfter) : undefined;
  }
}

/** No reply came. The request may or may not have taken effect. */
export class WeirConnectionError extends Error {
  override readonly name = "WeirConnectionError";

  constructor(origin: string, cause: unknown) {
    super(`No answer from ${origin}`, { cause });
  }
}

/** A streamed answer began, and broke off before its end. What came of it is incomplete. */
export class WeirStreamError extends Error {
  override readonly name = "WeirStreamError";

  constructor(why: string, cause?: unknown) {
    super(`The answer broke off: ${why}`, { cause });
  }
}

/** A proxy's error page has no detail, so the status text stands in. */
export function detailOf(response: Response, body: unknown): Detail {
  const detail = typeof body === "object" && body !== null && "detail" in body ? body.detail : undefined;
  if (typeof detail === "string" || (Array.isArray(detail) && detail.every(isProblem))) return detail;
  return response.statusText || "The request failed";
}

function isProblem(value: unknown): value is Schemas["ValidationProblem"] {
  return typeof value === "object" && value !== null && "msg" in value && "loc" in value && Array.isArray(value.loc);
}
