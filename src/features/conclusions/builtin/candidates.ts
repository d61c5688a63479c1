import {
  BACK_REFERENCES,
  countContent,
  FIRST_PLURAL,
  FIRST_SINGULAR,
  isContentWord,
  isPastVerb,
  MODALS,
  SECOND_PERSON,
  TIME_WORDS,
} from "../../speech/lexicon.js";
import { withoutMoves } from "./moves.js";
import { anyOf, countIn, englishWords, wordSet } from "../../speech/words.js";

/** A sentence in which a peer says something about themselves. It becomes a fact if it is worth keeping. */
export interface Candidate {
  text: string;
  /** Its words, without quotations and conversational moves. */
  words: string[];
  /** Simple and complete in itself, so worth keeping whatever the rest of the message is like. */
  plain: boolean;
}

const QUOTATION = /["“«][^"“”«»]*["”»]|(?<=^|\s)['‘](?:[^'’]|['’](?=\p{L}))*['’](?!\p{L})|`[^`]*`/gu;
const REPORTED = /^(?!(?:i|we)\b)(?:\S+ ){1,3}(?:said|says|wrote|writes|told me)(?::|, ["“'‘]| ["“'‘])/i;
const HYPOTHETICAL = /^(?:if|what if|suppose|imagine|pretend|let['’]?s say|as an ai)\b/i;
const CLAUSE_BREAK = /[,;:–—(]|\s-\s|\s(?:and|but|so|because)\s(?=(?:i|my|we|our)\b)/i;

const SUBJECTS = wordSet("i my we our");
const FINITE_VERBS = wordSet("is are was were has have");
const OPENERS = wordSet("no now just finally recently also even today yesterday currently");
const ADVERBS = "(?:(?:do|not|never|also|still|now|currently|really|just|actually|only|no longer|used to|have) )*";
const LIFE_VERBS = anyOf(`lived? (?:in|at|on|near|with), work(?:ed)? (?:as|at|for|in), moved to, grew up,
  (?:was|were) born, (?:am|are) (?:not )?(?:from|allergic|married), am \\d+, can (?:not )?(?:eat|speak)`);
const BIOGRAPHY = new RegExp(
  `\\b(?:(?:i|we) ${ADVERBS}${LIFE_VERBS}|my name is)\\b|^call me (?!(?:if|when|later|back|at|on|tomorrow)\\b)`,
);

/** Reads a sentence that tells something; undefined unless it is about its speaker. */
export function readCandidate(text: string, isAnswer: boolean): Candidate | undefined {
  if (REPORTED.test(text) || HYPOTHETICAL.test(text)) return undefined;
  const clauses = text
    .replace(QUOTATION, " something ")
    .split(CLAUSE_BREAK)
    .map((clause) => withoutMoves(englishWords(clause)));
  const words = clauses.flat();
  const plain = clauses.some(isPlainFact);
  const isUntouched = words.length === englishWords(text).length;
  const impliesSelf = isUntouched && (hasDroppedSubject(words) || (isAnswer && isFragment(words)));
  const aboutSelf = impliesSelf || clauses.some(isAboutSelf);
  return plain || (aboutSelf && words.some(isContentWord)) ? { text, words, plain } : undefined;
}

function isAboutSelf(words: readonly string[]): boolean {
  const singular = countIn(words, FIRST_SINGULAR);
  // "We can do it" and "we should meet" include the listener.
  const plural = countIn(words, MODALS) > 0 && countIn(words, TIME_WORDS) === 0 ? 0 : countIn(words, FIRST_PLURAL);
  const listener = countIn(words, SECOND_PERSON);
  if (listener === 0) return singular + plural > 0;
  return singular >= listener && !SECOND_PERSON.has(words[0] ?? "") && countContent(words) >= 3;
}

/** Chat often leaves out the "I": "Just got back from Rome", "Been learning Greek". */
function hasDroppedSubject(words: readonly string[]): boolean {
  const verb = words.find((word) => !OPENERS.has(word)) ?? "";
  return (verb === "been" || isPastVerb(verb)) && countContent(words) >= 2 && countIn(words, SECOND_PERSON) === 0;
}

/** A fragment that answers a personal question is about the speaker: "Mostly sailing and chess". */
function isFragment(words: readonly string[]): boolean {
  if (BACK_REFERENCES.has(words[0] ?? "") || countIn(words, SECOND_PERSON) > 0) return false;
  return countIn(words, FINITE_VERBS) + countIn(words, MODALS) === 0 && countContent(words) >= 3;
}

/** "I", "my" or "we" and something concrete, before any word that points elsewhere or at the listener. */
function isPlainFact(clause: readonly string[]): boolean {
  const words = OPENERS.has(clause[0] ?? "") ? clause.slice(1) : clause;
  const end = words.findIndex((word) => BACK_REFERENCES.has(word) || SECOND_PERSON.has(word));
  const core = end < 0 ? words : words.slice(0, end);
  if (BIOGRAPHY.test(core.join(" "))) return core.some(isContentWord);
  if (!SUBJECTS.has(core[0] ?? "") || !isAboutSelf(words)) return false;
  if (end >= 0) return countContent(core) >= 2 && isContentWord(core.at(-1) ?? "");
  const isIntention = countIn(core, MODALS) > 0 && core[1] !== "can";
  return countContent(core) >= (isIntention ? 2 : 1);
}
