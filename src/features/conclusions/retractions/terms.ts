import { createHash } from "node:crypto";
import { termsIn } from "../../speech/terms.js";
import { countIn, englishWords, wordSet } from "../../speech/words.js";

/** A retraction knows its conclusion by hashes of its words, so that it keeps none of the text. */

const NEGATIONS = wordSet("not no never");
const hash = (term: string): string => createHash("sha256").update(term).digest("base64url").slice(0, 8);

/** Without the words by which a model names the speaker. Denying something counts as one more word. */
export function hashedTerms(text: string, speaker = ""): Set<string> {
  const names = new Set([...englishWords(speaker), "user"]);
  const words = englishWords(text).filter((word) => !names.has(word));
  const terms = termsIn(words);
  const denial = countIn(words, NEGATIONS) > 0 ? ["not"] : [];
  return new Set([...(terms.length > 0 ? terms : words), ...denial].map(hash));
}

/** What tells a conclusion from the others of its messages: terms that they lack and, if any, that were really said. */
export function ownTermsOf(
  content: string,
  speaker: string,
  around: { siblings: string[]; messages: string[] },
): string[] {
  const siblings = hashedTerms(around.siblings.join("\n"), speaker);
  const said = hashedTerms(around.messages.join("\n"), speaker);
  const all = [...hashedTerms(content, speaker)];
  const own = all.filter((term) => !siblings.has(term));
  return [own.filter((term) => said.has(term)), own].find((terms) => terms.length > 0) ?? all;
}

/** Whether a text from one of a retracted conclusion's own messages says the same, in whatever words. */
export function hasMostOf(terms: Set<string>, ownTerms: string[]): boolean {
  return ownTerms.length > 0 && ownTerms.filter((term) => terms.has(term)).length * 2 >= ownTerms.length;
}
