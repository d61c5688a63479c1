import { countContent, FIRST_PLURAL, FIRST_SINGULAR, TIME_WORDS } from "../../speech/lexicon.js";
import { countIn, englishWords } from "../../speech/words.js";
import type { Asked } from "./questions.js";
import type { Statement } from "./statements.js";
import { TASK_WORDS } from "./vocabulary.js";

// Rounded from a logistic regression on the vague statements of LoCoMo conversations and of model-labelled
// user-assistant chats. The threshold stands for a chance of about 0.3 that one is a memory, where F1 peaks.
const WEIGHTS = {
  contentWords: 0.4,
  time: 0.9,
  nameOrNumber: 0.3,
  plural: 0.6,
  messageContent: 0.8,
  messageFirstPerson: 0.8,
  taskWords: -0.6,
  asksForHelp: -0.3,
  followsQuestion: 0.4,
  followsPersonalQuestion: 0.8,
} as const;
const THRESHOLD = 3.1;

type Feature = keyof typeof WEIGHTS;

const NAME_OR_NUMBER = /\p{Ll} \p{Lu}\p{Ll}|\d/u;
/** Beyond this, a longer message is no likelier to be news. */
const ENOUGH_CONTENT = 20;

/** A test for the vague statements of a message: whether each is news, rather than small talk or talk about a task. */
export function newsIn(message: string, asked: Asked, asksForHelp: boolean): (statement: Statement) => boolean {
  const all = englishWords(message);
  const setting = {
    messageContent: Math.log1p(Math.min(countContent(all), ENOUGH_CONTENT)),
    messageFirstPerson: Math.log1p(Math.min(countIn(all, FIRST_SINGULAR), 3)),
    taskWords: Number(all.some((word) => TASK_WORDS.has(word.replace(/s$/, "")))),
    asksForHelp: Number(asksForHelp),
    followsQuestion: Number(asked !== "nothing"),
    followsPersonalQuestion: Number(asked === "life" || asked === "self"),
  };
  return ({ text, words }) => {
    const values: Record<Feature, number> = {
      ...setting,
      contentWords: Math.log1p(countContent(words)),
      time: Number(countIn(words, TIME_WORDS) > 0),
      nameOrNumber: Number(NAME_OR_NUMBER.test(text)),
      plural: Number(countIn(words, FIRST_PLURAL) > 0),
    };
    const features = Object.keys(WEIGHTS) as Feature[];
    return features.reduce((score, feature) => score + WEIGHTS[feature] * values[feature], 0) >= THRESHOLD;
  };
}
