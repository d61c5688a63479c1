import type { Settings } from "../core/settings/schema.js";
import { Failure, toFailure } from "./failure.js";

/**
 * Throws a Failure, or the abort's reason. The libraries' own timeouts end when the headers arrive, whereas this one
 * covers the body too.
 */
export async function withinDeadline<T>(
  { LLM_TIMEOUT_SECONDS: seconds }: Settings,
  signal: AbortSignal,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const deadline = new AbortController();
  const timer = setTimeout(() => {
    deadline.abort();
  }, seconds * 1000);
  try {
    return await work(AbortSignal.any([signal, deadline.signal]));
  } catch (error) {
    signal.throwIfAborted();
    if (!deadline.signal.aborted) throw toFailure(error);
    const message = `The model did not answer within LLM_TIMEOUT_SECONDS (${seconds})`;
    throw new Failure("breakdown", message, { billable: true, load: "timeout" });
  } finally {
    clearTimeout(timer);
  }
}
