import { memoize } from "../../../core/memo.js";
import { guessLanguage } from "../../speech/language.js";
import { isEnglishWord } from "../../speech/tagger.js";
import { englishWords } from "../../speech/words.js";
import type { CurrentConclusion } from "../current.js";
import { wordingOf } from "../wording.js";
import type { Assertion } from "./assertion.js";
import { englishAssertions } from "./english.js";
import { cuesFor, foreignAssertions } from "./foreign.js";

/** What the rules make of a text. */
export interface Reading {
  wording: string;
  assertions: Assertion[];
  /** False if only its start was read. */
  whole: boolean;
}

export interface Statement extends Reading {
  conclusion: CurrentConclusion;
  /** With that of its duplicates. */
  support: number;
}

/** It bounds the work of every pattern. */
const READ_LENGTH = 600;
/** A card is refreshed with every batch, from much the same conclusions. */
const CACHE_SIZE = 8000;
const recall = memoize(
  CACHE_SIZE,
  (key) => {
    const gap = key.indexOf(" ");
    return read(key.slice(gap + 1), Number(key.slice(0, gap)));
  },
  READ_LENGTH,
);

/** `peerId` is the peer that it is about, by which a text in the third person may name them. */
export function readConclusion(conclusion: CurrentConclusion, peerId: string): Statement {
  const { content, support } = conclusion;
  const named =
    content.slice(0, peerId.length).toLowerCase() === peerId.toLowerCase() &&
    /^(?: |['’]s )/.test(content.slice(peerId.length)) &&
    !/^(?:i|my|we|our)$/i.test(peerId);
  const nameLength = named ? peerId.length : 0;
  const { wording, assertions, whole } = recall(`${nameLength} ${content}`);
  return { conclusion, support, wording, assertions, whole };
}

function read(content: string, nameLength: number): Reading {
  const start = content.slice(0, READ_LENGTH);
  const text = nameLength > 0 ? `User${start.slice(nameLength)}` : start;
  const assertions = isEnglish(text) ? englishAssertions(text) : foreignAssertions(start);
  const [first] = assertions;
  if (first && !start.startsWith(first.text)) first.text = start.slice(0, nameLength) + first.text.slice("User".length);
  return { wording: wordingOf(content), assertions, whole: start === content };
}

function isEnglish(text: string): boolean {
  const language = guessLanguage(text);
  if (language === "other") return false;
  if (/^(?:I|i'?m|User|My|my)\b/.test(text)) return true;
  const words = englishWords(text);
  const known = words.filter(isEnglishWord).length;
  if (language === "english") return known >= words.length / 2 || !cuesFor(text);
  return known >= words.length / 2 && (known === words.length || !cuesFor(text));
}
