import type { Candidate } from "./candidates.js";
import { countContent, FIRST_SINGULAR, isContentWord, TIME_WORDS } from "../../speech/lexicon.js";
import { countIn } from "../../speech/words.js";

interface Setting {
  opensSession: boolean;
  followsQuestion: boolean;
}

// Rounded from a logistic regression on LoCoMo conversations. The threshold stands for a chance of about
// 0.37 that a message holds a memory: half of the best F1, which is where F1 peaks.
const WEIGHTS = {
  contentWords: 0.6,
  firstPerson: 0.5,
  newThings: 0.4,
  activities: 0.3,
  time: 0.6,
  nameOrNumber: 0.3,
  followsQuestion: 0.6,
  opensSession: 1.4,
} as const;
const THRESHOLD = 1.3;

type Feature = keyof typeof WEIGHTS;

const NAME_OR_NUMBER = /\p{Ll} \p{Lu}\p{Ll}|\d/u;

/** Whether the candidates of one message, taken together, are news rather than small talk. */
export function isInformative(candidates: readonly Candidate[], setting: Setting): boolean {
  const values = measure(candidates, setting);
  const features = Object.keys(WEIGHTS) as Feature[];
  return features.reduce((score, feature) => score + WEIGHTS[feature] * values[feature], 0) >= THRESHOLD;
}

function measure(candidates: readonly Candidate[], setting: Setting): Record<Feature, number> {
  const words = candidates.flatMap((candidate) => candidate.words);
  return {
    contentWords: Math.log1p(countContent(words)),
    firstPerson: Math.log1p(countIn(words, FIRST_SINGULAR)),
    newThings: Math.log1p(words.filter((word) => word === "a" || word === "an").length),
    activities: Math.log1p(words.filter((word) => /...ing$/.test(word) && isContentWord(word)).length),
    time: Number(countIn(words, TIME_WORDS) > 0),
    nameOrNumber: Number(candidates.some((candidate) => NAME_OR_NUMBER.test(candidate.text))),
    followsQuestion: Number(setting.followsQuestion),
    opensSession: Number(setting.opensSession),
  };
}
