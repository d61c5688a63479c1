import { wordlist } from "@scure/bip39/wordlists/english.js";
import type { Span } from "./spans.js";

const WALLET_WORDS = new Set(wordlist);
const MIN_WORDS = 12;

/** Twelve or more words in a row from the list that wallets use. It lacks the small words that sentences need. */
export function recoveryPhrases(text: string): Span[] {
  const spans: Span[] = [];
  let run: RegExpExecArray[] = [];
  let end = 0;
  const close = (): void => {
    const [first] = run;
    if (!first) return;
    const isPhrase = run.length >= MIN_WORDS && new Set(run.map(([word]) => word)).size > MIN_WORDS - 3;
    if (isPhrase) spans.push({ start: first.index, end });
    run = [];
  };
  for (const word of text.matchAll(/[A-Za-z]+/g)) {
    const listed = WALLET_WORDS.has(word[0].toLowerCase());
    // With commas it may as well be a shopping list.
    if (!listed || !/^(?:\s{1,4}|,?\s{1,4}\d\d?[.):] ?)$/.test(text.slice(end, word.index))) close();
    if (!listed) continue;
    run.push(word);
    end = word.index + word[0].length;
  }
  close();
  return spans;
}
