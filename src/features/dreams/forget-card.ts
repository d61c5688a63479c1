import type { Transaction } from "../../db/database.js";
import { lockPair, OF_PAIR, pairValues, type Pair } from "../conclusions/pair.js";
import { readCardParts, replaceCard } from "./card.js";
import { continueDream } from "./request.js";

/**
 * Call it when conclusions of a pair have been deleted. Nothing tells which lines of a card rest on them, so all
 * derived lines go and a dream writes new ones. A dream in flight finds another version of the card, and starts over.
 */
export async function forgetCard(tx: Transaction, pair: Pair): Promise<void> {
  await lockPair(tx, pair);
  const { given, derived, version } = await readCardParts(tx, pair);
  if (derived.length > 0) await replaceCard(tx, pair, version, { given, derived: [], derivedBy: null });
  else if (!(await hasDreamt(tx, pair))) return;
  // Not a `rebuild`, which would drop the client's lines too.
  const asks = [{ sessionId: null, whole: true }];
  await continueDream(tx, pair, { type: "omni", asks, rebuild: false, rereadAfter: 0 });
}

async function hasDreamt(tx: Transaction, pair: Pair): Promise<boolean> {
  const found = await tx.query(
    `select from weir.dreams where ${OF_PAIR}
     union all select from weir.conclusions where ${OF_PAIR} and superseded_as is not null limit 1`,
    pairValues(pair),
  );
  return found.length > 0;
}
