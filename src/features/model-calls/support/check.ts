import { stemmer } from "stemmer";
import { MASK } from "../../speech/secrets.js";
import { englishWords } from "../../speech/words.js";
import type { Grounds, Pool } from "./grounds.js";
import { isLatin, languagesOf } from "./languages.js";
import { initialsIn, isOtherCountry, isSameAbroad, isSameCountry, namesIn } from "./names.js";
import { isReversed } from "./negation.js";
import { CALENDAR, numbersAsserted } from "./numbers.js";
import { translationOf } from "./translation.js";
import { assertedIn, plain } from "./vocabulary.js";

/** Why a statement is dropped. */
export type Flaw = "empty" | "cut" | "loop" | "number" | "name" | "prompt" | "borrowed" | "reversed" | "unrelated";

/**
 * The part of a statement's terms that its sources must have. A model words a fact its own way, so most may be new.
 * One that cites nothing is compared with much more text, where some match by chance.
 */
const MIN_SHARE = { cited: 0.12, wholesale: 0.3 };
/** A line of the input, handed back. */
const INPUT_LINE = /"(?:speaker|text|said|card|summary_so_far)": ?"/;
const MAX_REPEATS = 2;
const MIN_PROMPT_TERMS = 3;

/** A model says what a courtesy does, and not its words. */
const COURTESIES = "thanks thank congrats congratulations sorry luck proud glad".split(" ");
const KINDNESSES = "support supportive encourage appreciate gratitude congratulate praise sympathy"
  .split(" ")
  .map(stemmer);

/** A statement, taken apart. */
interface Assertion {
  text: string;
  /** Without its subject's id, numbers, months and weekdays. */
  words: string[];
  terms: string[];
  names: string[];
  numbers: number[];
  /** Its language, if it can be a translation of its sources. */
  translated: string | undefined;
  /** Whether it names another speaker beside its subject, and so may draw on what they said of themselves. */
  namesOther: boolean;
  /** Whether its sources take up another's sentence, as in "I'll go there too". */
  follows: boolean;
}

/**
 * What plainly speaks against a statement that a model wrote; undefined if nothing does. It compares words, names and
 * numbers, and so catches what is made up or misplaced, but not every misreading.
 */
export function flawOf(statement: string, grounds: Grounds): Flaw | undefined {
  const assertion = readAssertion(statement, grounds);
  const { texts } = grounds.own;
  if (assertion.words.length === 0) return "empty";
  if (texts.some((text) => text.trim() === statement)) return undefined;
  if (INPUT_LINE.test(statement)) return "prompt";
  if (loops(statement, texts)) return "loop";
  return (
    invention(assertion, grounds) ??
    misplacement(assertion, grounds) ??
    (rests(assertion, grounds) ? undefined : "unrelated")
  );
}

function readAssertion(statement: string, grounds: Grounds): Assertion {
  const { own, subjects, speakers } = grounds;
  const text = grounds.times.without(statement.replaceAll(MASK, " "));
  const all = englishWords(text);
  const isSubject = (word: string): boolean => subjects.words.has(word);
  const isOther = (word: string): boolean => speakers.words.has(word) && !isSubject(word);
  const words = all.filter(
    (word) => /\p{L}/u.test(word) && !CALENDAR.has(word) && (own.words.has(word) || !isSubject(word)),
  );
  const languages = languagesOf(text);
  const translated = translationOf(words, languages, grounds);
  const isAboutSubject = all.some((word) => isSubject(word) || word === "user");
  const ignoresName = !grounds.names.every((name) => all.includes(name) || speakers.has(name));
  return {
    text,
    words,
    terms: assertedIn(words.filter((word) => !isSubject(word) && !isOther(word))),
    names: namesIn(text, (translated ? [translated] : languages).includes("de"), !isAboutSubject),
    numbers: numbersAsserted(text),
    translated,
    namesOther: isAboutSubject && all.some(isOther),
    follows: grounds.refersBack && grounds.ofSelf.words.size > 0 && !ignoresName && !translated,
  };
}

/** Whether a run of three words keeps coming up, and more often than it was said. */
function loops(statement: string, sources: readonly string[]): boolean {
  const repeated = [...runsIn(statement)].filter(([, count]) => count > MAX_REPEATS);
  if (repeated.length === 0) return false;
  const said = runsIn(sources.join(" "));
  return repeated.some(([run, count]) => count > (said.get(run) ?? 0));
}

