// What a clause that tells something says about its speaker.
import {
  BACK_REFERENCES,
  FIRST_PLURAL,
  FIRST_SINGULAR,
  isContentWord,
  SECOND_PERSON,
  TIME_WORDS,
} from "../../speech/lexicon.js";
import type { Token } from "../../speech/tagger.js";
import { anyOf, wordSet } from "../../speech/words.js";
import { SUBJECTS } from "./clauses.js";
import { BESIDE_VERB, predicateOf, type Predicate } from "./predicate.js";
import { has, spokenOf } from "./tokens.js";
import * as known from "./vocabulary.js";

/** A `plain` candidate is kept wherever it stands, a `vague` one only if it reads like news. */
export type Worth = "plain" | "vague" | "chatter" | "none";

/** A clause whose subject is "I" or "we". */
interface Saying extends Predicate {
  tokens: Token[];
  spoken: string;
  hasName: boolean;
  isDated: boolean;
  isOfLife: boolean;
  isOfTask: boolean;
}

const HEDGE = /^i (?:think|guess|mean|suppose|believe|feel like) (?:that )?(?=i |my |we |our )/;
const ROOTS =
  /^(?:(?:live|work) (?:in|at|near|with|as|for|from|by)\b|(?:move|relocate) (?:back )?to|grow up|be (?:originally )?(?:from|based|\d+$|\d+ year)|turn \d)/;
const CHANGED = /\b(?:any ?more|no longer|used to|(?:gave|given) (?:\w+ )?up|(?:took|taken) up|cut out)\b/;
const TODAY = /\b(?:today|tonight|this (?:morning|afternoon|evening)|right now)\b/;
const AN_ASSISTANT = new RegExp(
  `\\b${anyOf(String.raw`(?:am|as) (?:\w+ )?an? (?:\w+ ){0,2}(?:ai(?! \w+(?:er|ist)\b)|language model|chatbot),
    (?:am|as) .*(?:ai|virtual|helpful|your) (?:\w+ )?assistant, my (?:training data|knowledge cutoff),
    not have (?:\w+ )?(?:access|ability|personal|feelings|opinions|emotions|real time), am not an? (?:\w+ ){1,2}(?:i would|i can|you|please), (?:am|was) (?:designed|programmed|here (?:to|for|if))`)}\\b`,
);
const WISHES = wordSet("need want look");
const STATES = wordSet("be have feel");
const US = wordSet("us");
const DEFINITE = wordSet("the this that these those");
const NAME = /(?<=[\p{Ll},] )\p{Lu}\p{Ll}/u;

const countContent = (tokens: Token[]): number => tokens.filter(({ word }) => isContentWord(word)).length;
const isVerb = ({ tag }: Token): boolean => tag === "VERB" || tag === "AUX";

export function speaksAsAssistant(tokens: Token[]): boolean {
  return AN_ASSISTANT.test(spokenOf(tokens));
}

export function worthOf(clause: Token[], text: string): Worth {
  const tokens = clause.slice((HEDGE.exec(spokenOf(clause))?.[0].split(" ").length ?? 1) - 1);
  const at = tokens.findIndex(({ word }) => SUBJECTS.has(word));
  const lead = tokens.slice(0, Math.max(at, 0));
  if (at < 0 || has(lead, SECOND_PERSON) || lead.some(isVerb)) return mentionOf(tokens);
  const after = tokens.slice(at + 1);
  const isOwner = /^(?:my|our)$/.test(tokens[at]?.word ?? "");
  const worth = isOwner ? aboutBelonging(after) : aboutSelf(tokens, predicateOf(after), NAME.test(text));
  const isSubordinate = /\b(?:when|whenever|once|until|before|after|what|how|why|the|an?)\b/.test(spokenOf(lead));
  return worth === "plain" && isSubordinate && !has(tokens, known.LIFE_VERBS) && !has(lead, TIME_WORDS)
    ? "vague"
    : worth;
}

/** The speaker comes up, but not as the subject: "Paul is my cousin", "painting calms me". */
function mentionOf(tokens: Token[]): Worth {
  const isMentioned = has(tokens, FIRST_SINGULAR) || has(tokens, FIRST_PLURAL);
  const first = tokens[0]?.word ?? "";
  if (!isMentioned || SECOND_PERSON.has(first) || first === "here" || countContent(tokens) === 0) return "none";
  if (has(tokens, known.TASK_WORDS) || has(tokens.slice(-2), known.REPORT_VERBS)) return "none";
  const isMine = / is my /.test(spokenOf(tokens)) && (has(tokens, known.KIN) || has(tokens, known.LIFE_WORDS));
  const isOfBody =
    /\b(?:(?:put|started|diagnosed|prescribed) me|tastes? like|(?:gives?|makes?) me (?:\w+aches?|migraines?|hives|sick|ill))\b/.test(
      spokenOf(tokens),
    );
  return (isMine || isOfBody) && !BACK_REFERENCES.has(first) ? "plain" : "vague";
}

