import { CronExpressionParser } from "cron-parser";
import { toError } from "./errors.js";

export interface Cron {
  cron: string;
  timeZone: string;
}

export function nextTime({ cron, timeZone }: Cron, after: Date): Date {
  // With a fixed seed, every worker reads an H field alike.
  return CronExpressionParser.parse(cron, { currentDate: after, tz: timeZone, hashSeed: cron }).next().toDate();
}

/** Why a schedule cannot be kept; undefined if it can. */
export function cronProblem(schedule: Cron): string | undefined {
  // The parser would fill in missing fields, and so run a typo every minute.
  if (!/^(@\w+|\S+(\s+\S+){4,5})$/.test(schedule.cron)) return "cron must have five fields, or six with seconds first";
  try {
    new Intl.DateTimeFormat("en", { timeZone: schedule.timeZone });
    nextTime(schedule, new Date());
    return undefined;
  } catch (error) {
    return toError(error).message;
  }
}
