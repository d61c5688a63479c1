import { pace } from "../../core/pace.js";
import { termsIn } from "../speech/terms.js";
import { englishWords } from "../speech/words.js";
import type { CurrentConclusion } from "./current.js";

const READ_LENGTH = 1000;
/** The stemmer knows only English. In other languages that inflect at the end, a word's start stands in for its stem. */
const STEM_LENGTH = 5;
/** Only a term's newest holders are looked at, which bounds the work that a common term causes. */
const MAX_HOLDERS = 200;

export function termsOf(text: string): Set<string> {
  return new Set(termsIn(englishWords(text.slice(0, READ_LENGTH))).map((term) => term.slice(0, STEM_LENGTH)));
}

/** For each term, the conclusions that hold it, in the order given. */
export async function indexTerms(conclusions: CurrentConclusion[]): Promise<Map<string, CurrentConclusion[]>> {
  const index = new Map<string, CurrentConclusion[]>();
  for (const conclusion of conclusions) {
    await pace();
    for (const term of termsOf(conclusion.content)) {
      const holders = index.get(term) ?? [];
      holders.push(conclusion);
      index.set(term, holders);
    }
  }
  return index;
}

/** The indexed conclusions that share the most, and the rarest, terms with the text. */
export function mostSimilar(index: Map<string, CurrentConclusion[]>, text: string, limit: number): CurrentConclusion[] {
  const scores = new Map<CurrentConclusion, number>();
  for (const term of termsOf(text)) {
    const holders = index.get(term) ?? [];
    const weight = 1 / Math.log2(1 + holders.length);
    for (const holder of holders.slice(-MAX_HOLDERS)) scores.set(holder, (scores.get(holder) ?? 0) + weight);
  }
  return [...scores]
    .sort(([a, x], [b, y]) => y - x || b.seq - a.seq)
    .slice(0, limit)
    .map(([conclusion]) => conclusion);
}
