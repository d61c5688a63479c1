// What a clause says about its speaker when its subject is something else.
import { BACK_REFERENCES, FIRST_PLURAL, FIRST_SINGULAR, SECOND_PERSON, TIME_WORDS } from "../../speech/lexicon.js";
import type { Token } from "../../speech/tagger.js";
import { wordSet } from "../../speech/words.js";
import { countContent, has, isVerb, spokenOf } from "./tokens.js";
import * as known from "./vocabulary.js";

/** A `plain` candidate is kept wherever it stands, a `vague` one only if it reads like news. */
export type Worth = "plain" | "vague" | "chatter" | "none";

const OF_BODY =
  /\b(?:(?:put|started|diagnosed|prescribed) me|tastes? like|(?:gives?|makes?) me (?:\w+aches?|migraines?|hives|sick|ill))\b/;
const US = wordSet("us");

/** The speaker comes up, but not as the subject: "Paul is my cousin", "painting calms me". */
export function mentionOf(tokens: Token[]): Worth {
  const isMentioned = has(tokens, FIRST_SINGULAR) || has(tokens, FIRST_PLURAL);
  const first = tokens[0]?.word ?? "";
  if (!isMentioned || SECOND_PERSON.has(first) || first === "here" || countContent(tokens) === 0) return "none";
  if (has(tokens, known.TASK_WORDS) || has(tokens.slice(-2), known.REPORT_VERBS)) return "none";
  const isMine = / is my /.test(spokenOf(tokens)) && (has(tokens, known.KIN) || has(tokens, known.LIFE_WORDS));
  return (isMine || OF_BODY.test(spokenOf(tokens))) && !BACK_REFERENCES.has(first) ? "plain" : "vague";
}

export function aboutBelonging(tokens: Token[]): Worth {
  const verbAt = tokens.findIndex((token, at) => at > 0 && isVerb(token));
  const [owned, said] = verbAt < 0 ? [tokens, []] : [tokens.slice(0, verbAt), tokens.slice(verbAt)];
  const reports = tokens.findIndex(
    ({ lemma, word }, at) => at > 0 && (known.REPORT_VERBS.has(lemma) || word === "texted"),
  );
  if (reports >= 0 && reports <= Math.max(verbAt, 2) && countContent(tokens.slice(reports + 1)) < 2) return "chatter";
  if (OF_BODY.test(spokenOf(said))) return "plain";
  if (has(owned, known.KIN)) return countContent(tokens) >= 2 && !has(said, US) ? "plain" : "vague";
  const isOfTask =
    has(tokens, known.TASK_WORDS) ||
    (has(tokens, known.TASK_VERBS) && !has(said, TIME_WORDS) && !has(owned, known.LIFE_WORDS));
  if (has(owned, known.LIFE_WORDS) && tokens.length > 2 && !isOfTask) return "plain";
  if (isOfTask || has(owned, known.PASSING_STATES) || has(said, known.PASSING_STATES)) return "chatter";
  if (said.length === 0) return countContent(tokens) >= 2 ? "vague" : "none";
  const isTrouble = /\b(?:not|keeps|too|so|just|got (?:declined|rejected|blocked|locked))\b/.test(spokenOf(said));
  return countContent(said) > 0 && !isTrouble && !has(said, BACK_REFERENCES) ? "plain" : "vague";
}
