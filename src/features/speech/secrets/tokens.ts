import type { Span } from "./spans.js";

export interface Token extends Span {
  /** As written, without quotes or the punctuation around it. */
  text: string;
  lower: string;
  quoted: boolean;
  /** What the punctuation after it ends. */
  ends?: "clause" | "sentence";
}

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}ー`;
export const UNSPACED_WORD = new RegExp(`^[${UNSPACED}]`, "u");

const TOKEN = new RegExp(
  [
    String.raw`(?:["“„«「『\x60]|(?<![\p{sc=Latin}\d])['‘](?!s )|\*\*) ?(?<quoted>[^\s"“”»」』\x60][^\n"“”»」』\x60]{0,120}?) ?(?:["”“»」』\x60]|['’]|\*\*)(?![A-Za-z\d])`,
    String.raw`[-=]>|[:=：]|[${UNSPACED}]+`,
    // Digits in groups are one value.
    String.raw`\d{1,6}(?: \d{1,6}){1,7}(?![\w/-])`,
    String.raw`(?:(?![;&][\w-]{1,30}=)[^\s${UNSPACED}，。、：！？；（）"“”])+`,
  ].join("|"),
  "dgu",
);

function endingOf(after: string): Token["ends"] {
  if (/^[)"']?(?:[.!?]+(?:\s|$)|[。！？]| *\r?\n|\s*$)/.test(after)) return "sentence";
  return /^(?:[,;)，、；]| [-–—(]| ?\p{Extended_Pictographic})/u.test(after) ? "clause" : undefined;
}

/** The words and values between two places. A value keeps the signs inside it. */
export function tokensOf(text: string, from: number, to: number): Token[] {
  const tokens: Token[] = [];
  const add = (start: number, end: number, quoted: boolean, next = end): void => {
    const written = text.slice(start, end);
    const ends = /^[:=：]$/.test(written) ? undefined : endingOf(text.slice(next, next + 8));
    if (written) {
      tokens.push({
        start,
        end,
        text: written,
        lower: written.toLowerCase().replace(/[’]/g, "'").replace("：", ":"),
        quoted,
        ends,
      });
    }
  };
  for (const match of text.slice(from, to).matchAll(TOKEN)) {
    const start = from + match.index;
    const end = start + match[0].length;
    const quoted = match.indices?.groups?.quoted;
    if (quoted) add(from + quoted[0], from + quoted[1], true, end);
    else if (/^[:=：]$/.test(match[0])) add(start, end, false);
    else {
      // After a digit or a sign, "!" is likelier a password's last character than the sentence's.
      const tail = (/[\d@#$%&*]/.test(match[0]) ? /[.,;:?)…]{1,4}$/ : /[.,;:?)…!]{1,4}$/).exec(match[0])?.[0] ?? "";
      add(start + (match[0].startsWith("(") ? 1 : 0), end - tail.length, false);
      if (tail.endsWith(":")) add(end - 1, end, false);
    }
  }
  return tokens;
}
