import { toError } from "../../core/errors.js";
import { isUnavailable } from "../../db/faults.js";

export interface Finding {
  /** Only a problem makes the command fail. */
  level: "ok" | "skipped" | "warning" | "problem";
  message: string;
}

export const ok = (message: string): Finding => ({ level: "ok", message });
export const skipped = (message: string): Finding => ({ level: "skipped", message });
export const warning = (message: string): Finding => ({ level: "warning", message });
export const problem = (message: string): Finding => ({ level: "problem", message });

export function problemOf(thrown: unknown): Finding {
  // What the API tells its callers hides the cause, which names the remedy.
  return problem(toError(isUnavailable(thrown) ? (thrown.cause ?? thrown) : thrown).message);
}
