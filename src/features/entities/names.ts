import type { EntityKind } from "../conclusions/derive/named.js";
import { UNSPACED } from "../speech/terms.js";

/** A name as one conclusion spells it. */
export interface Found {
  name: string;
  /** Null if nothing shows it. */
  kind: EntityKind | null;
  /** The conclusion says who this is, as in "my sister Anna", so it is not short for a name from before. */
  introduced?: boolean;
}

export function fold(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/(?<=\p{sc=Latin})\p{M}+/gu, "")
    .toLowerCase()
    .replace(/[.'’]/g, "")
    .replace(/[\s,-]+/g, " ")
    .trim();
}

/** Equal for spellings that differ only in case, accents, punctuation, an article or a company's legal form. */
export function keyOf(name: string): string {
  return fold(name).replace(/^the | (?:inc|ltd|llc|gmbh|corp|plc)$/g, "");
}

const SPACED_LETTER = new RegExp(String.raw`^(?!${UNSPACED}|\p{sc=Hangul})[\p{L}\p{M}\p{N}]$`, "u");

/** The name as the text spells it, if the text holds it as whole words: "Roman" does not hold "Oman". */
export function spellingIn(text: string, name: string): string | undefined {
  if (!/\p{L}/u.test(name)) return undefined;
  const joins = (a = "", b = ""): boolean => SPACED_LETTER.test(a) && SPACED_LETTER.test(b);
  const pattern = new RegExp(name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"), "giu");
  const spellings = Array.from(text.matchAll(pattern))
    .filter(({ 0: held, index }) => !joins(text[index - 1], held[0]) && !joins(held.at(-1), text[index + held.length]))
    .map(([held]) => held);
  return spellings.includes(name) ? name : spellings[0];
}
