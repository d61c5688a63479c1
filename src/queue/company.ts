import type { Suspicion } from "./suspicion.js";
import type { Standing } from "./task.js";

/** One lease, from its claim until its last batch has settled. */
export interface Run extends Suspicion {
  /** Nothing else has run in the process since it began. */
  alone?: boolean;
  /** Tells whoever takes over after a crash. False if the batch should not begin. */
  record(standing: Standing | null): Promise<boolean>;
}

/** Decides which batches may run side by side, and knows which did. */
class Company {
  private readonly running = new Set<Run>();
  /** The running suspects, each with the time from which others need not keep away. */
  private readonly suspects = new Map<Run, number>();
  private readonly watchers = new Set<() => void>();
  private claims = 0;
  /** The run whose lease may say that it is alone, and the last write to that lease. */
  private sole: { run: Run; written: Promise<unknown> } | undefined;
  /** The latest stop on claims. */
  private stop: { run: Run; since: number; until: number } | undefined;

  /** Calls `wake` when a wait may have ended early. Returns the function that ends this. */
  watch(wake: () => void): () => void {
    this.watchers.add(wake);
    return () => void this.watchers.delete(wake);
  }

  /** For how long no worker may claim. */
  stoppedMs(): number {
    return this.stop ? Math.max(this.stop.until - performance.now(), 0) : 0;
  }

  /** A claim under way counts as company, since it may bring some. */
  async claiming<T>(claimAndStart: () => Promise<T>): Promise<T> {
    this.claims++;
    try {
      return await claimAndStart();
    } finally {
      this.claims--;
      if (this.stoppedMs() > 0) this.wake();
    }
  }

  /** Asks for a suspect's turn, and returns how long to wait for it. `idle` says that there is nothing to claim. */
  askTurn(run: Run, idle: boolean): number {
    const now = performance.now();
    const empty = this.running.size + this.claims === 0;
    if (this.stop?.run !== run) {
      if (this.stop && this.stop.until > now) return this.stop.until - now;
      const rivals = [...this.suspects].filter(([, until]) => until > now);
      if (rivals.length >= Math.min(run.width, ...rivals.map(([{ width }]) => width))) {
        return Math.min(...rivals.map(([, until]) => until)) - now;
      }
      if (!run.overdue) return 0;
      // Other work gets as much time as the last stop took from it.
      const restMs = this.stop ? 2 * this.stop.until - this.stop.since - now : 0;
      if (restMs > 0 && !(idle && empty)) return restMs;
      this.stop = { run, since: now, until: now + run.patienceMs };
    }
    if (empty) this.stop.until = now + run.patienceMs;
    return empty ? 0 : this.stoppedMs();
  }

  /** Resolves once the leases tell the truth about the run and its company. False if it should not begin. */
  async enter(run: Run): Promise<boolean> {
    this.running.add(run);
    if (run.suspect) this.suspects.set(run, performance.now() + run.patienceMs);
    // Lets in the rest of its claim first.
    if (run.lastChance) await Promise.resolve();
    if (run.lastChance && this.running.size === 1) {
      run.alone = true;
      const written = run.record("alone");
      this.sole = { run, written };
      return written;
    }
    if (this.sole) await this.join(this.sole);
    return !run.suspect || run.record(null);
  }

  /** Also for a suspect that gave up waiting. */
  leave(run: Run): void {
    const awaited = run.suspect || this.stoppedMs() > 0;
    this.running.delete(run);
    this.suspects.delete(run);
    if (this.sole?.run === run) this.sole = undefined;
    if (this.stop?.run === run) this.stop.until = Math.min(this.stop.until, performance.now());
    if (awaited) this.wake();
  }

  /** Nothing may start beside a run whose lease says that it is alone. */
  private async join(sole: NonNullable<Company["sole"]>): Promise<void> {
    const clear = (): Promise<boolean> => sole.run.record(null);
    sole.written = sole.run.alone ? sole.written.then(clear, clear) : sole.written.catch(clear);
    sole.run.alone = false;
    await sole.written;
  }

  private wake(): void {
    for (const wake of this.watchers) wake();
  }
}

/** One for all workers of the process, since a crash ends them all. */
export const company = new Company();
