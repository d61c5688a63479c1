// What a clause that tells something says about its speaker.
import { isContentWord, SECOND_PERSON, TIME_WORDS } from "../../speech/lexicon.js";
import type { Token } from "../../speech/tagger.js";
import { anyOf, wordSet } from "../../speech/words.js";
import { SUBJECTS } from "./clauses.js";
import { aboutBelonging, mentionOf, type Worth } from "./mentions.js";
import { BESIDE_VERB, predicateOf, type Predicate } from "./predicate.js";
import { countContent, has, isVerb, spokenOf } from "./tokens.js";
import * as known from "./vocabulary.js";

/** A clause whose subject is "I" or "we". */
interface Saying extends Predicate {
  tokens: Token[];
  spoken: string;
  hasName: boolean;
  isDated: boolean;
  isOfLife: boolean;
  isOfTask: boolean;
}

const HEDGE =
  /^(?:i (?:think|guess|mean|suppose|believe|feel like)|(?:it )?turn(?:s|ed) out) (?:that )?(?=i |my |we |our )/;
const ROOTS =
  /^(?:(?:live|work) (?:in|at|near|with|as|for|from|by)\b|(?:move|relocate) (?:back )?to|grow up|be (?:originally )?(?:from|based|\d+$|\d+ year)|turn \d)/;
const CHANGED =
  /\b(?:any ?more|no longer|used to|(?:gave|given) (?:\w+ )?up|(?:took|taken) up|cut out|(?:went|gone) back to \w+ing)\b/;
