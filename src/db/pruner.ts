import { Duty } from "../core/duty.js";
import type { Logger } from "../core/log.js";

/** Removes at most `limit` rows that are past their retention, and says how many it removed. */
export type Prune = (limit: number) => Promise<number>;

const STEP_ROWS = 1000;
const BREATHER_MS = 5;

/** Cleans up in small steps, so that no lock is held for long. */
export function createPruner(log: Logger, intervalMs: number, prunes: Prune[]): Duty {
  return new Duty("pruner", log, async () => {
    let more = false;
    for (const prune of prunes) more = (await prune(STEP_ROWS)) === STEP_ROWS || more;
    return more ? BREATHER_MS : intervalMs;
  });
}
