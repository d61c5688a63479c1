import type { Batch } from "./task.js";

export const OUTCOME_LABELS = ["completed", "retried", "crashed", "failed", "postponed", "lost"] as const;
/** An attempt's outcome as metrics and spans name it. `retried` and `crashed` will be tried again; `lost` committed nothing. */
export type OutcomeLabel = (typeof OUTCOME_LABELS)[number];

/** Is told what the engine does. It is called for every batch, so it must be quick, and it must not throw. */
export interface Observer {
  claimed(batch: Batch): void;
  /** Wraps an attempt in this process, from the start of its handler to the end of its commit. */
  around<T>(batch: Batch, attempt: () => Promise<T>): Promise<T>;
  ended(batch: Batch, outcome: OutcomeLabel): void;
}