function aboutBelonging(tokens: Token[]): Worth {
  const verbAt = tokens.findIndex((token, at) => at > 0 && isVerb(token));
  const [owned, said] = verbAt < 0 ? [tokens, []] : [tokens.slice(0, verbAt), tokens.slice(verbAt)];
  const reports = tokens.findIndex(
    ({ lemma, word }, at) => at > 0 && (known.REPORT_VERBS.has(lemma) || word === "texted"),
  );
  if (reports >= 0 && reports <= Math.max(verbAt, 2) && countContent(tokens.slice(reports + 1)) < 2) return "chatter";
  if (has(owned, known.KIN)) return countContent(tokens) >= 2 && !has(said, US) ? "plain" : "vague";
  const isOfTask =
    has(tokens, known.TASK_WORDS) ||
    (has(tokens, known.TASK_VERBS) && !has(said, TIME_WORDS) && !has(owned, known.LIFE_WORDS));
  if (has(owned, known.LIFE_WORDS) && tokens.length > 2 && !isOfTask) return "plain";
  if (isOfTask || has(owned, known.PASSING_STATES) || has(said, known.PASSING_STATES)) return "chatter";
  if (said.length === 0) return countContent(tokens) >= 2 ? "vague" : "none";
  const isTrouble = /\b(?:not|keeps|too|so|just)\b/.test(spokenOf(said));
  return countContent(said) > 0 && !isTrouble && !has(said, BACK_REFERENCES) ? "plain" : "vague";
}

function aboutSelf(tokens: Token[], predicate: Predicate | undefined, hasName: boolean): Worth {
  if (!predicate) return countContent(tokens) >= 2 ? "vague" : "none";
  const { verb, core, rest, substance } = predicate;
  const spoken = spokenOf(tokens);
  const saying: Saying = {
    ...predicate,
    tokens,
    spoken,
    hasName,
    isDated: has(tokens, TIME_WORDS) && !TODAY.test(spoken) && !/\b(?:last|next) (?:one|time)\b/.test(spoken),
    isOfLife:
      known.LIFE_VERBS.has(verb.lemma) ||
      (verb.word === "got" && has(core.slice(0, 1), known.LIFE_VERBS)) ||
      has(core, known.LIFE_WORDS) ||
      has(core, known.KIN),
    isOfTask: has(rest, known.TASK_WORDS) && (has(core, known.TASK_WORDS) || substance === 0),
  };
  return ofTheMoment(saying) ?? ofRoots(saying) ?? ofTheTalk(saying) ?? ofTheTask(saying) ?? byAspect(saying);
}

/** "I'm a zombie tonight", "I'm literally dead". */
function ofTheMoment({ tokens, verb, spoken, aspect, isOfLife }: Saying): Worth | undefined {
  const isNow = aspect === "present" && TODAY.test(spoken) && (verb.lemma === "be" || !spoken.includes("right now"));
  const isPassing = has(tokens, known.FOR_THE_MOMENT) && !/\b(?:per|\d+) (?:hour|minute)s? (?!ago)/.test(spoken);
  const isForGood = isOfLife && !(isNow && verb.lemma === "live");
  return (isNow || isPassing) && !isForGood ? "chatter" : undefined;
}

/** Home, work, origin and age, and the start or end of a habit. */
function ofRoots({ verb, core, rest, spoken, substance, aspect, isOfTask, hasName }: Saying): Worth | undefined {
  const phrase = [verb.lemma, ...core.map(({ word }) => word).filter((word) => !BESIDE_VERB.has(word))].join(" ");
  if (ROOTS.test(phrase) && substance > 0 && aspect !== "unreal") {
    return isOfTask && has(rest, DEFINITE) && !hasName ? "chatter" : "plain";
  }
  const isChanged = CHANGED.test(spoken) && !known.TALK_VERBS.has(verb.lemma) && !WISHES.has(verb.lemma);
  return isChanged && !isOfTask ? "plain" : undefined;
}

