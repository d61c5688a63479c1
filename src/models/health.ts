import { backoffMs, type Backoff } from "../core/backoff.js";
import type { Logger } from "../core/log.js";
import { Failure } from "./failure.js";
import { ModelError } from "./model.js";

/** A tiny request with the real one's parameters. It throws a Failure if the provider does not serve it. */
export type Probe = (options: { exempt: boolean }) => Promise<void>;

/**
 * A request is blamed after `strikes` failures in a row, each followed by `probes` probes that pass.
 * Two probes are needed so that no request is blamed when a provider fails every other call.
 */
const EVIDENCE = {
  too_long: { strikes: 1, probes: 1, fault: "too_long" },
  refused: { strikes: 2, probes: 2, fault: "rejected" },
  breakdown: { strikes: 4, probes: 2, fault: "bad_reply" },
} as const;

/**
 * A request that crashes the server makes the probes fail too. It is blamed once it has failed this many times with
 * other requests succeeding in between.
 */
const MAX_RELAPSES = 12;
/** If more distinct requests than this break down in a row, the provider counts as out even if probes pass. */
const MAX_BROKEN_IN_ROW = 12;
const MAX_SUSPECTS = 10_000;

interface Suspect {
  failures: number;
  strikes: number;
  relapses: number;
  /** The endpoint's count of successes when this request last broke down. */
  successes: number;
}

/** What this process knows about one endpoint. It tells the provider's faults from those of a request. */
export class Health {
  private outage: { message: string; until: number } | undefined;
  private outagesInRow = 0;
  private successes = 0;
  private recovery: Promise<void> | undefined;
  private readonly brokenInRow = new Set<string>();
  private readonly suspects = new Map<string, Suspect>();

  constructor(
    private readonly backoff: Backoff,
    private readonly log: Logger,
  ) {}

  /** Runs a request unless the provider is out, and turns a Failure into a ModelError. */
  async guard<T>(key: string, send: () => Promise<T>, probe: Probe): Promise<T> {
    await this.awaitRecovery(probe);
    try {
      const result = await send();
      this.noteAnswer(key);
      return result;
    } catch (error) {
      if (error instanceof ModelError && error.fault !== "limited") this.noteAnswer(key);
      throw error instanceof Failure ? await this.judge(key, error, probe) : error;
    }
  }

  private noteAnswer(key: string): void {
    this.suspects.delete(key);
    this.brokenInRow.clear();
    this.successes++;
    this.outagesInRow = 0;
  }

  /** While the provider is out, one probe at a time goes to it, however many requests wait. */
  private async awaitRecovery(probe: Probe): Promise<void> {
    while (this.outage) {
      if (this.outage.until > performance.now()) throw this.outageError(this.outage);
      if (this.recovery) {
        // If that probe is stopped by something else, such as its workspace's budget, the next waiter sends its own.
        await this.recovery.catch(() => undefined);
      } else {
        this.recovery = this.recover(probe).finally(() => (this.recovery = undefined));
        await this.recovery;
      }
    }
  }

  private async recover(probe: Probe): Promise<void> {
    const before = this.outage;
    try {
      await probe({ exempt: false });
    } catch (error) {
      throw error instanceof Failure ? this.declareOutage(error) : error;
    }
    if (this.outage !== before) return;
    this.outage = undefined;
    this.log.info("the model provider is back");
  }

  private async judge(key: string, failure: Failure, probe: Probe): Promise<ModelError> {
    const suspect = this.suspect(key);
    // The request waits longer after each failure, so that one which crashes the provider lets the others go first.
    const ownWaitMs = backoffMs(suspect.failures, this.backoff);
    const acquit = (cause: Failure): ModelError => {
      suspect.strikes = 0;
      return this.declareOutage(cause, ownWaitMs);
    };
    if (failure.kind === "outage") return acquit(failure);

    const { strikes, probes, fault } = EVIDENCE[failure.kind];
    const blame = new ModelError(fault, `${failure.message}. It serves other requests.`);
    blame.blamed = true;
    if (failure.kind === "breakdown") {
      if (this.brokenInRow.size > MAX_BROKEN_IN_ROW || this.brokenInRow.add(key).size > MAX_BROKEN_IN_ROW) {
        return Object.assign(acquit(failure), { trySmaller: suspect.failures > 1 });
      }
      if (suspect.successes < this.successes) suspect.relapses++;
      suspect.successes = this.successes;
      if (suspect.relapses >= MAX_RELAPSES) return blame;
    }
    try {
      for (let sent = 0; sent < probes; sent++) {
        if (this.outage) return acquit(failure);
        await probe({ exempt: true });
      }
    } catch (error) {
      if (error instanceof Failure) return acquit(error);
      throw error;
    }
    return ++suspect.strikes >= strikes ? blame : new ModelError("provider", failure.message, ownWaitMs);
  }

  private suspect(key: string): Suspect {
    const suspect = this.suspects.get(key) ?? { failures: 0, strikes: 0, relapses: 0, successes: this.successes };
    suspect.failures++;
    this.suspects.set(key, suspect);
    const [oldest = ""] = this.suspects.keys();
    if (this.suspects.size > MAX_SUSPECTS) this.suspects.delete(oldest);
    return suspect;
  }

  private declareOutage({ message, retryAfterMs }: Failure, ownWaitMs = 0): ModelError {
    const now = performance.now();
    let until = this.outage?.until ?? 0;
    // Requests that were under way together make one step of the backoff, not one each.
    if (until <= now) {
      until = now + backoffMs(++this.outagesInRow, this.backoff);
      this.log.warn({ reason: message }, "the model provider is out, so its work waits");
    }
    this.outage = { message, until: Math.max(until, now + retryAfterMs) };
    return this.outageError(this.outage, ownWaitMs);
  }

  private outageError({ message, until }: { message: string; until: number }, ownWaitMs = 0): ModelError {
    const holdMs = Math.max(Math.ceil(until - performance.now()), 1);
    return new ModelError("provider", message, Math.max(holdMs, ownWaitMs), holdMs);
  }
}
