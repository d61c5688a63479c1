import { countContent, SECOND_PERSON } from "../../speech/lexicon.js";
import { splitSentences } from "../../speech/sentences.js";
import { tagWords } from "../../speech/tagger.js";
import { anyOf, countIn, englishWords } from "../../speech/words.js";
import { FILLERS, KIN, LIFE_WORDS, TASK_WORDS } from "./vocabulary.js";

/** What the message before asked for: a fact of the listener's life, something else about them, advice, or anything else. */
export type Asked = "life" | "self" | "advice" | "other" | "nothing";

const ABOUT_LIFE = new RegExp(
  anyOf(String.raw`\byou (?:still |currently |usually )?(?:live|work|study|based|from|located|grow up|eat|speak|enjoy|do for|like to do)\b,
    \bwhat do you do$, \bhow old\b, \bcall you\b, \b(?:dietary|allergies|occupation|profession)\b,
    \b(?:wohn(?:st|en)|arbeite(?:st|n)|hei(?:ß|ss)(?:t|en)|beruflich|wie alt|woher)\b,
    \b(?:vives|vive usted|trabajas|te llamas|te dedicas|habite[sz]|travaille[sz]|appelle[sz])\b,
    [你您].{0,4}(?:住|工作|叫什么|多大|哪里人|职业)`),
);
const REQUEST = /\b(?:(?:can|could|would|will) you|you (?:want|think|mean|recommend|suggest)|advice|tips|opinion)\b/;
const ASKS_FOR_ADVICE = /^(?:please )?(?:(?:give|teach|help) me|explain|list|suggest|recommend)\b/i;
const MAX_ANSWER_WORDS = 12;

export function askedBy(message: string): Asked {
  const questions = splitSentences(message)
    .filter((sentence) => /[?？]$/.test(sentence))
    .slice(-3)
    .map(englishWords);
  const isPersonal = (words: string[]): boolean => {
    const text = words.join(" ");
    if (ABOUT_LIFE.test(text)) return true;
    const lemmas = words.flatMap((word) => [word, word.replace(/ies$/, "y").replace(/s$/, "")]);
    const isOfLife = countIn(lemmas, LIFE_WORDS) + countIn(lemmas, KIN) > 0 && countIn(lemmas, TASK_WORDS) === 0;
    return isOfLife && countIn(words, SECOND_PERSON) > 0 && !REQUEST.test(text);
  };
  if (questions.some(isPersonal)) return "life";
  const isToListener = (words: string[]): boolean =>
    countIn(words, SECOND_PERSON) > 0 && countIn(words, TASK_WORDS) === 0 && !REQUEST.test(words.join(" "));
  if (questions.some(isToListener)) return "self";
  const wantsAdvice = (words: string[]): boolean =>
    /^(?:how|why|is|should)\b|\b(?:do|can|should) i\b|\b(?:tips|advice|best|safe)\b/.test(words.join(" ")) &&
    !/\b(?:help|assist|else|that)\b/.test(words.join(" "));
  if (questions.some(wantsAdvice) || ASKS_FOR_ADVICE.test(message)) return "advice";
  return questions.length > 0 ? "other" : "nothing";
}

/** A phrase that answers a personal question and means something without it: "In Graz", but not "Yes" or "Two". */
export function isShortAnswer(sentence: string): boolean {
  const words = englishWords(sentence);
  if (words.length > MAX_ANSWER_WORDS || /[?？]/.test(sentence) || countIn(words, SECOND_PERSON) > 0) return false;
  const tokens = tagWords(words);
  const named = tokens.filter(({ word, tag }) => !FILLERS.has(word) && /^(?:NOUN|PROPN|ADJ|VERB)$/.test(tag));
  if (/^thank/.test(words[0] ?? "")) return false;
  const isEvasive = /\b(?:not|no|nope|nah|none|rather|why|skip|pass|secret|private|matter|depends|i)\b/.test(
    words.join(" "),
  );
  return !isEvasive && countContent(named.map(({ word }) => word)) > 0;
}
