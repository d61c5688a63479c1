import { parse } from "chrono-node";

export const GRANULARITIES = ["day", "week", "month", "year"] as const;

export interface Dated {
  /** The first day of the period, as YYYY-MM-DD. */
  date: string;
  granularity: (typeof GRANULARITIES)[number];
}

/** The date that an English text speaks of, reckoned from the ISO time at which it was said. */
export function resolveDate(text: string, saidAt: string): Dated | undefined {
  const [found] = parse(text, { instant: new Date(saidAt), timezone: 0 });
  return found && { date: found.date().toISOString().slice(0, 10), granularity: "day" };
}
