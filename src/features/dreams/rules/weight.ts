import { BACK_REFERENCES, MODALS, SECOND_PERSON } from "../../speech/lexicon.js";
import { anyOf, countIn, wordSet } from "../../speech/words.js";
import type { Attributes } from "./attributes.js";
import { SPEAKER } from "./assertion.js";
import type { Clause } from "./clauses.js";
import type { Stance } from "./stance.js";
import { phraseOf } from "./values.js";
import { isEnglishWord } from "../../speech/tagger.js";
import { formOf, isNumber, isTopic, LANGUAGES, RELATIONS } from "./vocabulary.js";

export const CORE = 4;
const TRAIT = 3;
const HABIT = 2;
export const MINOR = 1;

const PASSING =
  /\b(?:yesterday|today|tonight|tomorrow|(?:last|next|this) (?:night|morning|afternoon|evening|week|weekend|month|time|\w+day)|soon|right now|rn|atm|excited|ago)\b/;
/** Verbs of the conversation rather than of a life. */
const FLEETING =
  wordSet(`think guess mean know see hope wish wonder need want feel agree understand appreciate bet suppose
  remember forget believe promise swear admit realize realise get keep try look seem say plan intend expect miss thank
  apologize apologise doubt figure find hear mind care let gotta finish leave start arrive dunno reckon recall notice assume remind`);
const PASSING_THINGS = wordSet(`headache migraine cold flu fever cough hangover meeting appointment interview exam test
  deadline flight call date question idea problem issue error bug feeling clue doubt minute minutes moment time plan plans
  chance presentation party trip mess idiot fool wreck bit little lot genius disaster blast picture photo pic stuff rest sentence paragraph version draft option suggestion answer`);
const TRAITS = new RegExp(
  `^am (?:\\S+ ){0,2}?${anyOf(`allergic, intolerant, \\S+ic, c(?:o)?eliac, (?:colou?r ?)?blind, deaf, hard of hearing, \\S+ handed, pregnant, sober,
    fluent, bilingual, native, disabled, gay, lesbian, bi, trans, non ?binary, muslim, jewish, christian, hindu, sikh, teetotal,
    \\S+ free, from, afraid of, scared of, terrified of, (?:passionate|crazy) about, interested in, obsessed with, new to, tall,
    in (?:my|a) (?:\\S+ year|\\S+ies|wheelchair|band|choir), on the (?:\\S+ ){1,2}(?:plan|tier|team|spectrum), on (?!my way|the|it|a (?:train|bus|call|break|trip)|holiday|vacation)\\S+`)}\\b`,
);
const MOODS =
  /^am (?:\S+ )?(?:ecstatic|fantastic|frantic|optimistic|pessimistic|enthusiastic|nostalgic|pathetic|panic)\b/;
const PURSUITS = new RegExp(
  `^am ${anyOf("learning, studying, training, saving, raising, taking, building, writing, doing (?:a|my), working on (?:a|my), renovating, caring, expecting")} `,
);
const FOR_LONG = /\b(?:for (?:\S+ ){0,3}(?:years?|decades?|months)|since|all my life)\b/;
const ROUTINE = /\b(?:every|daily|weekly|a (?:day|week)|usually|always|never|\w+days|weekends)\b/;
const TAKEN_UP =
  /^(?:adopted|took up|taken up|started \S+ing|switched|became|become|went back to|am back (?:to|on)|was diagnosed|got diagnosed)\b/;
const STANDING =
  /\b(?:always|never|as a rule|by default|when|all|any|from now on|going forward|in (?:the )?future|whenever|every|answers|replies|responses|do not|stop|avoid)\b/;

/** Whether a date on it is the day on which something lasting began or ended. */
export function isChange({ says }: Clause, { changes }: Attributes): boolean {
  return (
    changes.length > 0 ||
    TAKEN_UP.test(says) ||
    /^(?:quit|stopped|gave up|given up|retired|was born)\b/.test(says) ||
    FOR_LONG.test(says)
  );
}

