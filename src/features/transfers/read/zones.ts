import { z } from "zod";
import { DAY } from "../../../core/time.js";

/** Gives the offset, such as `+01:00`, of a wall-clock time that is written as if it were UTC. */
export type Zone = (wall: number) => string;

// A plus that was not escaped in a query arrives as a space.
const OFFSET = /^(?:utc|gmt)?([-+ ]?)(0?\d|1[0-4])(?::?([0-5]\d))?$/i;
const DAY_MS = DAY * 1000;

/** In hours. Where several zones share one, the most common comes first. */
const ABBREVIATIONS = new Map(
  Object.entries({
    ...{ est: [-5], edt: [-4], cst: [-6, 8], cdt: [-5], mst: [-7], mdt: [-6], pst: [-8, 8], pdt: [-7] },
    ...{ akst: [-9], akdt: [-8], hst: [-10], ast: [-4, 3], adt: [-3], nst: [-3.5], ndt: [-2.5], brt: [-3], art: [-3] },
    ...{ wet: [0], west: [1], bst: [1, 6], cet: [1], cest: [2], mez: [1], mesz: [2], eet: [2], eest: [3], msk: [3] },
    ...{ wat: [1], cat: [2], sast: [2], eat: [3], idt: [3], gst: [4], pkt: [5], ist: [5.5, 1, 2], ict: [7], wib: [7] },
    ...{ sgt: [8], hkt: [8], pht: [8], jst: [9], kst: [9], awst: [8], acst: [9.5], acdt: [10.5] },
    ...{ aest: [10], aedt: [11], nzst: [12], nzdt: [13] },
  }),
);

/** The offsets that an abbreviation in lower case, such as "cet", may stand for. */
export function offsetsOf(abbreviation: string): string[] {
  return (ABBREVIATIONS.get(abbreviation) ?? []).map((hours) => written(hours * 60));
}

export const timeZone = z
  .string()
  .refine((name) => zoneNamed(name) !== undefined, "must be a time zone such as Europe/Lisbon, or an offset: +01:00");

export function zoneNamed(name: string): Zone | undefined {
  const [, sign, hours, minutes = "0"] = OFFSET.exec(name) ?? [];
  if (hours !== undefined) return () => written((sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)));
  try {
    return zoneOf(new Intl.DateTimeFormat("en", { timeZone: name, timeZoneName: "longOffset" }));
  } catch {
    return undefined;
  }
}

function zoneOf(format: Intl.DateTimeFormat): Zone {
  const offsetAt = (moment: number): number => {
    const [, sign, hours = "0", minutes = "0"] = /GMT([-+−])(\d\d):(\d\d)/.exec(format.format(moment)) ?? [];
    return (sign === "+" ? 1 : -1) * (Number(hours) * 60 + Number(minutes));
  };
  let around = { day: NaN, before: 0, after: 0 };
  return (wall) => {
    const day = Math.floor(wall / DAY_MS);
    if (around.day !== day) around = { day, before: offsetAt((day - 1) * DAY_MS), after: offsetAt((day + 2) * DAY_MS) };
    const { before, after } = around;
    const holds = (offset: number): boolean => offsetAt(wall - offset * 60_000) === offset;
    // An hour that daylight saving skips or repeats takes the offset from before the change.
    return written(before === after || holds(before) || !holds(after) ? before : after);
  };
}

function written(offset: number): string {
  const clock = new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
  return `${offset < 0 ? "-" : "+"}${clock}`;
}
