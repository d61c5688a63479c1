/** The words and digits with which other languages write a time. They come from the runtime's locale data. */

const LOCALES = (
  "en af ar bg bn ca cs da de el es es-MX et fa fi fil fr gu he hi hu id it ja kn ko lt lv ml mr ms nb nl pa pl pt " +
  "pt-PT ro ru sk sl sq sr sv sw ta te th tr uk ur vi zh zh-TW"
).split(" ");
const ENGLISH = "january february march april may june july august september october november december".split(" ");
/** Older phones still write these. */
const FORMER_HALVES = [
  ["vorm", "πμ", "fm", "ap", "öö"],
  ["nachm", "μμ", "em", "ip", "ös"],
];

type Meanings = Map<string, Set<number>>;
let months: Meanings | undefined;
let periods: Meanings | undefined;

/** From 1 to 12, or 0 if the word names no month. */
export function monthOf(word: string): number {
  if (word.length < 3 || /\d/.test(word)) return 0;
  const english = ENGLISH.findIndex((month) => month.startsWith(word)) + 1;
  if (english) return english;
  months ??= meanings("month", [
    { month: "long", day: "numeric" },
    { month: "short", day: "numeric" },
    { month: "long" },
  ]);
  const [month, other] = months.get(bare(word)) ?? [];
  return month === undefined || other !== undefined ? 0 : month + 1;
}

/** The hour of the day that "3" is beside "pm", "in the afternoon" or "下午". */
export function hourOf(hour: number, period: string): number | undefined {
  const word = bare(period);
  const half = ["am", "pm"].includes(word)
    ? Number(word === "pm")
    : FORMER_HALVES.findIndex((all) => all.includes(word));
  if (hour > 12) return undefined;
  if (half >= 0) return (hour % 12) + 12 * half;
  periods ??= meanings("dayPeriod", [
    { hour: "numeric", hourCycle: "h12" },
    { hour: "numeric", hourCycle: "h12", dayPeriod: "short" },
    { hour: "numeric", hourCycle: "h12", dayPeriod: "long" },
  ]);
  const hours = [...(periods.get(word) ?? [])];
  // Where one part of the day ends differs between versions of the data.
  const near = (candidate: number): boolean => hours.some((each) => (each - candidate + 26) % 24 <= 4);
  for (const fits of [(candidate: number) => hours.includes(candidate), near]) {
    const fitting = [hour % 12, (hour % 12) + 12].filter(fits);
    if (fitting.length === 1) return fitting[0];
  }
  return undefined;
}

/** With ASCII digits and plain spaces, and without direction marks. */
export function plainly(text: string): string {
  return text
    .replace(/\p{Cf}/gu, "")
    .replace(/\s+/g, " ")
    .replace(/[،，]/g, ",")
    .replace(/(?![0-9])\p{Nd}/gu, (digit) => {
      // Unicode keeps each script's digits together, from zero.
      const code = digit.codePointAt(0) ?? 0;
      let zero = code;
      while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
      return String((code - zero) % 10);
    });
}

function meanings(part: "month" | "dayPeriod", styles: Intl.DateTimeFormatOptions[]): Meanings {
  const found: Meanings = new Map();
  for (const locale of LOCALES) {
    for (const style of styles) {
      const format = new Intl.DateTimeFormat(locale, { ...style, calendar: "gregory", timeZone: "UTC" });
      for (let value = 0; value < (part === "month" ? 12 : 24); value++) {
        const moment = part === "month" ? Date.UTC(2024, value, 15) : Date.UTC(2024, 0, 1, value, 30);
        const word = bare(format.formatToParts(moment).find(({ type }) => type === part)?.value ?? "");
        found.set(word, (found.get(word) ?? new Set<number>()).add(value));
      }
    }
  }
  return found;
}

function bare(word: string): string {
  return word.toLowerCase().replace(/[^\p{L}\p{M}]/gu, "");
}
