export interface Backoff {
  baseMs: number;
  maxMs: number;
}

/** The wait after the nth failure: doubling up to the cap, and drawn from the upper half so that retries spread out. */
export function backoffMs(failures: number, { baseMs, maxMs }: Backoff, random: () => number = Math.random): number {
  const ceiling = Math.min(maxMs, baseMs * 2 ** Math.min(Math.max(failures, 1) - 1, 40));
  return (ceiling * (1 + random())) / 2;
}