/** See `Assertion.weight`. */
export function weightOf(clause: Clause, stance: Stance, attributes: Attributes): number | undefined {
  const { subject, says, words } = clause;
  const line = words.join(" ");
  const stated = attributes.values.some(({ force, slot }) => force !== "implied" || slot.endsWith("|name"));
  if (stated && (attributes.changes.length > 0 || !PASSING.test(line)))
    return subject === SPEAKER || subject === "you" || attributes.values[0]?.slot.startsWith("i|") ? CORE : HABIT;
  if (subject === "you") return PASSING.test(line) ? undefined : STANDING.test(line) ? CORE : MINOR;
  if (/\bput me on (?!hold|the|a )/.test(line)) return HABIT;
  if (!clause.alone && subject !== SPEAKER && !clause.owned) return undefined;
  // Whatever is said of "my cat Biscuit", there is a cat of that name.
  const [, relation = "", name = ""] = words;
  const introduces =
    words[0] === "my" &&
    RELATIONS.has(relation) &&
    (clause.names.has(name) ||
      (clause.uncased && isTopic(name) && formOf(name) === "other" && (!isEnglishWord(name) || !name.endsWith("s"))));
  if (introduces && stance.kind === "holds" && !PASSING.test(line)) return HABIT;

  if (!words.some(isTopic) || (PASSING.test(line) && !isChange(clause, attributes))) return undefined;
  const opening = words.slice(0, words.findIndex(isTopic) + 1);
  if (
    countIn(opening, BACK_REFERENCES) + countIn(words, SECOND_PERSON) > 0 ||
    BACK_REFERENCES.has(says.split(" ")[1] ?? "")
  )
    return undefined;
  if (stance.kind === "gone" || says.startsWith("used to")) return undefined;
  if (stance.kind === "ended" && !/^(?:do|am|can|no|never)\b/.test(says)) {
    return /^(?:quit|stopped|gave up|given up|cut out|retired) (?!my|the|at|by|for)/.test(says) &&
      clause.names.size === 0
      ? HABIT
      : undefined;
  }
  if (says.startsWith("can not") && stance.kind === "denied")
    return /^(?:like|eat|drink|have|swim|drive|cook|hear|walk|digest)\b/.test(stance.what) ? HABIT : undefined;
  const weight = predicateWeight(stance.what, clause);
  if (weight === undefined) return undefined;
  // What "we" do, and what leans on an earlier sentence, tells less of the speaker.
  const weak = countIn(words, BACK_REFERENCES) > 0 || (words[0] === "we" && weight < TRAIT);
  if (subject === SPEAKER) return weak ? Math.min(weight, MINOR) : weight;
  if (RELATIONS.has(subject)) return Math.min(weight, HABIT);
  return /\bmy (?:passion|hobby|favourite)\b/.test(line) ||
    /\b(?:hobby|hobbies|goal|passion|language|job)\b/.test(subject)
    ? MINOR
    : 0;
}

function predicateWeight(what: string, { names, owned, words }: Clause): number | undefined {
  const [verb = "", next = "", ...others] = what.split(" ");
  const object = phraseOf([next, ...others].join(" "));
  if (/^(?:was born|grew up|come from|speak|was diagnosed|got diagnosed|can speak)\b/.test(what)) return TRAIT;
  if (
    TAKEN_UP.test(what) ||
    (FOR_LONG.test(what) && !/^(?:was|had|did|will|would)\b/.test(what) && words.includes("have"))
  )
    return HABIT;
  if (verb === "keep" && next.endsWith("s") && isTopic(next)) return HABIT;
  if (
    MODALS.has(verb) ||
    formOf(verb) === "past" ||
    (/^(?:was|did|had|put|read)$/.test(verb) && !/\bevery\b|^read \S+s\b/.test(what)) ||
    FLEETING.has(verb)
  )
    return undefined;
  if (
    /^(?:am|have|like)$/.test(verb) &&
    ((next === "to" && verb !== "like") || next === "not" || object.some((word) => PASSING_THINGS.has(word)))
  )
    return undefined;
  if (verb === "am") {
    if (/^(?:an?|the)$/.test(next)) return object.length > 0 ? TRAIT : undefined;
    if (
      (TRAITS.test(what) && !MOODS.test(what)) ||
      names.has(next) ||
      LANGUAGES.has(next) ||
      /^veg|^married|^single/.test(next)
    )
      return TRAIT;
    if (PURSUITS.test(what) || (owned && isNumber(next))) return HABIT;
    return owned && !next.endsWith("ing") ? 0 : undefined;
  }
  if (/^(?:have|own)$/.test(verb))
    return object.length > 0 && next !== "the" && next !== "done" && formOf(next) !== "past" ? TRAIT : undefined;
  if (!isTopic(verb) && !/^(?:like|go|make|do)$/.test(verb)) return undefined;
  if (verb === "live" && next === "in") return 0;
  if (verb === "like" && /^(?:the|all)$/.test(next)) return MINOR;
  if (verb === "like" && /^(?:how|what|when|the (?:idea|sound|way))\b/.test(what.slice(5))) return undefined;
  if (verb.endsWith("ing") && verb.length > 5) return undefined;
  // A taste or a routine lasts more surely than any other verb in the present.
  return verb === "like" || ROUTINE.test(words.join(" ")) ? HABIT + 0.5 : HABIT;
}
