import { parseTime } from "../../../core/time.js";
import { offsetOf } from "../../chat/local-time.js";

type DateOrder = "dmy" | "mdy";
export const AMBIGUOUS = Symbol("ambiguous");

const MONTHS = "january february march april may june july august september october november december".split(" ");
const CLOCK =
  /(?:t|,? (?:at )?)(\d\d?):(\d\d)(:\d\d(?:[.,]\d+)?)? ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt)? ?([+-]\d\d(?::?\d\d)?)?(?: utc)?$/;

/** Converts a time in any of the common notations to ISO 8601, with its offset. One without a zone is taken as UTC. */
export function readTime(given: string, order?: DateOrder): string | typeof AMBIGUOUS | undefined {
  if (given.length > 64) return undefined;
  const text = given.trim().toLowerCase().replace(/\s+/g, " ");
  if (/^\d{9,19}([.,]\d+)?$/.test(text)) return fromEpoch(text);
  const basic = /^(\d{4})(\d\d)(\d\d)(?:t(\d\d)(\d\d)(\d\d)(.*))?$/.exec(text);
  if (basic) return checked(text.replace(/^(....)(..)(..)/, "$1-$2-$3").replace(/t(..)(..)(..)/, "T$1:$2:$3"));

  const clock = CLOCK.exec(text);
  const day = readDay(text.slice(0, clock?.index), order);
  if (typeof day !== "string") return day;
  if (!clock) return parseTime(day);
  const [, hours = "", minutes = "", seconds = "", half, zone = ""] = clock;
  if (half && Number(hours) > 12) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === "p" ? 12 : 0) : hours;
  return checked(`${day}T${pad(hour)}:${minutes}${seconds}${zone}`);
}

function checked(iso: string): string | undefined {
  const utc = parseTime(iso);
  return utc !== undefined && offsetOf(iso) !== undefined ? iso : utc;
}

/** Unix time in seconds, milliseconds, microseconds or nanoseconds, told apart by the number of digits. */
function fromEpoch(text: string): string | undefined {
  const [whole = "", fraction = ""] = text.split(/[.,]/);
  // 20240304101500 is a date and a time run together; as milliseconds it would lie centuries ahead.
  if (whole.length === 14) return parseTime(whole.replace(/^(....)(..)(..)(..)(..)(..)$/, "$1-$2-$3T$4:$5:$6"));
  if (![9, 10, 12, 13, 15, 16, 18, 19].includes(whole.length)) return undefined;
  const length = whole.length % 3 === 0 ? 9 : 10;
  const time = new Date(Number(whole.slice(0, length)) * 1000).toISOString().slice(0, 19);
  return parseTime(`${time}.${whole.slice(length)}${fraction}0`);
}

function readDay(text: string, order?: DateOrder): string | typeof AMBIGUOUS | undefined {
  const parts = text.replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /, "").split(/[-/., ]+/);
  if (parts.length !== 3) return undefined;
  const [first = "", second = "", third = ""] = parts.map((part) => part.replace(/(?<=\d)(st|nd|rd|th)$/, ""));
  if (/^\d{4}$/.test(first)) return `${first}-${pad(monthOf(second) || second)}-${pad(third)}`;
  if (!/^(\d\d){1,2}$/.test(third)) return undefined;
  const year = third.length === 4 ? third : `${Number(third) < 70 ? 20 : 19}${third}`;
  const date = (month: string | number, day: string): string => `${year}-${pad(month)}-${pad(day)}`;
  if (monthOf(first)) return date(monthOf(first), second);
  if (monthOf(second)) return date(monthOf(second), first);

  const readings = { dmy: date(second, first), mdy: date(first, second) };
  if (order) return readings[order];
  const possible = new Set(Object.values(readings).filter((reading) => parseTime(reading)));
  // With a short year, the year may also come first.
  return possible.size > 1 || (possible.size === 1 && third.length === 2) ? AMBIGUOUS : [...possible][0];
}

/** 0 if the word names no month. */
function monthOf(word: string): number {
  return word.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(word)) + 1;
}

function pad(number: string | number): string {
  return String(number).padStart(2, "0");
}
