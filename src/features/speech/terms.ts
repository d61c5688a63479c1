import { stemmer } from "stemmer";
import { memoize } from "../../core/memo.js";
import { isContentWord } from "./lexicon.js";

export const UNSPACED = String.raw`[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]`;
const HAS_UNSPACED = new RegExp(UNSPACED, "u");

const stemOf = memoize(20_000, stemmer);

/** What a text is about: the stems of its content words, and pairs of characters in scripts without spaces. */
export function termsIn(words: readonly string[]): string[] {
  return words.filter(isContentWord).flatMap((word) => (HAS_UNSPACED.test(word) ? pairsIn(word) : stemOf(word)));
}

function pairsIn(word: string): string[] {
  return Array.from({ length: Math.max(word.length - 1, 1) }, (_, at) => word.slice(at, at + 2));
}
