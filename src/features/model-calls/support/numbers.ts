import { TIME_WORDS } from "../../speech/lexicon.js";
import { rawWords, wordSet } from "../../speech/words.js";

/** From two: in most languages "one" is also an article. */
const COUNTING = [
  "two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen",
  "zwei drei vier fünf sechs sieben acht neun zehn elf zwölf",
  "dos tres cuatro cinco seis siete ocho nueve diez - doce",
  "deux trois quatre cinq six sept huit neuf dix onze douze",
];
/** These can support a number, but are too often something else to need support. */
const LOOSE = [
  "second third fourth fifth sixth seventh eighth ninth tenth",
  "twice thrice",
  "both",
  "couple",
  "pair",
  "twins",
  "due tre quattro cinque sei sette otto nove dieci",
  "dois três quatro cinco seis sete oito nove dez",
  "twee drie vier vijf zes zeven acht negen tien",
];
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety hundred";

const valuesOf = (list: string, step = 1): [string, number][] =>
  list.split(" ").map((word, at) => [word, (at + 2) * step]);
const SPELT = new Map([...COUNTING.flatMap((list) => valuesOf(list)), ...valuesOf(TENS, 10)]);
const HINTED = new Map([
  ...LOOSE.flatMap((list) => valuesOf(list)),
  ...Object.entries({ a: 1, an: 1, one: 1, first: 1, once: 1, decade: 10, dozen: 12, noon: 12, thousand: 1000 }),
]);
const HAN_DIGITS = "〇一二三四五六七八九十";
const DIGITS = /\d+(?:[.,']\d{3}(?!\d))*/g;

const MONTHS = "january february march april may june july august september october november december".split(" ");
export const CALENDAR = wordSet(`${MONTHS.join(" ")} jan feb mar apr jun jul aug sep sept oct nov dec
  monday tuesday wednesday thursday friday saturday sunday`);

const digitsIn = (text: string): number[] =>
  (text.normalize("NFKC").match(DIGITS) ?? []).map((digits) => Number(digits.replace(/\D/g, "")));

/** "twenty five" is 25. */
function speltIn(words: string[]): number[] {
  const values: number[] = [];
  for (const [at, word] of words.entries()) {
    const value = SPELT.get(word) ?? (word === "one" ? 1 : undefined);
    const before = SPELT.get(words[at - 1] ?? "") ?? 0;
    // "The two of them" counts nothing that was said.
    if (value === undefined || (value === 2 && words[at - 1] === "the")) continue;
    if (before >= 20 && value < 10) values.push((values.pop() ?? 0) + value);
    else if (before > 0 && value === 100) values.push((values.pop() ?? 0) * value);
    else if (value > 1) values.push(value);
  }
  return values;
}

/** The numbers that a statement commits itself to. */
export function numbersAsserted(text: string): number[] {
  return [...digitsIn(text), ...speltIn(rawWords(text))];
}

/** The numbers that a text holds, in any spelling that a model might give them. */
export function numbersGiven(text: string): number[] {
  const words = rawWords(text);
  const given = [
    ...numbersAsserted(text),
    ...(text.match(/\d+/g) ?? []).map(Number),
    ...words.flatMap((word) => SPELT.get(word) ?? HINTED.get(word) ?? []),
    ...(text.match(/[一二两三四五六七八九十]/g) ?? []).map((digit) => HAN_DIGITS.indexOf(digit.replace("两", "二"))),
  ];
  const scaled = words.some((word) => /^(?:\d*k|thousand|grand)$/.test(word)) ? given.map((n) => n * 1000) : [];
  // On the other clock: 3 pm is 15:00.
  const timed = /\d ?[ap]\.?m\b|\d:\d\d|\d ?(?:uhr|h)\b/i.test(text);
  const hours = timed ? [0, ...given.filter((n) => n < 24).map((n) => (n + 12) % 24)] : [];
  return [...given, ...scaled, ...hours];
}

const MONTH = String.raw`(?:${MONTHS.join("|")}|januar|februar|märz|mai|juni|juli|oktober|dezember|(?:${MONTHS.map((month) => month.slice(0, 3)).join("|")})\.?)`;
const DAY = String.raw`(\d\d?)(?:st|nd|rd|th|\.)?`;
const DATE = new RegExp(
  String.raw`\b(?:\d{4}-\d\d-(\d\d)T?|${DAY} (?:of )?${MONTH}(?!\p{L})|${MONTH} ${DAY}(?!\d)|(\d\d?)\.\d\d?\.(?=\d{4}))`,
  "giu",
);
const CLOCK = /(?<!\d)(\d\d?):(\d\d)(?::\d\d)?(?:Z| ?[ap]m\b)?/gi;

/** When the sources were said, and what a model may work out from that. */
export class Times {
  readonly years: ReadonlySet<number>;
  private readonly days: ReadonlySet<number>;
  private readonly clocks: ReadonlySet<string>;
  private readonly months: ReadonlySet<string | undefined>;
  /** Whether the sources have a phrase such as "last Friday". */
  private readonly relative: boolean;

  constructor(times: readonly string[], text: string) {
    this.relative = rawWords(text).some((word) => TIME_WORDS.has(word));
    const spans = new Set(this.relative ? [0, 1, -1, ...numbersGiven(text).filter((n) => n < 100)] : [0]);
    this.years = new Set(times.flatMap((time) => [...spans].map((span) => Number(time.slice(0, 4)) - span)));
    const numeric = [...times, ...(text.match(/\d{4}-\d\d/g) ?? [])];
    this.months = new Set(numeric.map((time) => MONTHS[Number(time.slice(5, 7)) - 1]));
    this.days = new Set(times.map((time) => Number(time.slice(8, 10))));
    this.clocks = new Set(times.map((time) => `${Number(time.slice(11, 13)) % 12}${time.slice(13, 16)}`));
  }

  /** The months that a text names, and that do not follow from these times. */
  otherMonthsIn(text: string): string[] {
    const named = this.relative ? [] : (text.match(/(?<= )[A-Z][a-z]{2,8}\b/g) ?? []).map((word) => word.toLowerCase());
    return named.filter((word) => MONTHS.includes(word) && !this.months.has(word));
  }

  /** Leaves out the days and times of day that need no other support. Years stay, to be checked as numbers. */
  without(text: string): string {
    return text
      .replace(DATE, (date, ...groups: unknown[]) => {
        const day = Number(groups.slice(0, 4).find(Boolean));
        return this.relative || this.days.has(day) ? ` ${/^\d{4}/.exec(date)?.[0] ?? ""} ` : date;
      })
      .replace(CLOCK, (clock, hour: string, minute: string) =>
        this.clocks.has(`${Number(hour) % 12}:${minute}`) ? " " : clock,
      );
  }
}
