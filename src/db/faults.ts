import pg from "pg";
import { errorCode, toError, WeirError } from "../core/errors.js";
import { ConnectionError } from "./connect/failure.js";

// Connection, resource and shutdown classes; a read-only standby; lock and idle-transaction time-outs.
const TRANSIENT_STATE = /^(08|53|57|58|25006|25P0[34]|55P03)/;
// By code, since the severity comes in the server's language.
const LOST_STATE = /^(08|57P|25006|25P0[34])/;

/**
 * Turns a transient driver error into `unavailable`, and leaves errors of the statement itself alone.
 * Whatever does not come from the server is a failure to reach it, or a value that could not be sent.
 */
export function classify(thrown: unknown): unknown {
  if (thrown instanceof pg.DatabaseError) dropQuotedValues(thrown);
  const transient =
    thrown instanceof pg.DatabaseError
      ? TRANSIENT_STATE.test(thrown.code ?? "") || thrown.severity === "FATAL"
      : !(thrown instanceof TypeError || thrown instanceof RangeError);
  if (!transient) return thrown;
  return new WeirError("unavailable", "The database is unavailable or busy; try again shortly", { cause: thrown });
}

/** Keeps users' data out of logs and `last_error`. Only errors about data quote values; others quote names. */
function dropQuotedValues(error: pg.DatabaseError): void {
  const { code = "", message } = error;
  if (!/^(22|P0)/.test(code) && !/ts(query|vector)/.test(message)) return;
  const safe = message.replace(/["«»„“].*["«»“”]/s, '"…"');
  error.stack = error.stack?.replace(message, () => safe);
  error.message = safe;
}

export function isUnavailable(thrown: unknown): thrown is WeirError {
  return errorCode(thrown) === "unavailable";
}

/** A wrong or missing password, an unknown database, a missing right or a TLS mismatch: waiting will not mend these. */
export function isRefusal(cause: unknown): boolean {
  return cause instanceof ConnectionError ? cause.refused : errorCode(cause) === "42501";
}

/** The connection is gone, silent or read-only, and must not be used again. */
export function breaksConnection(thrown: unknown): boolean {
  if (!isUnavailable(thrown)) return false;
  const { cause } = thrown;
  return !(cause instanceof pg.DatabaseError) || cause.severity === "FATAL" || LOST_STATE.test(cause.code ?? "");
}

/** Deadlock or serialization failure: the same transaction can succeed if simply run again. */
export function isCollision(thrown: unknown): boolean {
  const code = errorCode(thrown);
  return code === "40P01" || code === "40001";
}

/** A lock was not granted in time. */
export function isLockWait(thrown: unknown): boolean {
  return isUnavailable(thrown) && errorCode(thrown.cause) === "55P03";
}

/** A statement ran out of time, memory or temporary space, which it may well do again on a healthy server. */
export function isOverrun(thrown: unknown): boolean {
  if (!isUnavailable(thrown)) return false;
  return (
    /^(57014|53200|53400)$/.test(errorCode(thrown.cause) ?? "") ||
    toError(thrown.cause).message === "Query read timeout"
  );
}
