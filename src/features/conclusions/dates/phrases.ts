import { casual } from "chrono-node/en";
import { anyOf } from "../../speech/words.js";
import { closest, periodAt, utcDay, weekdayOf, type Direction, type Granularity, type Period } from "./periods.js";
import { ANY_YEAR } from "./tense.js";

/** A phrase where it was found. */
interface Mention {
  /** The pattern's named groups, in lower case. */
  parts: Record<string, string | undefined>;
  text: string;
  before: string;
  after: string;
  now: Date;
  direction: Direction;
}

type Reader = (mention: Mention) => Period | undefined;

// chrono reads spellings and numbers. Its arithmetic runs in local time and overflows at a month's end, so it only
// ever reckons from this day: mid-month, at noon, in a leap year.
const ANCHOR = { year: 2024, month: 1, day: 15 };

const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const WEEKDAY = "(?:mon|tues|wednes|thurs|fri|satur|sun)day";
const MONTH = anyOf(`jan(?:uary)?, feb(?:ruary)?, mar(?:ch)?, apr(?:il)?, may, june?, july?, aug(?:ust)?,
  sep(?:t|tember)?, oct(?:ober)?, nov(?:ember)?, dec(?:ember)?`);
const ORDINAL = String.raw`\d\d?(?:st|nd|rd|th)?`;
const WHICH = "(?<which>last|this past|this coming|this|next)";
const OF_YEAR = String.raw`(?:,? (?:of |in )?(?:(?<year>\d{4})|(?<whichYear>last|this|next) year))`;
const AMOUNT = anyOf(String.raw`\d{1,4}(?:\.5)?, half an?, (?:a )?couple(?: of)?, an?, one, two, three, four, five, six,
  seven, eight, nine, ten, eleven, twelve`);
const SPAN = `(?<amount>${AMOUNT}) (?<unit>minute|hour|day|week|month|year)s?`;
const SHIFTS: Record<string, number> = { last: -1, "this past": -1, next: 1 };
const NEAR_DAYS: Record<string, number> = { yesterday: -1, "last night": -1, tomorrow: 1 };

/** Longer forms come first: what one pattern has matched, later ones do not see. */
export const PHRASES: [RegExp, Reader][] = (
  [
    [String.raw`\d{4}[-/]\d\d?[-/]\d\d?(?:T[\d:.]+Z?)?|\d\d?[-/]\d\d?[-/]\d{4}|\d\d\.\d\d\.\d{4}`, numericDate],
    [
      `(?:${WHICH} )?(?:${WEEKDAY},? )?(?:the )?(?<date>${ORDINAL}(?:[-–]${ORDINAL})? (?:of )?${MONTH}|${MONTH}\\.? (?:the )?${ORDINAL})${OF_YEAR}?`,
      namedDate,
    ],
    [`(?:${WHICH} )?(?<date>${MONTH})${OF_YEAR}?`, namedDate],
    [
      `(?:${SPAN} (?<way>from|ago) )?(?<twice>(?:the )?day (?:before|after) )?(?<day>yesterday|today|tomorrow)`,
      nearDay,
    ],
    ["(?<day>last night|tonight|this (?:morning|afternoon|evening))", nearDay],
    [`${SPAN} (?<way>ago|back|from now)`, distance],
    [`in (?:about |around )?${SPAN}`, distanceAhead],
    [`(?<day>${WEEKDAY}),? (?:of )?${WHICH} week`, dayOfWeek],
    [`${WHICH} week,? (?:on )?(?<day>${WEEKDAY})`, dayOfWeek],
    [`(?:${WHICH} )?(?<day>${WEEKDAY})`, weekday],
    [`(?:${WHICH}|on) (?<day>mon|tues?|weds?|thu(?:rs?)?|fri|sat)`, weekday],
    [`(?:${WHICH}|over the) weekend`, weekend],
    [`${WHICH} (?<unit>week|month|year)`, ({ parts, now }) => periodAt(now, unitOf(parts), shiftOf(parts.which))],
    [String.raw`(?<year>\d{4})`, bareYear],
  ] satisfies [string, Reader][]
).map(([pattern, reader]) => [new RegExp(String.raw`(?<![\w./@#-])(?:${pattern})(?!\w|[-/:]\d|[.@]\w)`, "gi"), reader]);

