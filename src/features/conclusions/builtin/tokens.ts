import { isContentWord } from "../../speech/lexicon.js";
import type { Token } from "../../speech/tagger.js";

export function spokenOf(tokens: readonly Token[]): string {
  return tokens.map(({ word }) => word).join(" ");
}

/** Whether any token is in the set, as written or by its lemma. */
export function has(tokens: readonly Token[], set: ReadonlySet<string>): boolean {
  return tokens.some(({ word, lemma }) => set.has(lemma) || set.has(word));
}

export const countContent = (tokens: Token[]): number => tokens.filter(({ word }) => isContentWord(word)).length;
export const isVerb = ({ tag }: Token): boolean => tag === "VERB" || tag === "AUX";