function runsIn(text: string): Map<string, number> {
  const words = englishWords(text);
  const counts = new Map<string, number>();
  for (let at = 0; at + 3 <= words.length; at++) {
    const run = words.slice(at, at + 3).join(" ");
    counts.set(run, (counts.get(run) ?? 0) + 1);
  }
  return counts;
}

/** A number or a name from nowhere, or from a text that is not the speaker's. */
function invention(assertion: Assertion, grounds: Grounds): Flaw | undefined {
  const { own, answered, addressed, elsewhere, subjects, speakers, others, times, languages } = grounds;
  const pools = [own, answered, addressed, elsewhere, subjects, speakers];
  if (assertion.namesOther || assertion.follows) pools.push(others, grounds.othersElsewhere);
  if (assertion.numbers.some((n) => !times.years.has(n) && !pools.some(({ numbers }) => numbers.has(n))))
    return "number";
  const isGiven = (month: string): boolean =>
    /\d[./]\d/.test(own.texts.join(" ")) || pools.some(({ words }) => words.has(month) || words.has(month.slice(0, 3)));
  if (!assertion.translated && !times.otherMonthsIn(assertion.text).every(isGiven)) return "number";
  // Another script spells every name anew.
  if (assertion.translated && languages.some(([from]) => isLatin(from) !== isLatin(assertion.translated)))
    return undefined;
  return assertion.names.every((name) => pools.some((pool) => hasName(pool, name, assertion))) ? undefined : "name";
}

function hasName(pool: Pool, name: string, { text, translated }: Assertion): boolean {
  if (pool.words.has(name) || pool.initials.has(name)) return true;
  const known = [...pool.words];
  if (known.some((word) => isSameCountry(name, word))) return true;
  if (known.some((word) => isOtherCountry(name, word))) return false;
  if (pool.has(stemmer(plain(name)))) return true;
  if (initialsIn(text).some(({ words, initials }) => words.includes(name) && pool.words.has(initials))) return true;
  return translated !== undefined && known.some((word) => word.length > 3 && isSameAbroad(name, word));
}

/** Its terms come from the prompt, another speaker or pasted text rather than from its sources, or it denies them. */
function misplacement({ words, terms, namesOther, follows }: Assertion, grounds: Grounds): Flaw | undefined {
  const { own, answered, addressed, prompt, pasted, others, ofSelf } = grounds;
  const rest = terms.filter((term) => !own.has(term) && !answered.has(term));
  const said = terms.length - rest.length;
  const from = (source: Pick<Pool, "has">): number =>
    rest.filter((term) => source.has(term) && !addressed.has(term)).length;
  if (from(prompt) > Math.max(2 * said, terms.length / 2) && from(prompt) >= Math.min(MIN_PROMPT_TERMS, terms.length)) {
    return "prompt";
  }
  // Repeating another's word in a remark on it does not make their statement one's own.
  const echoed = terms.filter((term) => own.has(term) && others.has(term) && !ofSelf.has(term) && !answered.has(term));
  const allowed = (said - echoed.length) * (follows ? 3 : 1);
  if (from(pasted) > said || (!namesOther && from(others) > allowed)) return "borrowed";
  return isReversed(words, terms, grounds) ? "reversed" : undefined;
}

/** Whether enough of it is found in its sources. */
function rests({ words, terms, numbers, translated, namesOther }: Assertion, grounds: Grounds): boolean {
  const { own, answered, addressed } = grounds;
  const hasNumber = numbers.some((n) => own.numbers.has(n));
  if (translated) {
    if (translated === "en" || grounds.askedLanguages.includes(translated) || hasNumber) return true;
    if (grounds.names.some((name) => words.some((word) => isSameAbroad(name, word)))) return true;
  }
  const courteous = namesOther && COURTESIES.some((word) => own.words.has(word));
  if (courteous && terms.some((term) => KINDNESSES.includes(term))) return true;
  const shared = words.filter((word) => own.words.has(word) || own.has(stemmer(word)) || answered.has(stemmer(word)));
  // With nothing but small words, those have to match.
  if (terms.length === 0) return hasNumber || shared.length * 2 >= words.length;
  const said = terms.filter((term) => own.has(term) || answered.has(term));
  const asked = terms.filter((term) => !said.includes(term) && addressed.has(term));
  const share = grounds.wholesale ? MIN_SHARE.wholesale : MIN_SHARE.cited;
  // An answer such as "Two." or "I love it!" leaves its subject to the question.
  const answers = hasNumber || (grounds.refersBack && asked.length > 0 && shared.some((word) => word.length > 3));
  return (said.length > 0 || answers) && said.length + asked.length + Number(hasNumber) >= terms.length * share;
}