function read(text: string): { year: number; month: number; day: number | undefined } | undefined {
  const start = casual.parse(text, new Date(ANCHOR.year, ANCHOR.month - 1, ANCHOR.day, 12))[0]?.start;
  const day = start?.isCertain("day") ? start.get("day") : undefined;
  return start && { year: start.get("year") ?? NaN, month: start.get("month") ?? NaN, day: day ?? undefined };
}

function shiftOf(which = ""): number {
  return SHIFTS[which] ?? 0;
}

function unitOf(parts: Mention["parts"]): Granularity {
  return parts.unit as Granularity;
}

/** Undefined for a day that the month does not have. */
function calendar(year: number, month: number, day: number | undefined): Period | undefined {
  const start = utcDay(year, month - 1, day ?? 1);
  return start.getUTCMonth() === month - 1 ? { start, granularity: day === undefined ? "month" : "day" } : undefined;
}

function numericDate({ text, before }: Mention): Period | undefined {
  if (/\b(?:v|version|build|release)\W*$/i.test(before)) return undefined;
  const [first = 0, second = 0, third = 0] = text.split(/\D/).map(Number);
  if (/^\d{4}/.test(text)) return calendar(first, second, third);
  // 03/04 is in March for some and in April for others.
  if (first <= 12 && second <= 12 && first !== second) return undefined;
  return calendar(third, Math.min(first, second), Math.max(first, second));
}

function namedDate(mention: Mention): Period | undefined {
  const { date = "", which, year, whichYear } = mention.parts;
  const hasDay = /\d/.test(date);
  const found = read(hasDay ? date.replace(" the ", " ") : `1 ${date}`);
  if (!found || (hasDay && found.day === undefined) || !isMonthMeant(mention, hasDay)) return undefined;
  const inYear = (number: number): Period | undefined => calendar(number, found.month, hasDay ? found.day : undefined);
  const thisYear = mention.now.getUTCFullYear();
  if (year ?? whichYear) return inYear(year ? Number(year) : thisYear + shiftOf(whichYear));
  if (ANY_YEAR.test(mention.before + mention.after)) return undefined;
  if (which === "this") return inYear(thisYear);
  return choose(
    [-1, 0, 1].flatMap((shift) => inYear(thisYear + shift) ?? []),
    mention,
  );
}

