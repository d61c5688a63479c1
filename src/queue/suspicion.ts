import type { Batch } from "./task.js";

/** What a batch's past crashes mean for how it runs. */
export interface Suspicion {
  crashes: number;
  /** It waits for its turn among the process's suspects. */
  suspect: boolean;
  /** Another crash fails its item, if nothing ran beside it. */
  lastChance: boolean;
  /** Its item has spent its crashes, but beside other work. So the process is cleared for it. */
  overdue: boolean;
  /** How many suspects may run at once, this one included. */
  width: number;
  /** The longest that it keeps other work waiting at a stretch. It doubles, so that a slow killer is caught too. */
  patienceMs: number;
}

export interface SuspicionPolicy {
  maxCrashes: number;
  slots: number;
  patienceMs: number;
}

/** One crash is usually a restart, after which all work should resume at once. */
const SUSPECT_AFTER = 2;

export function suspicionOf({ items, unitCrashes }: Batch, policy: SuspicionPolicy): Suspicion {
  const own = items.length === 1 ? items[0]?.crashes : undefined;
  const crashes = Math.max(unitCrashes ?? 0, own ?? 0);
  const beyond = own === undefined ? -Infinity : own - policy.maxCrashes;
  const lastChance = beyond >= -1;
  const overdue = beyond >= 0;
  return {
    crashes,
    suspect: crashes >= (lastChance ? 1 : SUSPECT_AFTER),
    lastChance,
    overdue,
    width: lastChance ? 1 : Math.max(Math.floor(policy.slots / 4 ** crashes), 1),
    patienceMs: policy.patienceMs * 2 ** (overdue ? beyond : Math.max(crashes - SUSPECT_AFTER, 0)),
  };
}
