import { termsIn } from "../speech/terms.js";
import { englishWords } from "../speech/words.js";

const READ_LENGTH = 1000;
/** The stemmer knows only English. In other languages that inflect at the end, a word's start stands in for its stem. */
const STEM_LENGTH = 5;

export function termsOf(text: string): Set<string> {
  return new Set(termsIn(englishWords(text.slice(0, READ_LENGTH))).map((term) => term.slice(0, STEM_LENGTH)));
}
