// Other spellings of numbers, booleans and times, as pydantic takes them and so Honcho's clients may send them.
// Each function gives undefined for a value that is no such spelling.
import { parseTime } from "./time.js";

const MAX_NUMBER_LENGTH = 100;
const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const TRUE = ["1", "true", "t", "yes", "y", "on"];
const FALSE = ["0", "false", "f", "no", "n", "off"];
/** With fewer digits it is more likely a year or a date, such as 20240304, than a moment before 1973. */
const EPOCH_TEXT = /^-?\d{9,15}(\.\d{1,9})?$/;
/** Beyond this, which as seconds is in the year 2603, Unix time is in milliseconds. */
const MAX_EPOCH_SECONDS = 2e10;

export function laxNumber(value: unknown): number | undefined {
  if (typeof value !== "string" || value.length > MAX_NUMBER_LENGTH) return undefined;
  const text = value.trim().replace(/(?<=\d)_(?=\d)/g, "");
  return DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

export function laxBoolean(value: unknown): boolean | undefined {
  if (typeof value !== "string" && typeof value !== "number" && typeof value !== "boolean") return undefined;
  const word = String(value).toLowerCase();
  return TRUE.includes(word) || (FALSE.includes(word) ? false : undefined);
}

/** Like `parseTime`, but it also takes Unix time in seconds or milliseconds. */
export function laxTime(value: unknown): string | undefined {
  if (typeof value === "string") return EPOCH_TEXT.test(value) ? laxTime(Number(value)) : parseTime(value);
  if (typeof value !== "number") return undefined;
  const microseconds = Math.round(value * (Math.abs(value) > MAX_EPOCH_SECONDS ? 1e3 : 1e6));
  const seconds = Math.floor(microseconds / 1e6);
  const date = new Date(seconds * 1000);
  if (Number.isNaN(date.getTime())) return undefined;
  const fraction = String(Math.max(microseconds - seconds * 1e6, 0)).padStart(6, "0");
  return parseTime(date.toISOString().replace(".000", Number(fraction) > 0 ? `.${fraction}` : ""));
}
