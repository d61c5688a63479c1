import { guessLanguage } from "../../speech/language.js";
import { isEnglishWord } from "../../speech/tagger.js";
import { englishWords } from "../../speech/words.js";
import type { CurrentConclusion } from "../current.js";
import { wordingOf } from "../wording.js";
import type { Claim } from "./claim.js";
import { englishClaims } from "./english.js";
import { cuesFor, foreignClaims } from "./foreign.js";

/** What the rules make of a text. */
export interface Reading {
  wording: string;
  claims: Claim[];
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
const CACHE_SIZE = 5000;
const cache = new Map<string, Reading>();

/** `peerId` is the peer that it is about, by which a text in the third person may name them. */
export function readConclusion(conclusion: CurrentConclusion, peerId: string): Statement {
  const { content } = conclusion;
  const named =
    content.slice(0, peerId.length).toLowerCase() === peerId.toLowerCase() &&
    /^(?: |['’]s )/.test(content.slice(peerId.length));
  const nameLength = named && !/^(?:i|my|we|our)$/i.test(peerId) ? peerId.length : 0;
  if (content.length > READ_LENGTH) return { conclusion, support: conclusion.support, ...read(content, nameLength) };
  const key = `${nameLength} ${content}`;
  const reading = cache.get(key) ?? read(content, nameLength);
  // A Map keeps the order of insertion, so its first key is the one unused for longest.
  cache.delete(key);
  cache.set(key, reading);
  if (cache.size > CACHE_SIZE) cache.delete(cache.keys().next().value ?? key);
  return { conclusion, support: conclusion.support, ...reading };
}

function read(content: string, nameLength: number): Reading {
  const start = content.slice(0, READ_LENGTH);
  const text = nameLength > 0 ? `User${start.slice(nameLength)}` : start;
  const claims = isEnglish(text) ? englishClaims(text) : foreignClaims(start);
  const [first] = claims;
  if (first && !start.startsWith(first.text)) first.text = start.slice(0, nameLength) + first.text.slice("User".length);
  return { wording: wordingOf(content), claims, whole: start === content };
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
