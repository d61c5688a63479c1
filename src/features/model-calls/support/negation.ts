import { englishWords, wordSet } from "../../speech/words.js";
import type { Grounds } from "./grounds.js";
import { Vocabulary } from "./vocabulary.js";

const NOT = wordSet("not no never neither nor nicht kein keine keinen nie");
/** Other ways to say that something is not so, or no longer. */
const AGAINST = wordSet(`
  without none nothing nobody unable cannot dislike dislikes hate hates avoid avoids lack lacks stop stopped quit quits
  gave former formerly used previously once rarely hardly than instead free allergic denied denies lost left ex nope nah`);
const CLAUSE_END = /[.!?,;:\n]|\b(?:but|and|because|so|though|although|since|if|when)\b/;

const denies = (words: readonly string[]): boolean => words.some((word) => NOT.has(word));
const isNegative = (words: Iterable<string>): boolean => [...words].some((word) => NOT.has(word) || AGAINST.has(word));

/** Whether a statement has just the words of its source, with a "not" added or taken away. */
export function isReversed(words: string[], terms: string[], { own, answered, denied }: Grounds): boolean {
  if (terms.length === 0) return false;
  if (denied && !isNegative(words) && terms.every((term) => !own.has(term) && answered.has(term))) return true;
  if (!terms.every((term) => own.has(term) || answered.has(term))) return false;
  if (denies(words)) return !isNegative(own.words) && !isNegative(answered.words);
  if (isNegative(words)) return false;
  const clauses = own.texts.flatMap((text) => text.split(CLAUSE_END));
  // "I can't wait" and "I never felt better" deny nothing.
  const negated = clauses.filter((clause) =>
    /^(?:\w+ )?i (?:(?:do|am|have) (?:not|no|never)|no longer|never)\b/.test(englishWords(clause).join(" ")),
  );
  if (negated.length === 0) return false;
  const affirmed = new Vocabulary(clauses.filter((clause) => !negated.includes(clause)));
  return terms.every((term) => own.has(term) && !affirmed.has(term));
}
