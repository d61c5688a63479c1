const LONGEST_MS = 3_600_000;

/** The wait that a Retry-After header asks for, in seconds or as a date. 0 if it asks for none. */
export function retryAfterMs(header = ""): number {
  const ms = /^\d+(\.\d+)?$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return ms > 0 ? Math.min(ms, LONGEST_MS) : 0;
}
