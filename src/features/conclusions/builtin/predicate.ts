// What is said of "I" or "we" in a clause: its verb, its tense and its object.
import { BACK_REFERENCES, isContentWord, isPastVerb, MODALS, SECOND_PERSON, TIME_WORDS } from "../../speech/lexicon.js";
import type { Token } from "../../speech/tagger.js";
import { wordSet } from "../../speech/words.js";
import { AUXILIARIES } from "./clauses.js";

export interface Predicate {
  verb: Token;
  /** The auxiliaries and adverbs before the verb. */
  before: string[];
  rest: Token[];
  /** The start of `rest`, up to any word that points elsewhere or at the listener. */
  core: Token[];
  /** How many words of `core` have content. */
  substance: number;
  aspect: "present" | "ongoing" | "past" | "future" | "unreal" | "ability";
}

export const BESIDE_VERB = wordSet("not no longer never just still also kinda both all");
const CHOICES = wordSet("how what why one ones rest former latter other same");

/** Reads the tokens that follow a subject. */
export function predicateOf(tokens: Token[]): Predicate | undefined {
  const at = verbIndex(tokens);
  const verb = tokens[at];
  if (!verb) return undefined;
  const before = tokens.slice(0, at).map(({ word }) => word);
  const rest = tokens.slice(at + 1);
  const pointer = rest.findIndex((token, index) => isPointer(token, rest[index - 1], rest[index + 1]));
  const core = pointer < 0 ? rest : rest.slice(0, pointer);
  const substance = core.filter(({ word }) => isContentWord(word)).length;
  return { verb, before, rest, core, substance, aspect: aspectOf(verb, before, rest) };
}

function verbIndex(tokens: Token[]): number {
  let auxiliary = -1;
  for (let at = 0; at < tokens.length; at++) {
    const { word, tag, lemma } = tokens[at] as Token;
    if (AUXILIARIES.has(word) || MODALS.has(word) || lemma === "be" || word === "had") auxiliary = at;
    else if (/^(?:going|used|got)$/.test(word) && tokens[at + 1]?.word === "to" && tokens[at + 2]?.tag === "VERB") {
      // In "I am going to leave", "am" can no longer be the verb. In "I am used to working" it is.
      if (word !== "used") auxiliary = -1;
      at++;
    } else if (tag !== "ADV" && word !== "100" && !BESIDE_VERB.has(word)) {
      // "Be" and "have" are the verb themselves unless a participle follows.
      const mayBeMain = /^(?:be|have)$/.test(tokens[auxiliary]?.lemma ?? "");
      const isParticiple = /...ing$/.test(word) || isPastVerb(word) || (tag === "VERB" && word !== lemma);
      return mayBeMain && (!isParticiple || word === "got") ? auxiliary : at;
    }
  }
  return auxiliary;
}

function aspectOf({ word, tag, lemma }: Token, before: string[], rest: Token[]): Predicate["aspect"] {
  const follows = (pattern: RegExp): boolean => before.some((auxiliary) => pattern.test(auxiliary));
  if (follows(/^(?:would|could|should|might|may)$/)) return "unreal";
  if (follows(/^(?:will|shall|going|must|got)$/) || (lemma === "have" && rest[0]?.word === "to")) return "future";
  if (follows(/^can$/)) return "ability";
  if (follows(/^(?:did|was|were|had|used)$/) || /^(?:was|were|had|did)$/.test(word)) return "past";
  if (word === "read" && !follows(/^(?:only|mostly|usually|always|do)$/)) return "past";
  if (/.ing$/.test(word) && follows(/^(?:am|are|been)$/)) return "ongoing";
  // "I am left-handed" and "I got a bad knee" are about now.
  if (follows(/^(?:am|are)$/) || (word === "got" && /^(?:an?|\d+|two|three)$/.test(rest[0]?.word ?? "")))
    return "present";
  return isPastVerb(word) || follows(/^have$/) || (tag === "VERB" && word[1] !== lemma[1]) ? "past" : "present";
}

/** "This" points elsewhere, but not in "this year". So does "the second one", but not "one sister". */
function isPointer({ word }: Token, previous: Token | undefined, next: Token | undefined): boolean {
  if (word === "the") return CHOICES.has(next?.word ?? "") || /^(?:first|second|third|last)$/.test(next?.word ?? "");
  if (word === "it") return true;
  if (word.startsWith("one")) return previous?.tag === "ADJ" && next?.tag !== "NOUN";
  if (CHOICES.has(word)) return previous === undefined;
  return SECOND_PERSON.has(word) || (BACK_REFERENCES.has(word) && !TIME_WORDS.has(next?.word ?? ""));
}
