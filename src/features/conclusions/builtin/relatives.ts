import { isContentWord } from "../../speech/lexicon.js";
import { tagWords } from "../../speech/tagger.js";
import { rawWords } from "../../speech/words.js";
import { CONDITIONS, KIN, LIFE_WORDS } from "./vocabulary.js";

const POSSESSED = /\b(?:my|our)((?:(?:,(?= who ))? (?!my\b|our\b)[\p{L}\d'’-]+){1,9})/giu;
const IN_PHRASE = new Set(["NOUN", "PROPN", "ADJ", "NUM"]);

/** A relative, pet or ailment that a request describes in passing: "a gift for my six-year-old niece Mia". */
export function relativesIn(request: string): string[] {
  return Array.from(request.matchAll(POSSESSED)).flatMap(({ 0: whole, 1: tail = "" }) => {
    const written = tail.trim().split(" ");
    const tokens = tagWords(["my", ...written.map((word) => rawWords(word.replace(/['’]s$/, "")).at(-1) ?? "")]).slice(
      1,
    );
    const upTo = (end: number): string =>
      whole.slice(0, whole.length - tail.length + 1 + written.slice(0, end).join(" ").length);
    const head = tokens.findIndex(({ lemma }) => KIN.has(lemma));
    const condition = tokens.slice(0, 2).findIndex(({ lemma }) => CONDITIONS.has(lemma));
    if (condition >= 0) return upTo(condition + 1);
    if (head < 0 || !tokens.slice(0, head).every(({ word }) => isContentWord(word))) return [];
    const next = tokens[head + 1]?.word;
    if (next === "who") return whole;
    const tells = (at: number): boolean =>
      /^[\p{Lu}\d]/u.test(written[at] ?? "") ? written[at] !== "I" : LIFE_WORDS.has(tokens[at]?.lemma ?? "");
    let end = head + 1;
    while (end < written.length && tells(end)) end++;
    const isDescribed = end > head + 1 || (head > 0 && tokens.slice(0, head).some(({ tag }) => IN_PHRASE.has(tag)));
    return isDescribed ? upTo(end) : [];
  });
}
