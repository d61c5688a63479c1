import { MAX_TIMER_MS } from "../core/time.js";

/** Gives `work` a signal that fires with `ended`, or after `ms`. */
export async function withTimeLimit<T>(
  ended: AbortSignal,
  ms: number,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const end = (): void => {
    controller.abort();
  };
  if (ended.aborted) end();
  ended.addEventListener("abort", end);
  const timer = setTimeout(end, Math.min(Math.max(ms, 0), MAX_TIMER_MS));
  try {
    return await work(controller.signal);
  } finally {
    clearTimeout(timer);
  }
}
