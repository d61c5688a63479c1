/** What went wrong, in terms a caller can act on. The HTTP layer maps each code to a status. */
export type ErrorCode =
  | "bad_request"
  | "unauthorized"
  | "forbidden"
  | "disabled"
  | "not_found"
  | "conflict"
  | "too_large"
  | "unsupported_media"
  | "invalid"
  | "backlog_full"
  | "limited"
  | "bad_gateway"
  | "unavailable";

/** An error whose message is written for the caller and is safe to show. */
export class WeirError extends Error {
  readonly retryAfterSeconds: number | undefined;

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions & { retryAfterSeconds?: number },
  ) {
    super(message, options);
    this.retryAfterSeconds = options?.retryAfterSeconds;
    this.name = "WeirError";
  }
}

/** Weir cannot start as it is set up. The message names the remedy, and is shown without a stack. */
export class SetupError extends Error {
  override name = "SetupError";
}

export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

/** The `code` of a Node system error, a PostgreSQL error (its SQLSTATE) or a WeirError. */
export function errorCode(thrown: unknown): string | undefined {
  return thrown instanceof Error && "code" in thrown && typeof thrown.code === "string" ? thrown.code : undefined;
}

/** One thing wrong with one field of a request, in the shape that Honcho's clients parse. */
export interface Problem {
  type: string;
  loc: (string | number)[];
  msg: string;
  input: string | number | boolean | null;
}

export class FieldError extends WeirError {
  constructor(readonly problems: Problem[]) {
    super("invalid", problems.map(({ loc, msg }) => `${loc.join(".")}: ${msg}`).join("; "));
  }

  static inBody(path: Problem["loc"], type: string, msg: string): FieldError {
    return new FieldError([{ type, loc: ["body", ...path], msg, input: null }]);
  }
}
