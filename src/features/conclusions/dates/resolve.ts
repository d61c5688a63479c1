import { anyOf } from "../../speech/words.js";
import { contains, GRANULARITIES, type Direction, type Granularity, type Period } from "./periods.js";
import { PHRASES } from "./phrases.js";
import { directionIn, directionOf } from "./tense.js";

export { GRANULARITIES };

export interface Dated {
  /** The first day of the period, as YYYY-MM-DD. */
  date: string;
  granularity: Granularity;
}

/** Longer than any statement or time phrase. */
const MAX_LENGTH = 600;

/** Words before a phrase that make it a habit, a stretch of time, or relative to something other than now. */
const NO_DATE_AFTER = new RegExp(
  String.raw`\b${anyOf(`every(?: other)?, each, any, that(?= (?!yester|to)\\w+day$), following, previous, than, within,
    (?:the|my|our|his|her|their)(?= (?:last|next)$), (?:day|week|month|year)s? (?:before|after),
    (?:feels?|felt|seems?) like(?: it was)?(?: just| only)?`)} \S*$`,
  "i",
);
const HABIT = /\b(?:every|each|usually|always|often|normally|typically|weekly|yearly|annually|used to)\b[^,;.]*$/i;
const ANCHORED = /\d{4}|\b(?:last|this|next|ago|back|since|yesterday|today|tonight|tomorrow)\b/i;

/**
 * The date that an English text speaks of, reckoned in UTC from the ISO time at which it was said.
 * Undefined if it names none, leaves it in doubt, or names several. `tense` applies where the text shows none.
 */
export function resolveDate(text: string, saidAt: string, tense: Direction = "nearest"): Dated | undefined {
  const now = new Date(saidAt);
  if (text.length > MAX_LENGTH || Number.isNaN(+now)) return undefined;
  const rank = ({ granularity }: Period): number => GRANULARITIES.indexOf(granularity);
  const [finest, ...others] = findPeriods(text.replace(/\s+/g, " ").trim(), now, tense).sort(
    (a, b) => rank(a) - rank(b),
  );
  if (!finest || !others.every((other) => contains(other, finest))) return undefined;
  const year = finest.start.getUTCFullYear();
  if (!(year >= 1 && year <= 9999)) return undefined;
  return { date: finest.start.toISOString().slice(0, 10), granularity: finest.granularity };
}

/**
 * The date of a phrase that a model took out of a sentence. "Friday" needs that sentence's tense, which the first of
 * `texts` to show one gives. Without it there is no date.
 */
export function resolvePhrase(phrase: string, texts: string[], saidAt: string): Dated | undefined {
  const said = texts[0]?.toLowerCase() ?? "";
  // The model marks the tense with a "last" or a "next" that nobody said.
  const [, mark, bare = ""] = /^(last|next) (.+)/.exec(phrase.toLowerCase()) ?? [];
  if (mark && !said.includes(phrase.toLowerCase()) && said.includes(bare)) {
    const marked = resolveDate(bare, saidAt, mark === "last" ? "past" : "future");
    if (marked) return marked;
  }
  const tense = texts.map((text) => directionIn(text, phrase)).find(Boolean);
  if (tense) return resolveDate(phrase, saidAt, tense);
  const [past, future] = [resolveDate(phrase, saidAt, "past"), resolveDate(phrase, saidAt, "future")];
  return past && past.date !== future?.date ? undefined : future;
}

function findPeriods(sentence: string, now: Date, tense: Direction): Period[] {
  const periods: Period[] = [];
  let unread = sentence;
  for (const [pattern, read] of PHRASES) {
    for (const { 0: text, index, groups = {} } of [...unread.matchAll(pattern)]) {
      const [before, after] = [sentence.slice(0, index), sentence.slice(index + text.length)];
      unread = unread.slice(0, index) + "#".repeat(text.length) + unread.slice(index + text.length);
      if (!namesOneTime(text, before, after)) continue;
      const named: [string, string | undefined][] = Object.entries(groups);
      const parts = Object.fromEntries(named.map(([name, part]) => [name, part?.toLowerCase()]));
      const shown = directionOf(before, after);
      const period = read({ parts, text, before, after, now, direction: shown === "nearest" ? tense : shown });
      if (period) periods.push(period);
    }
  }
  return periods;
}

function namesOneTime(text: string, before: string, after: string): boolean {
  if (isInTitle(text, before, after)) return false;
  if (NO_DATE_AFTER.test(before + (text.split(" ")[0] ?? ""))) return false;
  if (/^ (?:before last|after next)\b/i.test(after) || (/^last /i.test(text) && /^ of\b/.test(after))) return false;
  return ANCHORED.test(before.slice(-6) + text) || !(HABIT.test(before) || /^ (?:of )?(?:every|each)\b/i.test(after));
}

/** Capitals that only a name has: "USA Today", "Saturday Night Live". */
function isInTitle(text: string, before: string, after: string): boolean {
  if (/^(?:Today|Tonight|Tomorrow|Yesterday)$/.test(text)) return /[A-Za-z] $/.test(before);
  return /^ (?:Morning|Night) [A-Z][a-z]/.test(after);
}