/** "May", "march", "April" and "Jan" are also verbs and people. */
function isMonthMeant({ parts, text, before, after }: Mention, hasDay: boolean): boolean {
  if (parts.year) return true;
  if (/\d$/.test(text) && /^ (?:times|(?:minute|hour|day|week|month|year)s?)\b/i.test(after)) return false;
  const isAlone = (before + after).trim() === "";
  const isIntroduced = /\b(?:in|on|since|until|till|during|early|late|mid|(?:end|start|beginning) of) $/i.test(before);
  if (/\b(?:may|march)\b/.test(text) && !isAlone && !isIntroduced && !/\d(?:st|nd|rd|th)/.test(text)) return false;
  return hasDay || isAlone || ((isIntroduced || parts.which !== undefined) && !/^(?:['’]s| \d)/.test(after));
}

/** "Last Friday" and "next March" are never the present one. */
function choose(periods: Period[], { parts, direction, now }: Mention): Period | undefined {
  const shift = parts.which === "this coming" ? 1 : shiftOf(parts.which);
  if (shift === 0) return closest(periods, now, direction);
  return closest(withoutPresent(periods, now), now, shift < 0 ? "past" : "future");
}

function withoutPresent(periods: Period[], now: Date): Period[] {
  return periods.filter(({ start, granularity }) => +start !== +periodAt(now, granularity).start);
}

function nearDay(mention: Mention): Period | undefined {
  const { day = "", twice, unit } = mention.parts;
  const today = periodAt(mention.now, "day", (NEAR_DAYS[day] ?? 0) * (twice ? 2 : 1));
  return unit ? distance({ ...mention, now: today.start }) : today;
}

function distance({ parts, before, now }: Mention): Period | undefined {
  // The end of a longer amount: "twenty five years ago", "two or three days ago".
  if (
    /(?:\b(?:twen|thir|for|fif|six|seven|eigh|nine)ty|hundred|\d,?|half|\b(?:or|to)|(?:year|month|week)s?(?: and|,)?) ?$/i.test(
      before,
    )
  )
    return undefined;
  const sign = parts.way === "ago" || parts.way === "back" ? -1 : 1;
  const amount = parts.amount?.includes("couple") ? "2" : (parts.amount ?? "");
  // chrono shows an amount only through the date that it leads to.
  const ahead = read(`in ${amount.startsWith("half") ? "0.5" : amount} years`);
  if (!ahead) return undefined;
  const count = ahead.year - ANCHOR.year + (ahead.month - ANCHOR.month) / 12;
  const minutes = { minute: 1, hour: 60 }[parts.unit ?? ""];
  if (minutes) return periodAt(new Date(+now + sign * count * minutes * 60_000), "day");
  if (Number.isInteger(count)) return periodAt(now, unitOf(parts), sign * count);
  return parts.unit === "year" ? periodAt(now, "month", sign * Math.round(count * 12)) : undefined;
}

/** "I read it in two days" is how long it took. */
function distanceAhead(mention: Mention): Period | undefined {
  const { before, after, direction } = mention;
  const isAlone = (before + after).trim() === "" && direction !== "past";
  const isDuration = /\b(?:can|could|first|most|best|worst|not|never|times|once|twice)\b|n['’]t\b/i.test(before);
  return isAlone || (!isDuration && direction === "future") ? distance(mention) : undefined;
}

function dayIn(week: Period, name = ""): Period {
  return periodAt(week.start, "day", WEEKDAYS.indexOf(name.slice(0, 3)));
}

function dayOfWeek({ parts, now }: Mention): Period {
  return dayIn(periodAt(now, "week", shiftOf(parts.which)), parts.day);
}

function weekday(mention: Mention): Period | undefined {
  const { parts, before, after, now } = mention;
  // "Black Friday", "a Sunday roast" and "my Monday class" name no particular day.
  const isIntroduced = /(?:^|[,;:]|\b(?:on|since|until|till|by|for|is|was))\s*$/i.test(before);
  if (/^(?: \w+)? the \d|^ (?:morning|afternoon|evening|night)s\b/i.test(after)) return undefined;
  if (!parts.which && !isIntroduced && !/^on /i.test(mention.text)) return undefined;
  const days = [-1, 0, 1].map((shift) => dayIn(periodAt(now, "week", shift), parts.day));
  // On a Friday, nobody calls today "on Friday".
  return choose(parts.which === "this" ? days : withoutPresent(days, now), mention);
}

/** A weekend is given as the week that it ends. */
function weekend({ parts, direction, now }: Mention): Period {
  const isOver = weekdayOf(now) < 5 && parts.which !== "this coming" && direction === "past";
  return periodAt(now, "week", shiftOf(parts.which) || (isOver ? -1 : 0));
}

function bareYear({ parts, before, after }: Mention): Period | undefined {
  const year = Number(parts.year);
  const isIntroduced =
    /(?:^|\b(?:in|since|until|during|early|late|year|(?:spring|summer|autumn|fall|winter|class|end)(?: of)?) )$/i;
  // "In 2000 words" counts something.
  const isCount = /^ (?!(?:was|as|is|has|its|this)\b)[a-z]+s\b/.test(after) || (before === "" && /\w/.test(after));
  if (!isIntroduced.test(before) || isCount || year < 1800 || year > 2199) return undefined;
  return { start: utcDay(year, 0, 1), granularity: "year" };
}
