import type { ImportOptions } from "./options.js";
import type { Found } from "./reader.js";
import { unreadable } from "./source.js";
import { AMBIGUOUS, readTime } from "./times.js";

/** Gives one file's turns their times in ISO 8601. A time that cannot be read stays, for the check to refuse. */
export async function* withTimes(source: AsyncIterable<Found>, options: ImportOptions): AsyncGenerator<Found> {
  for await (const found of source) {
    if (!("time" in found) || typeof found.time !== "string") {
      yield found;
      continue;
    }
    const time = readTime(found.time, options.date_order === "ymd" ? undefined : options.date_order);
    if (time === AMBIGUOUS) {
      const remedy = "give date_order=dmy if the day comes first, or date_order=mdy";
      throw unreadable(found.line, `the date ${found.time.replace(/\s+/g, " ")} is ambiguous; ${remedy}`);
    }
    yield { ...found, time: time ?? found.time };
  }
}
