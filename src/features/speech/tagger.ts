import { createRequire } from "node:module";
import type winkNLP from "wink-nlp";
import type { Document, ItsFunction, Model, PartOfSpeech, WinkMethods } from "wink-nlp";
import { memoize } from "../../core/memo.js";

export interface Token {
  word: string;
  /** Its Universal Dependencies part of speech. */
  tag: PartOfSpeech;
  lemma: string;
}

/** An unknown word is tagged as a known one with the same ending would be. */
const STAND_INS: readonly (readonly [RegExp, string])[] = [
  [/^\d/, "seven"],
  [/...ing$/, "swimming"],
  [/...ed$/, "painted"],
  [/...ly$/, "quickly"],
];

interface Analysis {
  tags: PartOfSpeech[];
  lemmas: string[];
}

/** Chat is full of short clauses, and each call has a fixed cost. */
const knownAnalysis = memoize(10_000, analyse, 30);

let loaded: { nlp: WinkMethods; dictionary: Document } | undefined;

/** Loaded on first use, since it takes a quarter of a second and 35 MB that a process with a model may never need. */
function english(): NonNullable<typeof loaded> {
  if (loaded) return loaded;
  const require = createRequire(import.meta.url);
  const create = require("wink-nlp") as typeof winkNLP;
  const nlp = create(require("wink-eng-lite-web-model") as Model, ["pos"]);
  return (loaded = { nlp, dictionary: nlp.readDoc("") });
}

/** Whether a lower-case word is in the tagger's English dictionary. */
export const isEnglishWord = memoize(20_000, (word) => {
  if (!/^[a-z]+$/.test(word)) return false;
  // Despite its declared type this gives the word's tokens, and a contraction has several.
  const tokens = english().dictionary.isLexeme(word) as unknown as number[] | null;
  return tokens?.length === 1;
});

/** Tags the result of `englishWords`, one token for each word. */
export function tagWords(words: readonly string[]): Token[] {
  // The library keeps every new word that it sees for ever, so it is shown none.
  const shown = words.map((word) => (isEnglishWord(word) ? word : standIn(word)));
  const text = shown.join(" ");
  const { tags, lemmas } = knownAnalysis(text);
  return words.map((word, at) => ({
    word,
    tag: tags[at] ?? "X",
    lemma: shown[at] === word ? (lemmas[at] ?? word) : word,
  }));
}

function analyse(text: string): Analysis {
  const { nlp } = english();
  const tokens = nlp.readDoc(text).tokens();
  const { pos, lemma } = nlp.its as unknown as Record<"pos" | "lemma", ItsFunction<string>>;
  return { tags: tokens.out(pos) as PartOfSpeech[], lemmas: tokens.out(lemma) };
}

function standIn(word: string): string {
  return STAND_INS.find(([ending]) => ending.test(word))?.[1] ?? "umbrella";
}
