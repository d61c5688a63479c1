import { claimable, type Counts } from "./counts.js";

const ADVANCING_MS = 60_000;

/** What successive readings of one queue status show, while the page is open. */
export class History {
  private completed: number | undefined;
  private advancedAt = -Infinity;
  private unclaimedSince: number | undefined;

  constructor(readonly subject: string) {}

  add(counts: Counts, at = Date.now()): void {
    const hasAdvanced = counts.completed_work_units > (this.completed ?? Infinity);
    this.completed = counts.completed_work_units;
    if (hasAdvanced) this.advancedAt = at;
    const unclaimed = claimable(counts) > 0 && counts.in_progress_work_units === 0 && !hasAdvanced;
    this.unclaimedSince = unclaimed ? (this.unclaimedSince ?? at) : undefined;
  }

  /** Whether an item has been seen to complete within the last minute. */
  get isAdvancing(): boolean {
    return this.advancedAt > Date.now() - ADVANCING_MS;
  }

  /** For how long ready work has been seen with nothing running and nothing completing. */
  get unclaimedMs(): number {
    return this.unclaimedSince === undefined ? 0 : Date.now() - this.unclaimedSince;
  }
}
