import type { Candidate } from "./candidates.js";
import type { Query } from "./query.js";

/** BM25, in which a short turn also counts some of the words of the turns around it. */

const K1 = 1.2;
const B = 0.75;
const PAIR_WEIGHT = 0.3;
/** The share of its words that a turn lends to the one so many places later. An answer takes most, from its question. */
const LENT = new Map([
  [1, 0.6],
  [2, 0.25],
  [-1, 0.25],
  [-2, 0.25],
]);
/** A turn of this many tokens lends and borrows half as much as a very short one. */
const SELF_CONTAINED = 200;

export interface WordScores {
  /** Each from 0 to 1, the best being 1. A text without a score is left out. */
  texts: Map<Candidate, number>;
  sessions: Map<string | null, number>;
  /** Those that hold a term themselves. */
  holders: Set<Candidate>;
}

type Counts = Map<Candidate, number>;

/** `sample` tells how common a term is, and how long a text. It is among the candidates. */
export function scoreWords(query: Query, candidates: Candidate[], sample: Set<Candidate>): WordScores {
  const meanSize = Math.max([...sample].reduce((sum, { size }) => sum + size, 0) / sample.size, 1);
  const turns = new Map(candidates.map((each) => [`${each.position} ${each.session ?? ""}`, each]));
  const brevity = ({ size }: Candidate): number => 1 / (1 + (size / SELF_CONTAINED) ** 2);
  const scores: WordScores = { texts: new Map(), sessions: new Map(), holders: new Set() };

  const score = (counts: Counts, weight: number, isTerm = false): void => {
    const sampled = [...counts.keys()].filter((each) => sample.has(each)).length;
    // One that the sample has missed, or nearly, is the rarer the fewer hold it.
    const holders = sampled > 1 || sampled === counts.size ? sampled : (2 * counts.size) / (counts.size + 20);
    const worth = weight * Math.log(1 + (sample.size - holders + 0.5) / (holders + 0.5));
    const shares: Counts = new Map();
    const inSessions = new Map<string | null, number>();
    for (const [text, count] of counts) {
      const share = count / (1 - B + (B * text.size) / meanSize);
      raise(shares, text, share);
      if (isTerm) scores.holders.add(text);
      if (!query.isSentence || text.session === null) continue;
      if (isTerm) raise(inSessions, text.session, count);
      for (const [distance, lent] of LENT) {
        const near = turns.get(`${text.position + distance} ${text.session}`);
        if (near && weight > 0.2) raise(shares, near, share * lent * brevity(text) * brevity(near));
      }
    }
    for (const [text, share] of shares) raise(scores.texts, text, (worth * share) / (share + K1));
    for (const [session, count] of inSessions) raise(scores.sessions, session, (worth * count) / (count + K1));
  };

  const positions = positionsByTerm(query, candidates);
  const countsOf = (term: number, count: (text: Candidate, at: number[]) => number): Counts => {
    const counts = [...(positions[term] ?? [])].map(([text, at]) => [text, count(text, at)] as const);
    return new Map(counts.filter(([, found]) => found > 0));
  };
  for (const [term, { weight }] of query.terms.entries()) {
    score(
      countsOf(term, (_text, at) => at.length),
      weight,
      true,
    );
  }
  for (const [a, b] of query.pairs) {
    const inRow = (text: Candidate, at: number[]): number =>
      at.filter((position) => positions[b]?.get(text)?.includes(position + 1)).length;
    score(countsOf(a, inRow), PAIR_WEIGHT);
  }
  for (const [place, { term, weight }] of query.spellings.entries()) {
    score(
      countsOf(term, ({ spelt }) => Number(spelt[place])),
      weight,
    );
  }
  return { ...scores, texts: toBest(scores.texts), sessions: toBest(scores.sessions) };
}

function positionsByTerm({ terms }: Query, candidates: Candidate[]): Map<Candidate, number[]>[] {
  const termOf = new Map(terms.flatMap(({ lexemes }, term) => lexemes.map((lexeme) => [lexeme, term] as const)));
  const positions = terms.map(() => new Map<Candidate, number[]>());
  for (const text of candidates) {
    for (const [lexeme, at] of text.words) {
      const term = termOf.get(lexeme) ?? -1;
      const needs = terms[term]?.needs;
      if (needs === undefined || text.spelt[needs])
        positions[term]?.set(text, [...(positions[term].get(text) ?? []), ...at]);
    }
  }
  return positions;
}

function raise<Key>(sums: Map<Key, number>, key: Key, by: number): void {
  sums.set(key, (sums.get(key) ?? 0) + by);
}

function toBest<Key>(scores: Map<Key, number>): Map<Key, number> {
  const best = [...scores.values()].reduce((most, score) => Math.max(most, score), 0);
  return new Map([...scores].map(([key, score]) => [key, score / best]));
}
