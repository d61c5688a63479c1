import type { Transaction } from "../db/database.js";
import type { Unit } from "../queue/task.js";

/** Whose memory, and of whom. Conclusions and cards belong to a pair. */
export interface Pair {
  workspaceId: string;
  observerId: string;
  observedId: string;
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
  await tx.query("select pg_advisory_xact_lock(hashtextextended($1, 0))", [
    `weir:pair:${workspaceId}:${observerId}:${observedId}`,
  ]);
}
