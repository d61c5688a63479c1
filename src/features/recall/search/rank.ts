import { periodAt } from "../../conclusions/dates/periods.js";
import { resolveDate } from "../../conclusions/dates/resolve.js";
import { CUES, type Candidate } from "./candidates.js";
import type { Query } from "./query.js";
import type { WordScores } from "./words.js";

/** The one blend of all signals. Each is from 0 to 1, and a text's words weigh 1. docs/search.md explains them. */
const WEIGHTS = {
  meaning: 1,
  sessionWords: 0.35,
  sessionMeaning: 0.4,
  speaker: 0.7,
  date: 0.8,
  /** A turn about its speaker: always a little, and more if the query says "I". */
  self: 0.3,
  selfAsked: 0.5,
  when: 0.3,
};

/**
 * The floor of relevance for a text without the query's words, as a share of the way from unrelated to identical.
 * Among more texts, chance brings one nearer. Once something has been found, the lower floor applies.
 */
const FLOOR = { alone: (texts: number): number => 0.18 + 0.022 * Math.log(texts), inCompany: 0.2 };
/** People tell of a day for about a week. */
const TOLD_WITHIN_MS = 7 * 86_400_000;

export interface Meaning {
  /** The cosine of each text that was measured. Null for one that has no vector yet. */
  cosines: Map<Candidate, number | null>;
  unrelated: number;
}

export interface Ranked {
  text: Candidate;
  score: number;
  /** The cosine distance; null if it is not known. */
  distance: number | null;
  holdsWord: boolean;
  relevant: boolean;
}

/** Best first, and then latest first. With `meaning`, only the texts that were measured. */
export function rank(
  query: Query & { text: string },
  candidates: Candidate[],
  words: WordScores,
  meaning?: Meaning,
): Ranked[] {
  const texts = meaning ? [...meaning.cosines.keys()] : candidates;
  const likeness = new Map<Candidate, number>();
  for (const [text, cosine] of meaning?.cosines ?? []) {
    if (meaning && cosine !== null)
      likeness.set(text, Math.max((cosine - meaning.unrelated) / (1 - meaning.unrelated), 0));
  }
  const best = Math.max(0, ...likeness.values());
  const alone = FLOOR.alone(candidates.length + 1);
  const scale = Math.max(best, alone);
  const hasFound = best >= alone || words.holders.size > 0;
  const floor = hasFound ? Math.min(FLOOR.inCompany, alone) : alone;
  const bestOfSession = new Map<string | null, number>();
  for (const [{ session }, like] of likeness)
    bestOfSession.set(session, Math.max(bestOfSession.get(session) ?? 0, like / scale));
  const periods = query.isSentence ? periodsIn(query.text, candidates) : [];

  const ranked = texts.map((text): Ranked => {
    const byWords = words.texts.get(text) ?? 0;
    const like = likeness.get(text);
    // Its words stand in for a vector that is yet to come, so that what was just said does not sink.
    const byMeaning = like === undefined ? (meaning ? byWords : 0) : like / scale;
    const isDated = periods.some(({ from, to }) => text.about >= from && text.about < to + TOLD_WITHIN_MS);
    let score = byWords + WEIGHTS.meaning * byMeaning;
    if (query.isSentence) {
      // A conclusion is its own session, and always about its peer.
      const isTurn = text.session !== null;
      score +=
        WEIGHTS.sessionWords * (isTurn ? (words.sessions.get(text.session) ?? 0) : byWords) +
        WEIGHTS.sessionMeaning * Math.max(isTurn ? (bestOfSession.get(text.session) ?? 0) : 0, byMeaning) +
        WEIGHTS.speaker * Number(query.speakers.includes(text.speaker)) +
        WEIGHTS.date * Number(isDated) +
        (WEIGHTS.self + WEIGHTS.selfAsked * Number(query.aboutSelf)) * (isTurn ? selfShare(text) : 2 / 3) +
        WEIGHTS.when * Number(query.asksWhen && count(text, CUES.time) > 0);
    }
    const cosine = meaning?.cosines.get(text) ?? null;
    return {
      text,
      score,
      distance: cosine === null ? null : Math.max(1 - cosine, 0),
      holdsWord: words.holders.has(text),
      relevant: byWords > 0 || (like ?? 0) >= floor || (isDated && (hasFound || query.aboutChat)),
    };
  });
  return ranked.sort(
    (a, b) =>
      b.score - a.score ||
      b.text.said - a.text.said ||
      b.text.position - a.text.position ||
      (a.text.id < b.text.id ? 1 : -1),
  );
}

function count({ words }: Candidate, lexemes: string[]): number {
  return lexemes.reduce((sum, lexeme) => sum + (words.get(lexeme)?.length ?? 0), 0);
}

function selfShare(text: Candidate): number {
  const self = count(text, CUES.self);
  return self / (self + count(text, CUES.other) + 1);
}

/** "In June" may mean the last one, or that of a chat which ended years ago. */
function periodsIn(text: string, candidates: Candidate[]): { from: number; to: number }[] {
  const latest = candidates.reduce((most, { said }) => Math.max(most, said), 0);
  const isRelative = /\b(?:yesterday|today|tonight|ago|(?:last|this|past) \w+)\b/i.test(text);
  return (isRelative ? [Date.now()] : [Date.now(), latest]).flatMap((now) => {
    const dated = resolveDate(text, new Date(now).toISOString(), "past");
    if (!dated) return [];
    const start = new Date(dated.date);
    return { from: +start, to: +periodAt(start, dated.granularity, 1).start };
  });
}
