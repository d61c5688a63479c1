import type { Transaction } from "../../db/database.js";
import { lockName } from "../../db/locks.js";
import type { Unit } from "../../queue/task.js";

/** Whose memory, and of whom. Conclusions and cards belong to a pair. */
export interface Pair {
  workspaceId: string;
  observerId: string;
  observedId: string;
}

/** The condition on a row of the pair whose `pairValues` are the first three parameters. */
export const OF_PAIR = "workspace_id = $1 and observer_id = $2 and observed_id = $3";

export function pairValues({ workspaceId, observerId, observedId }: Pair): string[] {
  return [workspaceId, observerId, observedId];
}

export function pairOf({ workspaceId, observerId, observedId, key }: Unit): Pair {
  if (observerId === null || observedId === null) throw new Error(`${key} names no observer and observed peer`);
  return { workspaceId, observerId, observedId };
}

export function peerIdsOf({ observerId, observedId }: Pair): string[] {
  return [...new Set([observerId, observedId])];
}

/** Whoever changes a pair's conclusions takes this first, so that two sessions or a dream cannot deadlock on them. */
export async function lockPair(tx: Transaction, { workspaceId, observerId, observedId }: Pair): Promise<void> {
  await lockName(tx, `pair:${workspaceId}:${observerId}:${observedId}`);
}
