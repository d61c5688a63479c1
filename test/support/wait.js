import { setTimeout as sleep } from "node:timers/promises";

const DEADLINE_MS = 30_000;

/** Returns the first truthy value of `look`. An assertion that fails in it counts as "not yet". */
export async function until(look, what = look.toString(), withinMs = DEADLINE_MS) {
  const deadline = performance.now() + withinMs;
  for (let pause = 5; ; pause = Math.min(pause * 1.5, 100)) {
    let cause;
    try {
      const value = await look();
      if (value) return value;
    } catch (error) {
      if (error.code !== "ERR_ASSERTION") throw error;
      cause = error;
    }
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${what}`, { cause });
    await sleep(pause);
  }
}

/** A promise with its `resolve`, for holding a handler or telling that it has begun. */
export function signal() {
  let resolve;
  const promise = new Promise((done) => (resolve = done));
  return Object.assign(promise, { resolve });
}
