import type { Schemas } from "./api.js";
import { h, type Child } from "./dom.js";
import { number } from "./format.js";
import type { Tone } from "./parts.js";

export type Counts = Omit<Schemas["SessionQueueStatus"], "session_id">;

/** Items that wait for nothing but a worker. */
export function claimable(counts: Counts): number {
  return counts.pending_ready_work_units - counts.pending_held_work_units;
}

const STATES: { name: string; hint: string; tone: Tone; of: (counts: Counts) => number }[] = [
  { name: "Stalled", hint: "below the threshold", tone: "wait", of: (c) => c.pending_stalled_work_units },
  { name: "Held", hint: "paused or delayed", tone: "wait", of: (c) => c.pending_held_work_units },
  { name: "Ready", hint: "waiting for a worker", tone: "busy", of: claimable },
  { name: "Running", hint: "with a worker", tone: "busy", of: (c) => c.in_progress_work_units },
  { name: "Completed", hint: "not yet cleaned up", tone: "good", of: (c) => c.completed_work_units },
  { name: "Failed", hint: "kept with their errors", tone: "bad", of: (c) => c.failed_work_units },
];

export const COUNT_COLUMNS = STATES.map(({ name }) => name);

function figure(value: number, tone: Tone): HTMLElement {
  return h("span", { class: "figure", "data-tone": value > 0 ? tone : "plain" }, number(value));
}

export function countCells(counts: Counts | undefined): Child[] {
  return STATES.map(({ tone, of }) => figure(counts ? of(counts) : 0, tone));
}

export function countTiles(counts: Counts): HTMLElement {
  const tiles = STATES.map(({ name, hint, tone, of }) =>
    h("div", { "data-key": name }, h("dt", {}, name), h("dd", {}, figure(of(counts), tone), h("small", {}, hint))),
  );
  return h("dl", { class: "tiles" }, tiles);
}
