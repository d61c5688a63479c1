import { Random } from "./random.js";

export const FAULT_KINDS = [
  "kill a worker",
  "kill an API process",
  "stop a worker",
  "freeze a worker",
  "freeze an API process",
  "restart PostgreSQL",
  "crash PostgreSQL",
  "cut connections",
  "silence connections",
  "break the model",
  "cancel",
  "retry",
  "erase",
] as const;
export type FaultKind = (typeof FAULT_KINDS)[number];

/** Dealt like cards, so that every kind has come before any comes again. */
export function planFaults(seed: number, count: number): FaultKind[] {
  const random = new Random(seed, "schedule");
  const schedule: FaultKind[] = [];
  while (schedule.length < count) schedule.push(...random.shuffle(FAULT_KINDS));
  return schedule.slice(0, count);
}
