const MAX_WAIT_SECONDS = 10 * 365 * 86_400;

function checkWait(seconds: number): number {
  if (typeof seconds === "number" && seconds >= 0 && seconds <= MAX_WAIT_SECONDS) return seconds;
  throw new RangeError(`seconds must be a number from 0 to ${MAX_WAIT_SECONDS}`);
}

/** Thrown by a handler: the task fails now, without retries. */
export class PermanentError extends Error {
  override name = "PermanentError";
}

/** Thrown by a handler: the attempt has failed, and this wait replaces the usual backoff. */
export class RetryError extends Error {
  override name = "RetryError";
  readonly seconds: number;

  constructor(message: string, { seconds, ...options }: { seconds: number; cause?: unknown }) {
    super(message, options);
    this.seconds = checkWait(seconds);
  }
}

/** Thrown by a handler: the task runs again later, and this attempt does not count. */
export class Postpone extends Error {
  override name = "Postpone";
  readonly seconds: number;

  constructor({ seconds }: { seconds: number }) {
    super("Postponed");
    this.seconds = checkWait(seconds);
  }
}
