import { parseTime } from "../../../core/time.js";
import { offsetOf } from "../../chat/local-time.js";
import { hourOf, monthOf, plainly } from "./time-words.js";
import { offsetsOf, type Zone } from "./zones.js";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];
/** What a date such as 03/04/24 means in each order in which it exists. */
export type Readings = Partial<Record<DateOrder, string>>;
export const AMBIGUOUS = Symbol("ambiguous");

const MAX_LENGTH = 100;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const NUMERIC_DAY = String.raw`\d{1,4}[-/., ]+\d\d?[-/., ]+\d{1,4}`;
const DAY_FIRST = new RegExp(
  String.raw`^(${NUMERIC_DAY}|\d\d?(?:st|nd|rd|th|er)?[-/., ]+[\p{L}\p{M}]+[-/., ]+\d{2,4}|` +
    String.raw`[\p{L}\p{M}]+[-/., ]+\d\d?(?:st|nd|rd|th)?[-/., ]+\d{2,4}|\d{4}[-/., ]+[\p{L}\p{M}]+[-/., ]+\d\d?(?:st|nd|rd|th)?)` +
    // In "Mar 4 10:05 pm", 10 is not the year.
    String.raw`(?!\d|(?<!\d{4})[:.]\d)(?:t(?=\d)|[-_.,:@ ]*)(.*)$`,
  "u",
);
const CLOCK_FIRST = new RegExp(String.raw`^(\d\d?:\d\d(?::\d\d)?[^\d,]*?),? (${NUMERIC_DAY})$`);
/** As `date` and Twitter write it: Mar 4 15:30:00 UTC 2024. */
const YEAR_LAST = /^([a-z]+ \d\d?) (\d\d?:\d\d.*) (\d{4})$/;
const ZONE = / ?(?:(?:z|utc|gmt)? ?([+-])(\d\d?)(?::?(\d\d))?(?: utc)?|(?<![a-ln-z])(?:z|utc|gmt))$/;
const CLOCK = /^(\D*)(\d\d?)(?:(?:[:.h]| h )(\d\d)(?:[:.](\d\d)([.,]\d+)?)?)?(\D*)$/;
/** Words such as "at" and "o'clock". */
const FILLER = /(?<=^| )(?:at|um|om|à|às|a las?|alle|ore|klo?|pukul|uhr|h|hrs?|г|р|в|о|ч|น|เวลา|ב|בשעה)[.,]*(?= |$)/g;

/** Converts a time in any of the common notations to ISO 8601, with its offset. One without a zone is taken as UTC. */
export function readTime(given: string, order?: DateOrder, zone?: Zone): string | typeof AMBIGUOUS | undefined {
  const readings = readingsOf(given, zone);
  if (typeof readings !== "object") return readings;
  if (order) return readings[order];
  const [time, other] = new Set(Object.values(readings));
  return other === undefined ? time : AMBIGUOUS;
}

/** Like `readTime`, but leaves the choice of an order to the caller. */
export function readingsOf(given: string, zone?: Zone): string | Readings | undefined {
  if (given.length > MAX_LENGTH) return undefined;
  const text = plainly(given).trim().toLowerCase();
  if (/^\d{9,19}([.,]\d+)?$/.test(text) && !/^\d{14}\b/.test(text)) return fromEpoch(text);
  const [, dayText, clockText = ""] = DAY_FIRST.exec(withDayFirst(text)) ?? [];
  const clock = readClock(clockText);
  if (dayText === undefined || !clock) return undefined;

  const on = (day: string): string | undefined => {
    const wall = `${day}T${clock.time}`;
    const utc = parseTime(wall);
    if (utc === undefined) return undefined;
    const { offsets } = clock;
    const local = offsets.length === 1 ? undefined : zone?.(Date.parse(utc));
    const iso = wall + (offsets.find((offset) => offset === local) ?? offsets[0] ?? local ?? "Z");
    return offsetOf(iso) === undefined ? utc : parseTime(iso) && iso;
  };
  const day = readDay(dayText);
  if (typeof day !== "object") return day && on(day);
  const possible = Object.entries(day).flatMap(([order, each]) => {
    const time = on(each);
    return time === undefined ? [] : [[order, time] as const];
  });
  return possible.length > 0 ? Object.fromEntries(possible) : undefined;
}

