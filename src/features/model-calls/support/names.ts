import { distance } from "fastest-levenshtein";
import { isContentWord } from "../../speech/lexicon.js";
import { wordSet } from "../../speech/words.js";
import { codesNamed, isGrammar } from "./languages.js";
import { CALENDAR } from "./numbers.js";
import { FRAME, plain } from "./vocabulary.js";

const TOKEN = /[\p{L}\p{M}\p{N}]+|[.!?:;\n]/gu;
const CAPITALISED = /^\p{Lu}[\p{L}\p{M}]+$/u;
const ABBREVIATION = /^\p{Lu}{2}$|^\p{Lu}{2,4}s$/u;
/** What follows a name that opens a sentence. */
const AFTER_SUBJECT = wordSet(
  "s is was has had lives works likes loves enjoys owns prefers wants said says told asked moved ist hat wohnt",
);
/** German gives every noun a capital, so there a name is known by the word before it. */
const BEFORE_GERMAN_NAME = wordSet("in nach aus bei namens heißt heisst");
const GERMAN_NOUN = /(?:ung|heit|keit|zeit|schaft|ion|tät|ik|ie|ern|kunft|urlaub|hause|rente|form|sprache)(?:en)?$/;
const MAX_NAME_LENGTH = 30;

/** The words of a text that are written as names, in lower case. Without `opening`, none opens a sentence. */
export function namesIn(text: string, german: boolean, opening = true): string[] {
  const tokens = text.match(TOKEN) ?? [];
  const names = tokens.filter((token, at) => {
    const word = token.toLowerCase();
    if (!CAPITALISED.test(token) || !isContentWord(word) || FRAME.has(word) || isGrammar(word)) return false;
    if (CALENDAR.has(word) || word.length > MAX_NAME_LENGTH) return false;
    const [before = ".", after = ""] = [tokens[at - 1], tokens[at + 1]];
    if (/[.!?;\n]/.test(before)) return opening && AFTER_SUBJECT.has(after) && !word.endsWith("ing");
    // TV and AI are things; "in LA" and "at BP" are not.
    if (ABBREVIATION.test(token)) return /^(?:in|at|from|to|for|bei)$/.test(before);
    if (german) return BEFORE_GERMAN_NAME.has(before.toLowerCase()) && !GERMAN_NOUN.test(word);
    // After a label's colon, any word may have a capital.
    return before !== ":" || /^(?:name|home|location|city|residence|employer)$/i.test(tokens[at - 2] ?? "");
  });
  return [...new Set(names.map((name) => name.toLowerCase()))];
}

const sound = (word: string): string => plain(word).replace(/^c/, "k").replace(/^w/, "v");

const isCountry = (word: string): boolean => codesNamed(word).some((code) => code === code.toUpperCase());

const countriesOf = (word: string): string[] =>
  codesNamed(word).map((code) =>
    code === code.toUpperCase() ? code : (new Intl.Locale(code).maximize().region ?? code),
  );

/** Spain, Spanien and Spanish. */
export function isSameCountry(name: string, word: string): boolean {
  return codesNamed(word).length > 0 && countriesOf(word).some((country) => countriesOf(name).includes(country));
}

/** Austria and Australia look alike, and are not. */
export function isOtherCountry(name: string, word: string): boolean {
  return isCountry(name) && isCountry(word) && name.slice(0, 4) === word.slice(0, 4) && !isSameCountry(name, word);
}

/** Whether two words can be one name in two languages, as Lisbon and Lissabon are. */
export function isSameAbroad(name: string, word: string): boolean {
  if (isSameCountry(name, word)) return true;
  const [a, b] = [sound(name), sound(word)];
  return a[0] === b[0] && b.length <= MAX_NAME_LENGTH && distance(a, b) * 2 <= Math.max(a.length, b.length);
}

/** Each run of capitalised words, and its initials: "New York City" and "NYC" stand for each other. */
export function initialsIn(text: string): { words: string[]; initials: string }[] {
  return (text.match(/(?<!\p{L})\p{Lu}\p{Ll}{1,20}(?: \p{Lu}\p{Ll}{1,20}){1,3}/gu) ?? []).map((run) => {
    const words = run.toLowerCase().split(" ");
    return { words, initials: words.map((word) => word[0]).join("") };
  });
}
