// Calendar arithmetic in UTC only, so that the process's time zone plays no part.

export const GRANULARITIES = ["day", "week", "month", "year"] as const;
export type Granularity = (typeof GRANULARITIES)[number];

export interface Period {
  start: Date;
  granularity: Granularity;
}

/** Where a phrase that names no week or year is looked for. */
export type Direction = "past" | "future" | "nearest";

/** Months count from 0, and both they and days may overflow. Unlike Date.UTC, it takes the year 50 as 50. */
export function utcDay(year: number, month: number, day: number): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month, day);
  return date;
}

/** From Monday, 0, to Sunday, 6. */
export function weekdayOf(date: Date): number {
  return (date.getUTCDay() + 6) % 7;
}

/** The period that holds `date`, or the one that many periods later. */
export function periodAt(date: Date, granularity: Granularity, shift = 0): Period {
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate()];
  const starts = {
    day: utcDay(year, month, day + shift),
    week: utcDay(year, month, day - weekdayOf(date) + 7 * shift),
    month: utcDay(year, month + shift, 1),
    year: utcDay(year + shift, 0, 1),
  };
  return { start: starts[granularity], granularity };
}

export function contains(outer: Period, inner: Period): boolean {
  return +periodAt(inner.start, outer.granularity).start === +outer.start;
}

/** Of periods in time order, the closest to today in that direction. The one that holds today lies in all of them. */
export function closest(periods: Period[], today: Date, direction: Direction): Period | undefined {
  const offset = ({ start, granularity }: Period): number => +start - +periodAt(today, granularity).start;
  if (direction === "past") return periods.findLast((period) => offset(period) <= 0);
  if (direction === "future") return periods.find((period) => offset(period) >= 0);
  return periods.toSorted((a, b) => Math.abs(offset(a)) - Math.abs(offset(b)))[0];
}
