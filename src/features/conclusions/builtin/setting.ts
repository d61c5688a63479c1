// In the middle of a repair, "I" mostly reports on the repair, whatever the thing is called.
import { isPastVerb, TIME_WORDS } from "../../speech/lexicon.js";
import { tagWords } from "../../speech/tagger.js";
import { countIn, englishWords, wordSet } from "../../speech/words.js";
import type { Statement } from "./statements.js";
import { has } from "./tokens.js";
import { CONDITIONS, KIN, LIFE_VERBS, LIFE_WORDS, TASK_VERBS, TASK_WORDS, TASTES } from "./vocabulary.js";

/** Enough of each message to tell what is going on. */
const SAMPLE = 600;
const STEP =
  /(?:^|[.!?:,] |\n)(?:(?:please|now|then|first|next) )?(?:try|click|tap|press|hold|open|run|check(?! (?:it |this )?out)|restart|unplug|go to|select)\b|\bwhat have you tried\b|\bhave you tried \w+ing\b/i;
/** These are as common between friends as in a repair. */
const EVERYDAY = wordSet(
  "word question message text answer problem issue step list order chat conversation suggestion information",
);
const AT_HAND = /\b(?:the|there|it|that|still|keep \w+ing|(?:am|are|is) (?:\w+ )?\w{2,}ing)\b|^my /;
const ABOUT_PERSON =
  /\b(?:am (?:an?|\d+|from)|work|working (?:as|at|for)|always|usually|never|any ?more|no longer|used to)\b/;

/** Whether the message before gave steps to follow, or the two talk of a task. */
export function isAtTask(message: string, previous = ""): boolean {
  const before = previous.slice(-SAMPLE);
  // Who tells of their own affairs is a companion, and not helping with anything.
  if (/\b(?:my|our)\b(?! apolog| mistake)/i.test(before)) return false;
  const words = englishWords(`${before} ${message.slice(0, SAMPLE)}`).map((word) => word.replace(/s$/, ""));
  const signs = new Set(words.filter((word) => TASK_WORDS.has(word) && !EVERYDAY.has(word))).size;
  return STEP.test(before) || signs + Number(signs > 0 && countIn(words, TASK_VERBS) > 0) >= 2;
}

/** Whether a statement tells of what is at hand, and of nothing that outlasts it. */
export function reportsProgress({ text, words }: Statement): boolean {
  const spoken = words.join(" ");
  if (!AT_HAND.test(spoken) && !words.some(isPastVerb)) return false;
  if (/\b(?:at|in) \p{Lu}\p{Ll}/u.test(text) && !words.some(isPastVerb)) return false;
  const tokens = tagWords(words);
  const lasting = [LIFE_VERBS, LIFE_WORDS, KIN, CONDITIONS, TASTES, TIME_WORDS];
  return !ABOUT_PERSON.test(spoken) && !lasting.some((set) => has(tokens, set));
}
