import {
  destination as fileDestination,
  pino,
  stdTimeFunctions,
  type DestinationStream,
  type Level,
  type Logger,
} from "pino";
import { errorCode, toError } from "./errors.js";

export type { Logger };

/** One JSON object per line, by default on standard output. */
export function createLogger(level: Level | "silent", destination?: DestinationStream): Logger {
  return pino(
    {
      level,
      base: { pid: process.pid },
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    destination ?? standardOutput(),
  );
}

// A closed terminal or a full disk must not end the process, least of all in the middle of its shutdown.
export function standardOutput(): DestinationStream {
  return fileDestination({ fd: 1, sync: true, maxLength: 16 * 1024 * 1024 }).on("error", () => undefined);
}

// Only these fields: PostgreSQL errors carry row contents in `detail`, and HTTP clients' errors carry keys.
function describeError(thrown: unknown): Record<string, string | undefined> {
  const error = toError(thrown);
  const code = errorCode(error);
  const expected = code === "unavailable";
  return {
    type: error.name,
    code,
    message: error.message,
    cause: error.cause instanceof Error ? error.cause.message || errorCode(error.cause) : undefined,
    stack: expected ? undefined : error.stack,
  };
}
