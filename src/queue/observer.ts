import type { Batch } from "./task.js";

export const FATES = ["completed", "retried", "crashed", "failed", "postponed", "lost"] as const;
/** What became of an attempt. `retried` and `crashed` will be tried again; `lost` committed nothing. */
export type Fate = (typeof FATES)[number];

/** Is told what the engine does. It is called for every batch, so it must be quick, and it must not throw. */
export interface Observer {
  claimed(batch: Batch): void;
  /** Wraps an attempt in this process, from the start of its handler to the end of its commit. */
  around<T>(batch: Batch, attempt: () => Promise<T>): Promise<T>;
  ended(batch: Batch, fate: Fate): void;
}
