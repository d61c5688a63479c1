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

export function pairOf({ workspaceId, observerId, observedId, key }: Partial<Unit> & { workspaceId: string }): Pair {
  if (!observerId || !observedId) throw new Error(`${key ?? "The unit"} names no observer and observed peer`);
  return { workspaceId, observerId, observedId };
}

export function peerIdsOf({ observerId, observedId }: Pair): string[] {
  return [...new Set([observerId, observedId])];
}

/** Whoever changes a pair's conclusions takes this first, so that two sessions or a dream cannot deadlock on them. */
export async function lockPair(tx: Transaction, { workspaceId, observerId, observedId }: Pair): Promise<void> {
  await lockName(tx, `pair:${workspaceId}:${observerId}:${observedId}`);
}

export function pairIn(workspaceId: string, row: { observer_id: string; observed_id: string }): Pair {
  return { workspaceId, observerId: row.observer_id, observedId: row.observed_id };
}

/** The rows' distinct pairs, in the order in which they are locked. */
export function pairsOf(workspaceId: string, rows: { observer_id: string; observed_id: string }[]): Pair[] {
  const pairs = new Map(rows.map((row) => [`${row.observer_id} ${row.observed_id}`, pairIn(workspaceId, row)]));
  return [...pairs].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, pair]) => pair);
}

export async function lockPairsOf(
  tx: Transaction,
  workspaceId: string,
  rows: Parameters<typeof pairsOf>[1],
): Promise<void> {
  for (const pair of pairsOf(workspaceId, rows)) await lockPair(tx, pair);
}
