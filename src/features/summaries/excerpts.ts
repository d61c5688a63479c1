import { pace } from "../../core/pace.js";
import { readSentence } from "../conclusions/builtin/statements.js";
import { guessLanguage } from "../speech/language.js";
import { TIME_WORDS } from "../speech/lexicon.js";
import { splitSentences } from "../speech/sentences.js";
import { termsIn } from "../speech/terms.js";
import { countIn, englishWords } from "../speech/words.js";
import type { Said } from "../model-calls/transcript.js";

/** A sentence that a summary may quote. Those of a summary that a model wrote have no speaker or day. */
export interface Excerpt {
  speaker: string | undefined;
  day: string | undefined;
  text: string;
  /** What it speaks of. */
  terms: string[];
  /** How much its kind of sentence is worth. */
  weight: number;
  foreign: boolean;
}

/** Bounds the work of choosing, whatever the size of the messages. */
const MAX_EXCERPTS = 4000;

const DAY_LINE = /^\[(\d{4}-\d\d-\d\d)\]$/;
const SPOKEN_LINE = /^([^\s:]+): (.+)$/s;
const DECISION =
  /\b(?:decided?|agreed|deadline|due|must|need(?:s|ed)?|plan(?:s|ning)?|cause[ds]?|because|fix(?:ed)?|fail(?:s|ed)?|error|instead|budget)\b/i;

export function renderExcerpt({ speaker, text }: Excerpt): string {
  return speaker === undefined ? text : `${speaker}: ${text}`;
}

/** One sentence a line, under a line for the day whenever that changes. */
export function renderSummary(excerpts: Excerpt[]): string {
  return excerpts
    .flatMap((excerpt, index) => [
      ...(excerpt.day !== undefined && excerpt.day !== excerpts[index - 1]?.day ? [`[${excerpt.day}]`] : []),
      renderExcerpt(excerpt),
    ])
    .join("\n");
}

export async function excerptsOfSummary(summary: string): Promise<Excerpt[]> {
  const excerpts: Excerpt[] = [];
  let day: string | undefined;
  for (const line of summary.split("\n")) {
    const heading = DAY_LINE.exec(line);
    day = heading?.[1] ?? day;
    if (heading) continue;
    const [, speaker, text] = SPOKEN_LINE.exec(line) ?? [];
    for (const sentence of text !== undefined && day !== undefined ? [text] : splitSentences(line)) {
      await pace();
      excerpts.push(toExcerpt(sentence, day && speaker, day));
    }
  }
  return excerpts;
}

export async function excerptsOfMessages(messages: Said[]): Promise<Excerpt[]> {
  const excerpts: Excerpt[] = [];
  for (const { speaker, time, text } of messages) {
    await pace();
    const prose = splitSentences(text);
    // Own words that hold no sentence are quoted as they are. What was pasted is never quoted.
    const sentences = prose.length > 0 ? prose : text.split(/[\r\n]+/).map((line) => startOf(line.trim()));
    const own: Excerpt[] = [];
    for (const sentence of new Set(sentences.filter(Boolean))) {
      await pace();
      own.push(toExcerpt(sentence, speaker, time.slice(0, 10)));
    }
    const richest = own.toSorted((a, b) => b.weight * b.terms.length - a.weight * a.terms.length);
    const kept = new Set(richest.slice(0, Math.ceil(MAX_EXCERPTS / messages.length)));
    excerpts.push(...own.filter((excerpt) => kept.has(excerpt)));
  }
  return excerpts;
}

function startOf(line: string): string {
  return line.replace(/(?<=^.{200}).+/su, "…");
}

function toExcerpt(text: string, speaker: string | undefined, day: string | undefined): Excerpt {
  const words = englishWords(text);
  const foreign = guessLanguage(text) === "other";
  const terms = [...new Set(termsIn(words))];
  return { speaker, day, text, terms, foreign, weight: foreign ? 1 : weigh(text, words) };
}

function weigh(text: string, words: string[]): number {
  const isQuestion = text.endsWith("?");
  const signs: [boolean, number][] = [
    [isQuestion, 0.6],
    [!isQuestion && readSentence(text).statements.length > 0, 1.8],
    [countIn(words, TIME_WORDS) > 0, 1.3],
    [/\d/.test(text), 1.4],
    [DECISION.test(text), 1.3],
  ];
  return signs.reduce((weight, [shows, factor]) => (shows ? weight * factor : weight), 1);
}
