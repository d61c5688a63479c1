// A spreadsheet stores a date as a number, and only the cell's format tells the two apart.
import { format, getFormatInfo } from "numfmt";

export type ShowNumber = (stored: string) => string;

const DAY_MS = 86_400_000;
const LAST_DAY = 2_958_465;
const MAX_PATTERN_LENGTH = 255;
const DIGITS = new Intl.NumberFormat("en-US", { useGrouping: false, maximumSignificantDigits: 21 });
/** The formats that files use without spelling them out, as ranges of ids. Those from 27 on vary by locale. */
const BUILT_IN: [number, number, string][] = [
  [9, 9, "0%"],
  [10, 10, "0.00%"],
  [14, 17, "yyyy-mm-dd"],
  [18, 21, "h:mm"],
  [22, 22, "yyyy-mm-dd h:mm"],
  [27, 31, "yyyy-mm-dd"],
  [32, 35, "h:mm"],
  [36, 36, "yyyy-mm-dd"],
  [45, 45, "mm:ss"],
  [46, 46, "[h]:mm:ss"],
  [47, 47, "mm:ss"],
  [50, 58, "yyyy-mm-dd"],
];

export function builtInPattern(id: number): string {
  return BUILT_IN.find(([from, to]) => id >= from && id <= to)?.[2] ?? "General";
}

/** How to write the numbers of one format: dates as ISO 8601, and the rest in full, with `%` and leading zeros. */
export function numberShower(pattern: string, from1904: boolean): ShowNumber {
  const type = pattern.length > MAX_PATTERN_LENGTH ? "general" : getFormatInfo(pattern).type;
  const isDate = type === "date" || type === "datetime" || type === "time";
  const isSpan = isDate && /\[(h+|m+|s+)\]/i.test(pattern);
  return (stored) => {
    const value = Number(stored);
    if (stored.trim() === "" || !Number.isFinite(value)) return stored;
    if (isDate && value >= 0 && value <= LAST_DAY) {
      return isSpan ? format("[h]:mm:ss", value) : isoDate(value, type, from1904);
    }
    if (type === "percent") return `${plain(value * 100)}%`;
    // As stored, since an id may have more digits than a double holds.
    if (/^-?\d+$/.test(stored))
      return /^0+$/.test(pattern) && value >= 0 ? stored.padStart(pattern.length, "0") : stored;
    return plain(value);
  };
}

/** Without the noise of binary fractions, but with every digit of a Unix time. */
function plain(value: number): string {
  return DIGITS.format(Math.abs(value) < 1e9 ? Number(value.toPrecision(15)) : value);
}

function isoDate(days: number, type: string, from1904: boolean): string {
  // The 1900 system counts a 29 February that the year did not have.
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 60 ? 31 : 30);
  const iso = new Date(epoch + Math.round(days * DAY_MS)).toISOString().replace(/(\.000)?Z$/, "");
  if (type === "time" && days < 1) return iso.slice(11);
  return type === "date" ? iso.replace(/T00:00:00$/, "") : iso;
}
