import type { Transaction } from "../../db/database.js";
import { lockPair, OF_PAIR, pairValues, type Pair } from "../conclusions/pair.js";
import { BUILTIN } from "../model-calls/ask.js";
import { readCardParts, replaceCard } from "./card.js";
import { readTexts } from "./current.js";
import { Earlier } from "./earlier.js";
import { continueDream, type Dream } from "./request.js";

/** Fewer than one call takes, which leaves room for corrections and for what has become current again. */
const MAX_REREAD = 80;

/**
 * Call it when conclusions of a pair have been deleted. Nothing tells which lines of a card rest on them, so all
 * derived lines go and a dream writes new ones. A dream in flight finds another version of the card, and starts over.
 */
export async function forgetCard(tx: Transaction, pair: Pair): Promise<void> {
  await lockPair(tx, pair);
  const { given, derived, derivedBy, version } = await readCardParts(tx, pair);
  // Not a `rebuild`, which would drop the client's lines too.
  const dream: Dream = { type: "omni", asks: [{ sessionId: null, whole: true }], rebuild: false };
  if (derived.length === 0) {
    if (await hasDreamt(tx, pair)) await continueDream(tx, pair, { ...dream, mendsOnly: true });
    return;
  }
  await replaceCard(tx, pair, version, { given, derived: [], derivedBy: null });
  const extent =
    derivedBy === BUILTIN ? { rereadAfter: 0 } : { mendsOnly: true, reread: await likelySources(tx, pair, derived) };
  await continueDream(tx, pair, { ...dream, ...extent });
}

/** The remaining conclusions that are most like each line, and then the newest. Only their ids outlive the lines. */
async function likelySources(tx: Transaction, pair: Pair, lines: string[]): Promise<string[]> {
  const remaining = new Earlier();
  for await (const page of readTexts(tx, pair, {})) await remaining.add(page);
  const alike = lines.flatMap((line) => remaining.mostSimilar(line, Math.floor(MAX_REREAD / lines.length)));
  const newest = remaining.entries.slice(-MAX_REREAD).reverse();
  return [...new Set([...alike, ...newest])].slice(0, MAX_REREAD).map(({ id }) => id);
}

async function hasDreamt(tx: Transaction, pair: Pair): Promise<boolean> {
  const found = await tx.query(
    `select from weir.dreams where ${OF_PAIR}
     union all select from weir.conclusions where ${OF_PAIR} and superseded_as is not null limit 1`,
    pairValues(pair),
  );
  return found.length > 0;
}
