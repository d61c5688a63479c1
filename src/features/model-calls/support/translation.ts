import { rawWords } from "../../speech/words.js";
import type { Grounds } from "./grounds.js";
import { isLatin } from "./languages.js";
import { assertedIn } from "./vocabulary.js";

/** A translation has at most so many words for each one of its sources, and a few to name its subject. */
const GROWTH = { factor: 3, words: 3 };
const NON_LATIN_LETTER = /[^\P{L}\p{sc=Latin}]/gu;
const THIRD_PERSON_OR_PLURAL = /^[a-z]{3,}s$/;

/**
 * The language into which a statement puts its sources, if it can be a translation of them. `found` has the languages
 * that its words point to. A lone word is none, nor is much text made from little.
 */
export function translationOf(words: string[], found: string[], grounds: Grounds): string | undefined {
  const { askedLanguages, own, answered } = grounds;
  const languages = found.length > 0 ? found : presumed(words, askedLanguages);
  const language = languages.find((candidate) => askedLanguages.includes(candidate)) ?? languages[0];
  if (language === undefined || (words.length < 2 && isLatin(language))) return undefined;

  // Unless it was asked for, one foreign source among many does not excuse a statement from matching the rest.
  const wanted = language !== "en" && askedLanguages.includes(language);
  const known = grounds.languages.filter((source) => wanted || source.length > 0);
  const foreign = known.filter((source) => !source.some((candidate) => languages.includes(candidate))).length;
  if (foreign === 0 || (!wanted && foreign * 2 < known.length)) return undefined;

  const said = rawWords([...own.texts, ...answered.texts].join(" "));
  const length = said.reduce((sum, word) => sum + 1 + (word.match(NON_LATIN_LETTER)?.length ?? 0) / 2, 0);
  return words.length <= length * GROWTH.factor + GROWTH.words && assertedIn(said).length > 0 ? language : undefined;
}

/** For a statement with no telltale word: the language asked for, or else English if it looks the part. */
function presumed(words: string[], asked: string[]): string[] {
  const foreign = asked.filter((language) => language !== "en" && isLatin(language));
  return foreign.length === 0 && words.some((word) => THIRD_PERSON_OR_PLURAL.test(word)) ? ["en"] : foreign;
}