/** Reactions, offers, wishes and moods. */
function ofTheTalk(saying: Saying): Worth | undefined {
  const { verb, core, rest, spoken, substance, aspect, isOfLife, isOfTask } = saying;
  const toListener = has(rest, SECOND_PERSON);
  const atBest = (toListener ? substance : countContent(rest)) >= 2 && !isOfTask ? "vague" : "chatter";
  if (rest[0]?.word === "to" && has(rest.slice(1, 2), known.TALK_VERBS) && !isOfLife) return "chatter";
  if (known.TALK_VERBS.has(verb.lemma) && !(isOfLife && substance >= 2))
    return aspect === "future" ? "chatter" : atBest;
  if (toListener && substance < 2) return "chatter";
  if (spoken.includes(" look after ")) return undefined;
  if (WISHES.has(verb.lemma) || (aspect === "unreal" && known.TASTES.has(verb.lemma))) {
    if (rest[0]?.word !== "to") return "chatter";
    const isPlan = !/ (?:more|about|how)\b/.test(spoken);
    return isPlan && has(core, known.LIFE_VERBS) && atBest === "vague" ? "plain" : atBest;
  }
  const head = core.find(({ tag, word }) => !/^(?:ADV|DET|ADP)$/.test(tag) && !BESIDE_VERB.has(word) && word !== "bit");
  const mood = STATES.has(verb.lemma) ? head?.word : verb.word === "go" ? undefined : verb.word;
  const isTrait = /\b(?:afraid of|(?:good|bad) at)\b/.test(spoken);
  return known.PASSING_STATES.has(mood ?? "") && !isOfLife && !isTrait ? atBest : undefined;
}

function ofTheTask({
  verb,
  core,
  spoken,
  substance,
  aspect,
  hasName,
  isDated,
  isOfLife,
  isOfTask,
}: Saying): Worth | undefined {
  const isTaskVerb = known.TASK_VERBS.has(verb.lemma);
  if (!isOfTask)
    return isTaskVerb && !isOfLife && !isDated && !/\bevery\b/.test(spoken)
      ? substance >= 2
        ? "vague"
        : "chatter"
      : undefined;
  const isHabit = verb.lemma === "prefer" || /\b(?:always|usually|mostly|every)\b/.test(spoken);
  const isTrade = verb.lemma === "be" || hasName || known.LIFE_VERBS.has(verb.lemma) || known.TASTES.has(verb.lemma);
  const isGeneral = aspect === "present" && substance > 0 && !has(core, DEFINITE) && (isHabit || isTrade);
  if (isGeneral || has(core, known.LIFE_WORDS)) return "plain";
  return substance >= 3 && !isTaskVerb ? "vague" : "chatter";
}

function byAspect({
  tokens,
  spoken,
  verb,
  before,
  core,
  rest,
  substance,
  aspect,
  hasName,
  isDated,
  isOfLife,
}: Saying): Worth {
  if (substance === 0) {
    // "I smoke", "I quit", "I sold it last year".
    const standsAlone = rest.length === 0 && !STATES.has(verb.lemma) && isContentWord(verb.word);
    const isChange = aspect === "past" && isOfLife && (standsAlone || isDated);
    if (rest[0]?.word === "it" && aspect === "past" && !isOfLife && !isDated) return "chatter";
    if (isChange || (standsAlone && aspect === "present")) return "plain";
    if (standsAlone && aspect === "ability" && known.ABILITIES.has(verb.lemma)) return "plain";
    return countContent(rest) > 0 || isOfLife ? "vague" : "none";
  }
  // Who did something to "the" thing is reporting on the task at hand.
  const isAtHand =
    core.slice(0, 2).some(({ word }) => word === "the") && core[0]?.tag !== "ADP" && !isOfLife && !hasName;
  if (isAtHand && aspect !== "present" && (!isDated || has(rest, SECOND_PERSON))) return "chatter";
  if (aspect === "unreal") return "vague";
  if (aspect === "ability") return known.ABILITIES.has(verb.lemma) ? "plain" : "vague";
  if (aspect === "present") {
    // "I get the same thing" and "I keep getting lost" are not like "I keep bees".
    const object = core[0]?.word ?? "";
    const isLight = /^(?:see|get|find|keep|feel|care)$/.test(verb.lemma);
    if (
      tokens[0]?.word === "we" &&
      !isOfLife &&
      !hasName &&
      !isDated &&
      !/^(?:use|have|run|keep|eat|speak|be)$/.test(verb.lemma)
    )
      return "vague";
    return isLight && !isDated && (DEFINITE.has(object) || /ing$|^(?:like|about|so)$/.test(object)) ? "vague" : "plain";
  }
  const isLasting =
    [...before, verb.word].includes("been") || (before.includes("have") && /\b(?:since|always|never)\b/.test(spoken));
  if (aspect === "future" && !isDated) return isOfLife && substance >= 2 ? "plain" : "vague";
  return isOfLife || isDated || hasName || isLasting ? "plain" : "vague";
}
