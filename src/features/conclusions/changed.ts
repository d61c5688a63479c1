import type { Context } from "../../db/context.js";
import type { Transaction } from "../../db/database.js";
import type { Pair } from "./pair.js";

/** Runs every feature's `conclusionsChanged`. The caller holds the pairs' locks. */
export async function announceChange(tx: Transaction, context: Context, pairs: Pair[]): Promise<void> {
  for (const pair of pairs)
    for (const feature of context.features) await feature.conclusionsChanged?.(tx, context, pair);
}
