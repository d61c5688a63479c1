import { Gauge, Registry } from "prom-client";
import { STATES, type Depth } from "../../queue/depth.js";
import type { TypeLabels } from "./type-labels.js";

/** The gauges of one scrape. If the queue could not be read they have no samples, since a zero would say that all is well. */
export function queueGauges(depth: Depth[] | undefined, types: TypeLabels): Registry {
  const registry = new Registry();
  const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ name: `weir_queue_${name}`, help, labelNames, registers: [registry] });
  gauge("readable", "Whether the database gave the queue's figures for this scrape").set(depth ? 1 : 0);
  const items = gauge("items", "Unfinished and failed items of all workspaces", "task_type", "state");
  const units = gauge("units", "Work units with unfinished items", "task_type", "state");
  const oldest = gauge("oldest_item_seconds", "Age of the oldest unfinished item", "task_type", "state");
  const inLine = gauge("oldest_ready_seconds", "Longest time that a ready unit has waited for a worker", "task_type");
  if (!depth) return registry;

  const labelled = depth.map((row) => ({ ...row, label: types.of(row.taskType) }));
  for (const task_type of new Set([...types.all(), ...labelled.map(({ label }) => label)])) {
    const ofType = labelled.filter(({ label }) => label === task_type);
    items.set({ task_type, state: "failed" }, sum(ofType, "failed"));
    for (const state of STATES) {
      const rows = ofType.filter((row) => row.state === state);
      items.set({ task_type, state }, sum(rows, "items"));
      units.set({ task_type, state }, sum(rows, "units"));
      oldest.set({ task_type, state }, longest(rows, "oldestItemSeconds"));
      if (state === "ready") inLine.set({ task_type }, longest(rows, "inLineSeconds"));
    }
  }
  return registry;
}

function sum(rows: Depth[], field: "items" | "units" | "failed"): number {
  return rows.reduce((total, row) => total + row[field], 0);
}

function longest(rows: Depth[], field: "oldestItemSeconds" | "inLineSeconds"): number {
  return rows.reduce((most, row) => Math.max(most, row[field] ?? 0), 0);
}
