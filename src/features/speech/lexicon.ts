import { wordSet } from "./words.js";

// Grammar and small talk only. No list names a topic, so the rules carry over to any subject.

export const FIRST_SINGULAR = wordSet("i me my mine myself");
export const FIRST_PLURAL = wordSet("we us our ours ourselves");
export const SECOND_PERSON = wordSet("you your yours yourself yourselves");

/** Words whose meaning lies in an earlier sentence. */
export const BACK_REFERENCES = wordSet("it its that this these those they them their he him his she her there");

export const MODALS = wordSet("will would can could shall should might must");

const FUNCTION_WORDS = wordSet(`
  a an the and or but so if as than then because since while though although when where why how what which who
  of to in on at by for from with without about into onto over under up down out off through around after before
  am is are was were be been being have has had having do does did done doing
  will would can could shall should might must not no never
  all any some each every both other others another such same own more most much many few lot lots bit
  very really just too also even still only quite pretty always ever again here now yet already
  actually definitely totally absolutely truly certainly probably maybe kinda super
`);

/** Words that fill small talk and say little about anyone. */
const VAGUE_WORDS = wordSet(`
  thing things stuff something anything everything nothing someone anyone everyone way ways kind sort
  get gets got getting go goes going make makes making keep keeps see know think feel feels say said mean means
  try let like love need want look looks sounds
  good great nice cool awesome amazing wonderful fantastic fine ok okay well better best bad sure right wrong true
  glad happy sorry excited thrilled proud grateful thankful lucky ready curious confused tired back
  thanks thank please yes yeah yep oh wow hey hi hello bye haha lol congrats
  one ones together idea point question questions problem clue
`);

export const TIME_WORDS = wordSet(`
  yesterday today tonight tomorrow ago last next recently lately currently
  week weeks weekend weekends month months year years
  monday tuesday wednesday thursday friday saturday sunday spring summer autumn winter
  january february march april june july august september october november december
`);

const IRREGULAR_PAST = wordSet(`
  went got took made had did saw met bought found began became built brought came chose drove flew ate gave grew
  left lost laid paid quit ran sold sent spent taught won wore wrote broke fell caught drew sang swam threw
  gone taken seen begun chosen driven flown eaten given grown written broken
`);

export function isPastVerb(word: string): boolean {
  return IRREGULAR_PAST.has(word) || (/^.{2,}[^e]ed$/.test(word) && !VAGUE_WORDS.has(word));
}

const EMPTY_WORDS = new Set(
  [FIRST_SINGULAR, FIRST_PLURAL, SECOND_PERSON, BACK_REFERENCES, FUNCTION_WORDS, VAGUE_WORDS].flatMap((list) => [
    ...list,
  ]),
);

export function isContentWord(word: string): boolean {
  return !EMPTY_WORDS.has(word);
}

export function countContent(words: readonly string[]): number {
  return words.filter(isContentWord).length;
}
