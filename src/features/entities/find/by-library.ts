import { isContentWord, TIME_WORDS } from "../../speech/lexicon.js";
import { guessLanguage, languageOf } from "../../speech/language.js";
import { isEnglishWord, tagWords } from "../../speech/tagger.js";
import { englishWords, wordSet } from "../../speech/words.js";
import { fold, keyOf, type Found } from "../names.js";
import { isAddressed, isExplained, isIntroduced, kindByCue } from "./cues.js";
import { lookUp, type Entry } from "./lexicon.js";
import { wordsOf, type Word } from "./words.js";

/** Finds names without a model: by their capitals, by compromise's lexicon of names, and by wink-nlp's dictionary. */

const MAX_WORDS = 8;
const PARTICLES = wordSet("of the de del da di du la van von der bin al");
/** Capitals that the lexicon does not explain. */
const NO_ENTITIES = wordSet(`
  may tues weds thur thurs christmas xmas easter thanksgiving halloween english god internet
  ok tv am pm pc id diy asap fyi btw imo tbh lmao rn ps ii iii iv`);

const BEFORE_GERMAN_PLACE =
  /^(?:(?:wohn|leb)(?:e|s?t|t?en|te) in|(?:komm|stamm)(?:e|s?t|en) aus|(?:zieh|flieg|fahr|fähr|reis)(?:e|s?t|en) nach)$/;
const NO_GERMAN_PLACES = wordSet("hause haus frieden angst armut trennung scheidung miete feierabend");

interface Reading {
  text: string;
  words: Word[];
  english: boolean;
  /** False in German and in shouted text. */
  capitalsTell: boolean;
  /** The writer does not bother with capitals. */
  uncapitalised: boolean;
  /** The keys of the names that the pair knows already. */
  known: ReadonlySet<string>;
}

export function findByLibrary(text: string, known: ReadonlySet<string>): Found[] {
  const words = wordsOf(text);
  const english = guessLanguage(text) !== "other";
  const capitalsTell = /\p{Ll}/u.test(text) && (english || languageOf(text) !== "de");
  const uncapitalised = !/\p{Lu}/u.test(text) || words.some((word) => word.text === "i");
  const reading = { text, words, english, capitalsTell, uncapitalised, known };
  const found: Found[] = [];
  for (let first = 0; first < words.length; first++) {
    const titleEnd = endOfQuotedTitle(words, first);
    if (titleEnd !== undefined) {
      found.push({ name: spanOf(reading, first, titleEnd), kind: kindByCue(words, first, first) ?? null });
      first = titleEnd;
      continue;
    }
    if (!english && isGermanPlace(words, first)) {
      found.push({ name: spanOf(reading, first, first), kind: "place" });
      continue;
    }
    const last = (capitalsTell ? byCapitals(reading, first) : undefined) ?? byLexicon(reading, first);
    if (last === undefined) continue;
    found.push(...describe(reading, first, last));
    first = last;
  }
  return found;
}

/** German gives every noun a capital, and the lexicon knows München only as Munich. */
function isGermanPlace(words: Word[], at: number): boolean {
  const [word, next] = [words[at], words[at + 1]];
  if (!word?.capital || (next?.capital && next.before === " ") || NO_GERMAN_PLACES.has(word.lower)) return false;
  const before = words.slice(Math.max(at - 2, 0), at).map(({ lower }) => lower);
  return BEFORE_GERMAN_PLACE.test(before.join(" "));
}

function spanOf({ text, words }: Reading, first: number, last: number): string {
  return text.slice(words[first]?.start, words[last]?.end);
}