const TODAY = /\b(?:today|tonight|this (?:morning|afternoon|evening)|right now)\b/;
const WHEREABOUTS = /\bam (?:at the|out of|(?:off|heading) to(?: an?| the)?) \w+$/;
const AN_ASSISTANT = new RegExp(
  `\\b${anyOf(String.raw`(?:am|as) (?:\w+ )?an? (?:\w+ ){0,2}(?:ai(?! \w+(?:er|ist)\b)|language model|chatbot),
    (?:am|as) .*(?:ai|virtual|helpful|your) (?:\w+ )?assistant, my (?:training data|knowledge cutoff),
    not have (?:\w+ )?(?:access|ability|personal|feelings|opinions|emotions|real time), am not an? (?:\w+ ){1,2}(?:i would|i can|you|please), (?:am|was) (?:designed|programmed|here (?:to|for|if))`)}\\b`,
);
const WISHES = wordSet("need want look require");
const STATES = wordSet("be have feel");
/** News only when done to one's life: "I switched jobs", but not "I switched to the other client". */
const CHANGES = wordSet("move switch start begin stop launch join train manage");
const DEFINITE = wordSet("the this that these those");
const NAME = /(?<=[\p{Ll},] )\p{Lu}\p{Ll}/u;
/** A name from a program: useEffect, KeyError, user_id, main.py, run(). */
const IDENTIFIER =
  /\b[a-z]{3,30}[A-Z][a-z]|\w(?:Error|Exception)\b|[a-z]_[a-z]|\w\(\)|\w\.(?:py|[jt]sx?|json|ya?ml|env|sh)\b|`/;

export function speaksAsAssistant(tokens: Token[]): boolean {
  return AN_ASSISTANT.test(spokenOf(tokens));
}

export function worthOf(clause: Token[], text: string): Worth {
  const tokens = clause.slice((HEDGE.exec(spokenOf(clause))?.[0].split(" ").length ?? 1) - 1);
  const at = tokens.findIndex(({ word }) => SUBJECTS.has(word));
  const lead = tokens.slice(0, Math.max(at, 0));
  if (at < 0 || has(lead, SECOND_PERSON) || lead.some(isVerb)) return mentionOf(tokens);
  const after = tokens.slice(at + 1);
  if (IDENTIFIER.test(text) && !has(after, known.TASTES) && !/\b(?:always|work|name)\b/.test(spokenOf(after)))
    return "chatter";
  const isOwner = /^(?:my|our)$/.test(tokens[at]?.word ?? "");
  const worth = isOwner ? aboutBelonging(after) : aboutSelf(tokens, predicateOf(after), NAME.test(text));
  const isSubordinate = /\b(?:when|whenever|once|until|before|after|what|how|why|the|an?)\b/.test(spokenOf(lead));
  return worth === "plain" && isSubordinate && !has(tokens, known.LIFE_VERBS) && !has(lead, TIME_WORDS)
    ? "vague"
    : worth;
}

function aboutSelf(tokens: Token[], predicate: Predicate | undefined, hasName: boolean): Worth {
  if (!predicate) return countContent(tokens) >= 2 ? "vague" : "none";
  const { verb, core, rest, substance } = predicate;
  const spoken = spokenOf(tokens);
  const isHandled = CHANGES.has(verb.lemma) && has(core.slice(0, 2), DEFINITE) && has(rest, known.TASK_WORDS);
  const saying: Saying = {
    ...predicate,
    tokens,
    spoken,
    hasName,
    isDated:
      (has(tokens, TIME_WORDS) || /\b(?:in|since) (?:19|20)\d\d\b/.test(spoken)) &&
      !TODAY.test(spoken) &&
      !/\b(?:last|next) (?:one|time)\b/.test(spoken),
    isOfLife:
      (known.LIFE_VERBS.has(verb.lemma) && !isHandled) ||
      (verb.word === "got" && has(core.slice(0, 1), known.LIFE_VERBS)) ||
      has(core, known.LIFE_WORDS) ||
      has(core, known.KIN),
    isOfTask: has(rest, known.TASK_WORDS) && (has(core, known.TASK_WORDS) || substance === 0),
  };
  return ofTheMoment(saying) ?? ofRoots(saying) ?? ofTheTalk(saying) ?? ofTheTask(saying) ?? byAspect(saying);
}

/** "I'm a zombie tonight", "I'm literally dead". */
function ofTheMoment({ tokens, verb, spoken, aspect, isOfLife, hasName }: Saying): Worth | undefined {
  if (WHEREABOUTS.test(spoken) && !isOfLife && !hasName) return "chatter";
  const isNow =
    /^(?:present|ongoing)$/.test(aspect) &&
    TODAY.test(spoken) &&
    (verb.lemma === "be" || !spoken.includes("right now"));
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
  // "I'm not a fan of that wording" judges what was just offered.
  if (/\b(?:that|this|these|those)$/.test(spokenOf(rest.slice(0, -1))) && has(rest.slice(-1), known.TASK_WORDS))
    return "chatter";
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
      : isTaskVerb && aspect === "future" && !isOfLife
        ? "chatter"
        : undefined;
  const isHabit =
    verb.lemma === "prefer" ||
    /\b(?:always|usually|mostly|every (?:\w*day|week|morning|night)|for a living)\b/.test(spoken);
  const isTrade =
    (verb.lemma === "be" && core[0]?.tag !== "ADP") ||
    (hasName && verb.lemma !== "have") ||
    known.LIFE_VERBS.has(verb.lemma) ||
    known.TASTES.has(verb.lemma);
  const isGeneral = aspect === "present" && substance > 0 && !has(core, DEFINITE) && (isHabit || isTrade);
  const isRole =
    verb.lemma === "be" &&
    /^an? \w+ (?:on|at|in|for|with) /.test(spokenOf(core)) &&
    !has(core.slice(0, 2), known.TASK_WORDS);
  if (isGeneral || (isRole && aspect === "present") || (has(core, known.LIFE_WORDS) && !isTaskVerb)) return "plain";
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
    if (rest[0]?.word === "it" && aspect === "future" && !isOfLife) return "chatter";
    if (isChange || (standsAlone && aspect === "present" && verb.tag === "VERB")) return "plain";
    if (standsAlone && aspect === "ability" && known.ABILITIES.has(verb.lemma)) return "plain";
    return countContent(rest) > 0 || isOfLife ? "vague" : "none";
  }
  // Who did something to "the" thing is reporting on the task at hand.
  const isAtHand =
    core.slice(0, 2).some(({ word }) => word === "the") && core[0]?.tag !== "ADP" && !isOfLife && !hasName;
  if (isAtHand && aspect !== "present" && (!isDated || has(rest, SECOND_PERSON))) return "chatter";
  if (aspect === "unreal") return verb.lemma === "live" ? "chatter" : "vague";
  if (aspect === "ability") return known.ABILITIES.has(verb.lemma) ? "plain" : "vague";
  if (aspect === "present") {
    // "I get the same thing" and "I keep getting lost" are not like "I keep bees".
    const object = core[0]?.word ?? "";
    if (verb.lemma === "see" && !isOfLife && !isDated && !/\b(?:\w+ist|doctor|counsell?or|every)\b/.test(spoken))
      return "vague";
    const isLight = /^(?:get|find|keep|feel|care)$/.test(verb.lemma);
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
  if (aspect === "future" && !isDated)
    return isOfLife && (substance >= 2 || before.includes("going")) ? "plain" : "vague";
  return isOfLife || isDated || hasName || isLasting ? "plain" : "vague";
}
