import { WeirError } from "./errors.js";

/** Lets callers with the same key through one at a time, in the order in which they came. */
export class Turnstile {
  private readonly last = new Map<string, Promise<unknown>>();

  /** `maxWaitMs`: a caller whose turn comes later than this is refused, so that a stuck key's line clears at once. */
  constructor(private readonly maxWaitMs: number) {}

  pass<T>(key: string, work: () => Promise<T>): Promise<T> {
    const deadline = performance.now() + this.maxWaitMs;
    const result = (this.last.get(key) ?? Promise.resolve()).then(() => {
      if (performance.now() > deadline) throw new WeirError("unavailable", "Too many requests wait; try again shortly");
      return work();
    });
    const passed: Promise<unknown> = result
      .catch(() => undefined)
      .then(() => this.last.get(key) === passed && this.last.delete(key));
    this.last.set(key, passed);
    return result;
  }
}
