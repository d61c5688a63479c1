import { MASK } from "../../speech/secrets.js";

export interface Word {
  /** Without a possessive ending. */
  text: string;
  lower: string;
  start: number;
  end: number;
  /** What stands between the word before and this one, and between this one and the next. */
  before: string;
  after: string;
  possessive: boolean;
  capital: boolean;
  opensSentence: boolean;
}

/** Only scripts that have capitals: nothing here can tell a name in the others. */
const LETTER = String.raw`[\p{Lu}\p{Ll}\p{M}\d]`;
const WORD = new RegExp(String.raw`${LETTER}+(?:(?:['’&_-]|\.(?!\p{Lu}\p{Ll}))${LETTER}+)*(?:\+\+|#)?`, "gu");
const ADDRESS_OR_CODE = /:\/\/|\w@\w|^www\.|^[~.]?\/|[`=\\]/;
const SHORT_FORM = /^(?:(?:\p{Lu}\.)*\p{Lu}|Mrs?|Ms|Dr|Prof|St|Mt)$/u;

export function wordsOf(text: string): Word[] {
  const blank = (part: string): string => "§".repeat(part.length);
  const plain = text
    .replaceAll(MASK, blank)
    .replace(/\S+/g, (part) => (ADDRESS_OR_CODE.test(part) ? blank(part) : part));
  const matches = Array.from(plain.matchAll(WORD));
  return matches.map(({ 0: whole, index: start }, at) => {
    const previous = matches[at - 1];
    const before = plain.slice(previous ? previous.index + previous[0].length : 0, start);
    const word = whole.replace(/['’](?:s|ll|d|ve|re|m)$/i, "");
    const followsShortForm = before === ". " && previous?.[0] !== "I" && SHORT_FORM.test(previous?.[0] ?? "");
    return {
      text: word,
      lower: word.toLowerCase(),
      start,
      end: start + word.length,
      before: followsShortForm ? " " : before,
      after: plain.slice(start + whole.length, matches[at + 1]?.index),
      possessive: word !== whole,
      capital: /^\p{Ll}?\p{Lu}/u.test(word) && word !== "I",
      opensSentence: previous
        ? !followsShortForm && /[.!?:\n…。•]|\s[-–—]\s|\p{Extended_Pictographic}/u.test(before)
        : !/\p{L}/u.test(before),
    };
  });
}
