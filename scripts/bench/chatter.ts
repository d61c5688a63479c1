// Made-up chat. Its words follow Zipf's law, as real ones do: a few are in many messages, and most in very few.
import { randomFrom } from "../lib/synthetic.js";

export const PEERS = ["ana", "ben"] as const;

export interface Line {
  peer: string;
  content: string;
  /** Its words from the vocabulary. */
  words: string[];
}

const COMMON = `work family house friend trip dinner music garden project school book game city dog car coffee team film
  beach office class party doctor train kitchen river market painting bike concert budget recipe neighbour camera piano
  museum hotel meeting letter mountain festival sister course island library bakery marathon guitar clinic harbour`;
const SYLLABLES = "ba den fi gor hul ka lim mo nar pel qui ro sat tun vo wex yor zam bri cho".split(" ");
const RARE_WORDS = 30_000;

/** The commonest first. */
const VOCABULARY = [
  ...COMMON.split(/\s+/),
  ...Array.from({ length: RARE_WORDS }, (_, at) =>
    Array.from((at + SYLLABLES.length).toString(SYLLABLES.length), (digit) => SYLLABLES[parseInt(digit, 36)]).join(""),
  ),
];
/** Stop words, which the sentences bring, would take the first ranks. */
const FIRST_RANK = 10;

const SENTENCES = [
  "I bought a _ for my _.",
  "My _ is near the _ and the _.",
  "We had a _ with our _ last week.",
  "I really like the _ at the _.",
  "Have you been to the _ with your _?",
  "I own a _ and a _.",
  "The _ was more of a _ than a _.",
  "That _ sounds like a good _!",
];
const QUESTIONS = [
  "What did I say about the _ and the _?",
  "When did @ mention the _ with the _?",
  "Does @ have a _?",
  "How was the _ after the _ and the _?",
  "_ _",
];

function pick<T>(choices: readonly T[], random: () => number): T {
  return choices[Math.floor(random() * choices.length)] as T;
}

function wordFrom(random: () => number): string {
  const rank = FIRST_RANK * (1 + VOCABULARY.length / FIRST_RANK) ** random();
  return VOCABULARY[Math.floor(rank - FIRST_RANK)] ?? "";
}

/** Messages of two to four sentences, or of `sentences`. The same seed gives the same lines. */
export function chatter(seed: number, sentences?: number): () => Line {
  const random = randomFrom(seed);
  let count = 0;
  return () => {
    const words: string[] = [];
    const frames = Array.from({ length: sentences ?? 2 + Math.floor(random() * 3) }, () => pick(SENTENCES, random));
    const content = frames.join(" ").replaceAll("_", () => words[words.push(wordFrom(random)) - 1] ?? "");
    return { peer: PEERS[count++ % PEERS.length] ?? "", content, words };
  };
}

/** The `n`th kind of question, with the line's first words. */
export function questionAbout({ peer, words }: Line, n: number): string {
  let next = 0;
  const frame = QUESTIONS[n % QUESTIONS.length] ?? "";
  return frame.replace("@", peer).replaceAll("_", () => words[next++ % words.length] ?? "");
}
