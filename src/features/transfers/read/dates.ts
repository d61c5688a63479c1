import { StringDecoder } from "node:string_decoder";
import { parseJson, stringifyJson } from "../../../core/json.js";
import { DAY } from "../../../core/time.js";
import type { ImportOptions } from "./options.js";
import type { Found } from "./reader.js";
import { linesOf, unreadable } from "./source.js";
import { Spool } from "./spool.js";
import { plainly } from "./time-words.js";
import { DATE_ORDERS, readingsOf, type DateOrder, type Readings } from "./times.js";
import { zoneNamed } from "./zones.js";

/** What a format knows of its dates. */
interface Habits {
  orders: readonly DateOrder[];
  /** Its turns run forward in time, up to the day of the export. */
  chronological: boolean;
}

interface Dated {
  found: Found;
  readings?: string | Readings;
}

const FIRST = { dmy: "day", mdy: "month", ymd: "year" };
/** Clocks and zones differ, so a step of less than this is not one backward or into the future. */
const SLACK_MS = 2 * DAY * 1000;

/**
 * Gives one file's turns their times in ISO 8601. A time that cannot be read stays, for the check to refuse.
 * From a date such as 03/04/2024 on, turns are held back until another date shows the order.
 */
export async function* withTimes(
  source: AsyncIterable<Found>,
  options: Pick<ImportOptions, "date_order" | "time_zone">,
  habits: Habits = { orders: DATE_ORDERS, chronological: false },
): AsyncGenerator<Found> {
  const zone = options.time_zone === undefined ? undefined : zoneNamed(options.time_zone);
  const order = new Order(options.date_order, habits.orders);
  let held: Spool | undefined;
  try {
    for await (const found of source) {
      const dated = { found, readings: readingsOf(timeOf(found), zone) };
      order.learn(dated);
      if (held && order.isSettled) {
        yield* release(held, order);
        held = undefined;
      }
      if (!held && order.timesOf(dated).length <= 1) yield order.apply(dated);
      else await (held ??= new Spool()).write(Buffer.from(`${stringifyJson(dated)}\n`));
    }
    if (habits.chronological) order.preferChronological();
    if (held) yield* release(held, order);
  } finally {
    await held?.close();
  }
}

async function* release(held: Spool, order: Order): AsyncGenerator<Found> {
  async function* texts(): AsyncGenerator<string> {
    const decoder = new StringDecoder();
    for await (const piece of held.read()) yield decoder.write(piece);
  }
  for await (const { text } of linesOf(texts(), Infinity)) yield order.apply(parseJson(text) as unknown as Dated);
  await held.close();
}

/** The orders of day, month and year that fit every date so far. */
class Order {
  private open: readonly DateOrder[];
  private reason: string;
  private readonly last = new Map<DateOrder, number>();
  private readonly backward = new Set<DateOrder>();
  private readonly future = new Set<DateOrder>();

  constructor(given: DateOrder | undefined, usual: readonly DateOrder[]) {
    this.open = given ? [given] : usual;
    this.reason = given ? `date_order=${given}` : "the format; give date_order=ymd if the year comes first";
  }

  get isSettled(): boolean {
    return this.open.length === 1;
  }

  learn({ found, readings }: Dated): void {
    if (typeof readings !== "object") return;
    const fitting = this.open.filter((order) => readings[order]);
    if (fitting.length === 0) {
      throw unreadable(found.line, `the order of day and month in ${quoted(found)} contradicts ${this.reason}`);
    }
    if (fitting.length < this.open.length)
      this.reason = `${quoted(found)} on line ${found.line}; write all dates alike`;
    this.open = fitting;
    if (this.isSettled || !("content" in found)) return;
    for (const order of fitting) {
      const time = Date.parse(readings[order] ?? "");
      if (time < (this.last.get(order) ?? time) - SLACK_MS) this.backward.add(order);
      if (time > Date.now() + SLACK_MS) this.future.add(order);
      this.last.set(order, time);
    }
  }

  preferChronological(): void {
    for (const unlikely of [this.future, this.backward]) {
      const others = this.open.filter((order) => !unlikely.has(order));
      if (others.length > 0) this.open = others;
    }
  }

  timesOf({ readings }: Dated): string[] {
    if (typeof readings !== "object") return readings === undefined ? [] : [readings];
    return [...new Set(this.open.flatMap((order) => readings[order] ?? []))];
  }

  apply(dated: Dated): Found {
    const { found } = dated;
    const [time, other] = this.timesOf(dated);
    if (other === undefined) return time === undefined ? found : { ...found, time };
    const remedies = this.open.map((order) => `date_order=${order} if the ${FIRST[order]} comes first`);
    throw unreadable(found.line, `the date ${quoted(found)} is ambiguous; give ${remedies.join(", or ")}`);
  }
}

function timeOf(found: Found): string {
  return "time" in found && typeof found.time === "string" ? found.time : "";
}

function quoted(found: Found): string {
  return plainly(timeOf(found)).replace(/\p{Cc}/gu, "");
}
