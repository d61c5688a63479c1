import { SetupError } from "../core/errors.js";
import type { Declaration, TaskType } from "./task.js";

/**
 * The reservations in a list like "webhook=2,erasure=1". Essential types that it does not name get one slot each,
 * as long as that leaves at least one shared slot.
 */
export function reserveSlots(total: number, types: Declaration[], list = ""): Record<string, number> {
  if (list === "none") return {};
  const reserved = new Map([...list.matchAll(/([\w-]+)=(\d+)/g)].map(([, name = "", count]) => [name, Number(count)]));
  const names = types.map(({ name }) => name);
  const unknown = [...reserved.keys()].find((name) => !names.includes(name));
  if (unknown)
    throw new SetupError(`DERIVER_RESERVED_SLOTS names ${unknown}, but this worker runs ${names.join(", ")}`);
  let shared = [...reserved.values()].reduce((left, count) => left - count, total);
  if (shared < (names.every((name) => reserved.get(name)) ? 0 : 1)) {
    throw new SetupError(`DERIVER_RESERVED_SLOTS must leave at least one of DERIVER_WORKERS (${total}) to share`);
  }
  for (const { name, essential } of types) if (essential && !reserved.has(name) && --shared > 0) reserved.set(name, 1);
  return Object.fromEntries(reserved);
}

/** A worker's capacity: some slots belong to one task type each, and all types share the rest. */
export class Slots {
  private readonly running = new Map<string, number>();
  private readonly caps = new Map<string, number>();
  private readonly reserved: Map<string, number>;

  constructor(
    private readonly total: number,
    reserved: Record<string, number>,
    types: Pick<TaskType, "name" | "maxShare">[],
  ) {
    this.reserved = new Map(Object.entries(reserved));
    for (const { name, maxShare } of types) {
      if (maxShare) this.caps.set(name, Math.max(Math.floor(total * maxShare), this.reserved.get(name) ?? 0, 1));
    }
  }

  /** Returns the function that frees the slot. */
  take(taskType: string): () => void {
    const add = (count: number): void => void this.running.set(taskType, (this.running.get(taskType) ?? 0) + count);
    add(1);
    return () => {
      add(-1);
    };
  }

  /** How many units the next claim may take, and of which task types. Any mix of those types fits. */
  vacancy(): { count: number; hasRoom: (taskType: string) => boolean } {
    const unused = (taskType: string): number => (this.reserved.get(taskType) ?? 0) - (this.running.get(taskType) ?? 0);
    const spare = [...this.reserved.keys()].map(unused).filter((count) => count > 0);
    const shared = [...this.running.values(), ...spare].reduce((left, count) => left - count, this.total);
    if (shared > 0) {
      const room = (taskType: string): number =>
        (this.caps.get(taskType) ?? Infinity) - (this.running.get(taskType) ?? 0);
      const rooms = [...this.caps.keys()].map(room).filter((count) => count > 0);
      return { count: Math.min(shared, ...rooms), hasRoom: (taskType) => room(taskType) > 0 };
    }
    return { count: spare.length > 0 ? Math.min(...spare) : 0, hasRoom: (taskType) => unused(taskType) > 0 };
  }
}
