import { isPastVerb } from "../../speech/lexicon.js";
import { englishWords, wordSet } from "../../speech/words.js";
import type { Direction } from "./periods.js";

const CLAUSE_BREAK = /[,;.!?–—]|\s-\s|\b(?:and|but|because|so)\b/i;
const PAST = wordSet("was were been");
const FUTURE = wordSet("will shall must should hope hoping plan planning want upcoming");
/** With a date, the present tense speaks of what is to come: "I have an exam on Friday". */
const PRESENT = wordSet("am is are have has start starts begin begins leave leaves fly move need");
/** After these, a word in -ed is no past tense: "I am getting married". */
const BEFORE_PARTICIPLE = wordSet("am is are be being get getting a an the my our");
/** The year of a date beside these is anyone's guess. */
export const ANY_YEAR = /\b(?:born|birthday|anniversary|ago|when I was)\b/i;
const SENTENCE_BREAK = /[.!?]\s|\n/;
const REACH = 300;

/** Which way a phrase points where a text holds it. Undefined if the text lacks it, or leaves that in doubt. */
export function directionIn(text: string, phrase: string): Direction | undefined {
  const pieces = text.toLowerCase().split(phrase.toLowerCase());
  const found = pieces.slice(1).map((piece, index) => {
    const before = pieces[index]?.slice(-REACH).split(SENTENCE_BREAK).at(-1) ?? "";
    const [after = ""] = piece.slice(0, REACH).split(SENTENCE_BREAK);
    return ANY_YEAR.test(before + after) ? "nearest" : directionOf(before, after);
  });
  return found.every((direction) => direction === found[0] && direction !== "nearest") ? found[0] : undefined;
}

/** Which way the words around a time phrase point. Its own clause decides, or else the closest one that shows a tense. */
export function directionOf(before: string, after: string): Direction {
  if (/\b(?:since|back (?:in|on))\s+$/i.test(before)) return "past";
  if (/\b(?:for|until|till)\s+$/i.test(before) && !/\b(?:was|were|stayed|left)\b/i.test(before)) return "future";
  const [head = "", ...earlier] = before.split(CLAUSE_BREAK).reverse();
  const [tail = "", ...later] = after.split(CLAUSE_BREAK);
  return [head, tail, ...earlier, ...later].map(tenseOf).find((tense) => tense !== undefined) ?? "nearest";
}

function tenseOf(clause: string): Direction | undefined {
  const words = englishWords(clause);
  const marked = words.map((word, index): Direction | undefined => {
    const previous = words[index - 1] ?? "";
    if (FUTURE.has(word) || (word === "going" && BEFORE_PARTICIPLE.has(previous))) return "future";
    return PAST.has(word) || (isPastVerb(word) && !BEFORE_PARTICIPLE.has(previous)) ? "past" : undefined;
  });
  return marked.findLast((tense) => tense !== undefined) ?? (words.some((w) => PRESENT.has(w)) ? "future" : undefined);
}
