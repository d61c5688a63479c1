import type { Lab } from "../lab.ts";
import type { SystemName } from "../systems/index.ts";
import type { Block } from "../workload.ts";

export interface Options {
  scale: number;
  /** Seconds after which a peer's drain is cut short; twice that on the large queue. */
  cap: number;
  /** Seconds that a long scenario runs, if not its usual. */
  duration?: number;
  /** A folder of chats for the main job, in place of the project's own. */
  data?: string;
}

export interface Sample {
  values: Record<string, number>;
  /** The rate is that of a window, not of the whole drain. */
  capped?: boolean;
  /** Items that reached a handler out of order. */
  disorder?: number;
}

/** One thing to run. Scenarios that name the same trial share its runs. */
export interface Trial {
  name: string;
  system: SystemName;
  /** Of the trials of one sweep, only the one with the most items/s in the first round runs again. */
  sweep?: string;
  /** Long enough to need no repeating. */
  once?: boolean;
  run(lab: Lab): Promise<Sample>;
}

/** The median of one value; of several trials, the highest. */
export interface Figure {
  trials: Trial[];
  value: string;
}

export interface Check {
  what: string;
  figure: Figure;
  /** With it, the target is for the ratio of the two. */
  against?: Figure;
  /** Without one, the figure is only reported. */
  target?: [">=" | "<=", number];
}

export type Scenario = (options: Options) => Check[];

export const RATE = "items/s";

export const figure = (value: string, ...trials: Trial[]): Figure => ({ value, trials });

export const scaled = ({ scale }: Options, count: number, least = 1): number =>
  Math.max(least, Math.round(count * scale));

/** Scaling changes the number of keys, and leaves their depth. */
export function block(options: Options, keys: number, perKey: number, weight = 1): Block {
  return { prefix: "k", keys: scaled(options, keys), perKey, weight };
}
