import type { Draft } from "../recall/draft.js";

/** The dates that a sentence may give although its conclusions do not spell them, in whichever language it is written. */

const LANGUAGES = "en de es fr it pt nl sv da nb fi pl cs ro hu el tr ru uk ar he hi id vi th zh ja ko".split(" ");
const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Hangul}\p{Script=Thai}]/u;
const DAY_MS = 86_400_000;

interface Calendar {
  /** "Yesterday" and its like, each with its distance in days. */
  nearDays: [string, number][];
  /** For each month, its names as they stand in a date. */
  months: string[][];
}

let calendar: Calendar | undefined;

function makeCalendar(): Calendar {
  const nearDays = LANGUAGES.flatMap((language) => {
    const format = new Intl.RelativeTimeFormat(language, { numeric: "auto" });
    return [-2, -1, 1, 2].map((days): [string, number] => [format.format(days, "day"), days]);
  });
  const formats = LANGUAGES.map(
    (language) => new Intl.DateTimeFormat(language, { day: "numeric", month: "long", timeZone: "UTC" }),
  );
  const months = Array.from({ length: 12 }, (_, month) =>
    formats.map((format) => {
      const parts = format.formatToParts(Date.UTC(2000, month, 15));
      const name = parts.find(({ type }) => type === "month")?.value ?? "";
      return /^\d+$/.test(name) ? `${name}月` : name;
    }),
  );
  return { nearDays, months };
}

function holds(text: string, phrase: string): boolean {
  const spaced = (words: string): string => ` ${words.toLowerCase().replace(/[^\p{L}\p{M}\p{N}]+/gu, " ")} `;
  return UNSPACED.test(phrase) ? text.includes(phrase) : spaced(text).includes(spaced(phrase));
}

/**
 * The day on which the conclusion was said, and those that it names from there. Only if the sentence has their year or
 * month, since otherwise their figures would vouch for any number.
 */
export function daysFor(sentence: string, { content, stated_at }: Draft): string[] {
  const { nearDays, months } = (calendar ??= makeCalendar());
  const distances = new Set([0, ...nearDays.flatMap(([phrase, days]) => (holds(content, phrase) ? days : []))]);
  return [...distances]
    .map((days) => new Date(Date.parse(stated_at) + days * DAY_MS))
    .filter(
      (day) =>
        sentence.includes(String(day.getUTCFullYear())) ||
        months[day.getUTCMonth()]?.some((name) => holds(sentence, name)),
    )
    .map((day) => day.toISOString().slice(0, 10));
}
