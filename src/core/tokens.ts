import { get_encoding, type Tiktoken } from "tiktoken";
import { memoize } from "./memo.js";
import { pace } from "./pace.js";

// tiktoken's time grows with the square of a word's length, so it only ever sees short pieces.
const EXACT_PIECE = 500;
// A multiple of the lengths in which digits (3) and repeated characters (8, 16) become tokens.
const UNBROKEN_PIECE = 48;
const UNBROKEN_PIECES = Array<number>(Math.floor(EXACT_PIECE / UNBROKEN_PIECE)).fill(UNBROKEN_PIECE);

// The longest start of the text that ends where o200k_base always ends a token: after a word or a number, or
// before a space. Counting such pieces apart gives exactly the count of the whole.
const TO_LAST_BREAK = new RegExp(
  String.raw`[^]{0,${EXACT_PIECE - 1}}(?:\p{L}(?![\p{L}\p{M}'])|\p{N}(?!\p{N})|[^\s\x85](?= ))`,
  "uy",
);

const BEFORE_SPACE = /(?<=[^\s\x85])(?= )/;

/** Words recur, and a text is counted several times on its way into a prompt. */
const countWord = memoize(40_000, countPiece, 80);

let encoder: Tiktoken | undefined;

/** Loading takes a few tenths of a second, so servers do it before they listen. */
export function loadTokenizer(): Tiktoken {
  return (encoder ??= get_encoding("o200k_base"));
}

/**
 * The o200k_base token count, with special tokens taken as plain text. It is exact unless 500 characters pass with
 * no break; such a stretch is counted 48 characters at a time. Counting stops once it has passed `enough`.
 */
export async function countTokens(text: string, enough = Infinity): Promise<number> {
  let count = 0;
  for (const piece of pieces(text)) {
    await pace();
    const words = piece.split(BEFORE_SPACE);
    // Text without spaces seldom recurs.
    if (words.length === 1) count += countPiece(piece);
    else for (const word of words) count += countWord(word);
    if (count > enough) break;
  }
  return count;
}

function countPiece(piece: string): number {
  return loadTokenizer().encode_ordinary(piece).length;
}

function* pieces(text: string): Generator<string> {
  let start = 0;
  while (text.length - start > EXACT_PIECE) {
    TO_LAST_BREAK.lastIndex = start;
    const length = TO_LAST_BREAK.exec(text)?.[0].length;
    for (const size of length ? [length] : UNBROKEN_PIECES) {
      const end = start + size - ((text.codePointAt(start + size - 1) ?? 0) > 0xffff ? 1 : 0);
      yield text.slice(start, end);
      start = end;
    }
  }
  yield text.slice(start);
}