/** Whether it is a time of day with no date. */
export function isClock(given: string): boolean {
  return given.length <= MAX_LENGTH && /:|\d ?[ap]\.?m/i.test(given) && !!readClock(plainly(given).toLowerCase());
}

function withDayFirst(text: string): string {
  return text
    .replace(/(?<=[+-]\d\d:?\d\d) ?(\([^()]*\)|\[[^[\]]*\]| [a-z]{3,5})$/, "")
    .replace(/^(\d{4})(\d\d)(\d\d)(?:[t_ ]?(\d\d)(\d\d)(\d\d)(.*))?$/, (_all, ...parts: (string | undefined)[]) =>
      [parts.slice(0, 3).join("-"), parts[3] && `${parts.slice(3, 6).join(":")}${parts[6] ?? ""}`].join(" "),
    )
    .replace(/^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]/, "$1-$2-$3 ")
    .replace(/^(\d\d?(?:st|nd|rd|th)?) (?:de|of) (\S+) (?:de )?/, "$1 $2 ")
    .replace(WEEKDAY, "")
    .replace(YEAR_LAST, "$1 $3 $2")
    .replace(CLOCK_FIRST, "$2 $1");
}

function readClock(text: string): { time: string; offsets: string[] } | undefined {
  const zone = ZONE.exec(text);
  const offset = zone ? (zone[1] ? `${zone[1]}${pad(zone[2] ?? "")}:${zone[3] ?? "00"}` : "Z") : undefined;
  const abbreviation = /(?<=[\d ])\(?([a-z]{3,4})\)?$/.exec(text);
  const offsets = offset ? [offset] : offsetsOf(abbreviation?.[1] ?? "");
  const rest = offsets.length > 0 ? text.slice(0, (zone ?? abbreviation)?.index) : text;
  if (rest.replace(FILLER, "").trim() === "") return { time: "00:00:00", offsets };
  const [, before = "", hours, minutes, seconds = "00", fraction = "", after = ""] = CLOCK.exec(rest) ?? [];
  const period = `${before} ${after}`.replace(FILLER, "").trim();
  if (hours === undefined || (minutes === undefined && !period)) return undefined;
  const hour = period ? hourOf(Number(hours), period) : hours;
  return hour === undefined ? undefined : { time: `${pad(hour)}:${minutes ?? "00"}:${seconds}${fraction}`, offsets };
}

/** Unix time in seconds, milliseconds, microseconds or nanoseconds, told apart by the number of digits. */
function fromEpoch(text: string): string | undefined {
  const [whole = "", fraction = ""] = text.split(/[.,]/);
  if (![9, 10, 12, 13, 15, 16, 18, 19].includes(whole.length)) return undefined;
  const length = whole.length % 3 === 0 ? 9 : 10;
  const time = new Date(Number(whole.slice(0, length)) * 1000).toISOString().slice(0, 19);
  return parseTime(`${time}.${whole.slice(length)}${fraction}0`);
}

function readDay(text: string): string | Readings | undefined {
  const parts = text.split(/[-/., ]+/).map((part) => part.replace(/(?<=\d)(st|nd|rd|th|er)$/, ""));
  const [first = "", second = "", third = ""] = parts;
  const date = (year: string, month: string | number, day: string): string =>
    `${year.length === 2 ? (Number(year) < 70 ? 20 : 19) : ""}${year}-${pad(month)}-${pad(day)}`;
  if (/^\d{4}$/.test(first)) return date(first, monthOf(second) || second, third);
  if (monthOf(first)) return date(third, monthOf(first), second);
  if (monthOf(second)) return date(third, monthOf(second), first);
  return { dmy: date(third, second, first), mdy: date(third, first, second), ymd: date(first, second, third) };
}

function pad(number: string | number): string {
  return String(number).padStart(2, "0");
}