/** Quoted, with a capital on every word that matters. A lone word must not be a mere "Yes". */
function endOfQuotedTitle(words: Word[], first: number): number | undefined {
  if (!words[first]?.capital || !/(?:^|\s)["“'‘]$/.test(words[first].before)) return undefined;
  const ahead = words.slice(first, first + MAX_WORDS);
  const title = ahead.slice(0, ahead.findIndex(({ after }) => /["”'’]/.test(after)) + 1);
  const telling = title.filter(({ lower }) => isContentWord(lower));
  return telling.length > 0 && telling.every(({ capital }) => capital) ? first + title.length - 1 : undefined;
}

function describe(reading: Reading, first: number, last: number): Found[] {
  const { words } = reading;
  if (last - first >= MAX_WORDS) return [];
  const name = spanOf(reading, first, last);
  const whole = lookUp(fold(name)).kind;
  const isFullName = last > first && whole === undefined && looksLikeFullName(words.slice(first, last + 1));
  const listed = isFullName ? "person" : whole;
  if ((listed ?? "person") === "person" && last === first && isAddressed(words, first, last)) return [];
  const cued = kindByCue(words, first, last);
  // One can work at Heathrow, and move to Google.
  const outweighs = listed === "organisation" || (listed === "place" && cued === "organisation");
  return [{ name, kind: (outweighs ? listed : (cued ?? listed)) ?? null, introduced: isIntroduced(words, first) }];
}

function looksLikeFullName([first, ...rest]: Word[]): boolean {
  if (!first || first.possessive) return false;
  const isInitials = /^(?:\p{Lu}\.)+\p{Lu}$/u.test(first.text);
  const { kind } = lookUp(fold(first.text));
  const canBeSurname = ({ lower }: Word): boolean => !lookUp(lower).ordinary || lookUp(lower).kind === "person";
  return (isInitials || kind === "person" || kind === null) && rest.every((word) => word.capital && canBeSurname(word));
}

/** The last word of the name that begins here with a capital. */
function byCapitals(reading: Reading, first: number): number | undefined {
  const { words } = reading;
  const word = words[first];
  if (!word?.capital || isCalendarWord(word)) return undefined;
  const last = endOfRun(words, first);
  const entry = lookUp(fold(word.text));
  if (word.opensSentence && !opensWithName(reading, first, last, entry)) return undefined;
  if (words.slice(first, last + 1).every(isShouted) && (last > first || entry.kind === undefined)) return undefined;
  if (last > first) return isNoEntity(word, entry) && /^\d/.test(words[first + 1]?.text ?? "") ? undefined : last;
  if (word.text.length < 2 || entry.title || !isContentWord(word.lower)) return undefined;
  if (isNoEntity(word, entry)) return isIntroduced(words, first) ? last : undefined;
  // "An LGBTQ group" and "a PhD" describe something, and do not name it.
  return entry.kind === undefined && /\p{Lu}.*\p{Lu}s?$/u.test(word.text) && describes(words, first) ? undefined : last;
}

function isNoEntity({ lower }: Word, { kind, capitalised }: Entry): boolean {
  const isNationality = kind === undefined && /(?:ish|ese|an|ch)$/.test(lower) && tagWords([lower])[0]?.tag === "ADJ";
  return capitalised || isNationality || NO_ENTITIES.has(lower);
}

function isCalendarWord({ lower }: Word): boolean {
  return lower.endsWith("day") && lookUp(lower).capitalised;
}

function isShouted({ text, lower }: Word): boolean {
  return text === text.toUpperCase() && isEnglishWord(lower);
}

function describes(words: Word[], at: number): boolean {
  const next = words[at + 1];
  if (/^an?$/.test(words[at - 1]?.lower ?? "") || /^\p{Lu}+s$/u.test(words[at]?.text ?? "")) return true;
  return next !== undefined && /^\+? $/.test(next.before) && tagWords([next.lower])[0]?.tag === "NOUN";
}

/** Capitals in a row, with the particles between them and a number such as that of Flat 12. */
function endOfRun(words: Word[], first: number): number {
  let last = first;
  for (let at = first + 1; at < words.length; at++) {
    const [previous, word] = [words[at - 1], words[at]];
    if (!previous || !word || !/^(?: | & )$/.test(word.before) || isCalendarWord(word)) break;
    // "Anna's Tesla" is two names, and "Philosopher's Stone" is one.
    const isOwner = !isEnglishWord(previous.lower) || lookUp(previous.lower).kind !== undefined;
    if (previous.possessive && isOwner) break;
    if (word.capital) last = at;
    else if (last === at - 1 && isLabel(word, words[at + 1])) return at;
    else if (!PARTICLES.has(word.lower) || !takesParticle(previous, word)) break;
  }
  return last;
}

/** "Bank of America" is one name. "Anna of Acme" and "gave Anna the Kindle" hold two. */
function takesParticle(previous: Word, { lower }: Word): boolean {
  if (lower === "the") return previous.lower === "of";
  return lower !== "of" || lookUp(previous.lower).kind === undefined;
}

/** The 12 of "Flat 12 has a view", but not the 2 of "I saw Anna 2 years ago". */
function isLabel({ text, after }: Word, next: Word | undefined): boolean {
  if (!/^\d{1,3}\p{L}?$/u.test(text) || /^[:%/]|^,$/.test(after)) return false;
  if (next === undefined || after !== " " || !isContentWord(next.lower)) return true;
  return next.lower !== "times" && !TIME_WORDS.has(next.lower) && isVerb(next);
}

function isVerb({ lower }: Word): boolean {
  return /^(?:AUX|VERB)$/.test(tagWords(["she", lower])[1]?.tag ?? "");
}

/** Any word has a capital at the start of a sentence, so a name needs more. */
function opensWithName(reading: Reading, first: number, last: number, entry: Entry): boolean {
  const { words, known, english } = reading;
  const [word, next] = [words[first], words[last + 1]];
  if (!word) return false;
  const name = spanOf(reading, first, last);
  const isKnown = known.has(keyOf(name));
  const isListed = isKnown || entry.kind !== undefined;
  if (last > first && (isListed || entry.title || lookUp(fold(name)).kind !== undefined)) return true;
  if (isListed && !isOrdinary(word)) return true;
  if (!english || !isContentWord(word.lower) || englishWords(word.text).length > 1) return false;
  const verb = next?.before === " " && isVerb(next) ? next.lower : "";
  const isSubject = word.possessive || next?.lower === "and" || /(?:s|ed)$|^(?:will|can|had|did)$/.test(verb);
  if (isKnown || (last > first && /^\d/.test(words[last]?.text ?? ""))) return isSubject;
  // "Mark is my boss", but not "Art is my passion".
  if (isOrdinary(word)) return isListed && isExplained(words, last);
  if (/-|(?:ing|ed|ly)$/.test(word.lower)) return false;
  return word.lower.endsWith("s") ? verb.endsWith("s") : isSubject || last > first;
}

function isOrdinary({ lower }: Word): boolean {
  return (
    lookUp(lower).ordinary || (isEnglishWord(lower) && tagWords([lower])[0]?.tag !== "PROPN" && !isFirstName(lower))
  );
}

function isFirstName(word: string): boolean {
  return lookUp(word).kind === "person";
}

/** The last word of a name that no capital shows: one that the lexicon or the pair knows, or that is introduced. */
function byLexicon(reading: Reading, first: number): number | undefined {
  const { words, english, known } = reading;
  const word = words[first];
  if (!word || word.text.length < 3 || !/^\p{L}+$/u.test(word.text)) return undefined;
  if (!english && !word.capital) return known.has(keyOf(word.text)) ? first : undefined;
  if (word.capital && reading.capitalsTell && !word.opensSentence) return undefined;
  for (const last of [first + 2, first + 1]) {
    const phrase = last < words.length ? fold(spanOf(reading, first, last)) : "";
    if (known.has(phrase) || lookUp(phrase).kind === "place") return last;
  }
  if (!isContentWord(word.lower)) return undefined;
  const entry = lookUp(fold(word.text));
  if (isNoEntity(word, entry)) return undefined;
  const isWord = english && (entry.ordinary || isEnglishWord(word.lower));
  const isListed = entry.kind !== undefined || known.has(keyOf(word.text));
  if (!english) return isListed && !entry.ordinary ? first : undefined;
  const cued = kindByCue(words, first, first);
  if (!isWord) return (isListed && !followsArticle(words, first)) || (cued && !word.capital) ? first : undefined;
  if (reading.uncapitalised && entry.kind === "person" && !entry.ordinary && !followsArticle(words, first))
    return first;
  // "my brother mark", "moved to china" and "work at google", but not "mark it" or "a visa".
  return cued && (entry.kind === cued || entry.kind === null) ? first : undefined;
}

function followsArticle(words: Word[], at: number): boolean {
  return /^(?:an?|my|our|some)$/.test(words[at - 1]?.lower ?? "");
}
