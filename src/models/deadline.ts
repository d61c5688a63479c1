import type { Settings } from "../core/settings/schema.js";
import { Failure, toFailure } from "./failure.js";

export interface TimeLimit {
  setting: "LLM_TIMEOUT_SECONDS" | "CHAT_TIMEOUT_SECONDS";
  seconds: number;
}

export function timeLimitOf(settings: Settings, interactive = false): TimeLimit {
  const isShorter = interactive && settings.CHAT_TIMEOUT_SECONDS < settings.LLM_TIMEOUT_SECONDS;
  const setting = isShorter ? "CHAT_TIMEOUT_SECONDS" : "LLM_TIMEOUT_SECONDS";
  return { setting, seconds: settings[setting] };
}

/**
 * Throws a Failure, or the abort's reason. The libraries' own timeouts end when the headers arrive, whereas this one
 * covers the body too. `renew` starts the time again.
 */
export async function withinDeadline<T>(
  { setting, seconds }: TimeLimit,
  signal: AbortSignal,
  work: (signal: AbortSignal, renew: () => void) => Promise<T>,
): Promise<T> {
  const deadline = new AbortController();
  const timer = setTimeout(() => {
    deadline.abort();
  }, seconds * 1000);
  try {
    return await work(AbortSignal.any([signal, deadline.signal]), () => timer.refresh());
  } catch (error) {
    signal.throwIfAborted();
    if (!deadline.signal.aborted) throw toFailure(error);
    const message = `The model did not answer within ${setting} (${seconds})`;
    throw new Failure("breakdown", message, { billable: true, load: "timeout" });
  } finally {
    clearTimeout(timer);
  }
}
