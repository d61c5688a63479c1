import { claimable, type Counts } from "./counts.js";

const KEPT_MS = 10 * 60_000;
const STEP_MS = 1000;
const ADVANCING_MS = 60_000;

export interface Sample {
  at: number;
  backlog: number;
  /** Items a second since the sample before. */
  rate: number;
}

/** Samples of one queue status, taken while the page is open, since the API keeps no history. */
export class History {
  readonly samples: Sample[] = [];
  private completed = 0;
  private unclaimedSince: number | undefined;

  constructor(readonly subject: string) {}

  add(counts: Counts, at = Date.now()): void {
    const last = this.samples.at(-1);
    if (last && at - last.at < STEP_MS) return;
    // The count also falls, when completed items are cleaned up.
    const done = last ? Math.max(counts.completed_work_units - this.completed, 0) : 0;
    this.completed = counts.completed_work_units;
    const rate = last ? (done * 1000) / (at - last.at) : 0;
    this.samples.push({ at, backlog: counts.pending_work_units + counts.in_progress_work_units, rate });
    while ((this.samples[0]?.at ?? at) < at - KEPT_MS) this.samples.shift();

    const unclaimed = claimable(counts) > 0 && counts.in_progress_work_units === 0 && done === 0;
    this.unclaimedSince = unclaimed ? (this.unclaimedSince ?? at) : undefined;
  }

  /** Whether an item has been seen to complete within the last minute. */
  get isAdvancing(): boolean {
    return this.samples.some(({ at, rate }) => rate > 0 && at > Date.now() - ADVANCING_MS);
  }

  /** For how long ready work has been seen with nothing running and nothing completing. */
  get unclaimedMs(): number {
    return this.unclaimedSince === undefined ? 0 : Date.now() - this.unclaimedSince;
  }
}
