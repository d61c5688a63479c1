import { setTimeout as sleep } from "node:timers/promises";
import { backoffMs, type Backoff } from "../core/backoff.js";
import type { Logger } from "../core/log.js";
import { Failure } from "./failure.js";
import { ModelError } from "./model.js";

/** A request of a few tokens, worded like a real one. It throws a Failure if the provider does not serve it. */
export type Probe = () => Promise<void>;

/** Whether a provider is out. While it is, nothing goes to it but one probe at a time. */
export class Health {
  private outage: { message: string; probeAt: number } | undefined;
  private failuresInRow = 0;
  private probing: Promise<Failure | undefined> | undefined;

  constructor(
    private readonly backoff: Backoff,
    private readonly log: Logger,
    private readonly stopping: AbortSignal,
  ) {}

  /** Set while it is out. The hold lasts until the next probe should be back, and grows while that probe is late. */
  outageError(wasted = 0): ModelError | undefined {
    if (!this.outage) return undefined;
    const { baseMs, maxMs } = this.backoff;
    const dueInMs = this.outage.probeAt - performance.now();
    const holdMs = Math.ceil((dueInMs > 0 ? dueInMs : Math.min(-dueInMs, maxMs)) + Math.min(baseMs, maxMs) / 4);
    return new ModelError("provider", this.outage.message, { holdMs, wasted });
  }

  answered(): void {
    this.failuresInRow = 0;
  }

  /** Declares an outage if the probe fails. Calls that failed together share one probe. */
  async check(probe: Probe): Promise<void> {
    const failure = this.outage ? undefined : await this.send(probe);
    if (failure) this.declareOutage(failure, probe);
  }

  declareOutage(failure: Failure, probe: Probe): void {
    if (this.outage) {
      this.outage.probeAt = Math.max(this.outage.probeAt, performance.now() + failure.retryAfterMs);
      return;
    }
    this.recover(failure, probe).catch((err: unknown) => {
      if (!this.stopping.aborted) this.log.warn({ err }, "could not probe the model provider");
    });
  }

  /** Goes on without work to ask for it, so that status stays true and a fallback model's work waits for no probe. */
  private async recover(first: Failure, probe: Probe): Promise<void> {
    try {
      for (let failure: Failure | undefined = first; failure; failure = await this.send(probe)) {
        const { message, retryAfterMs } = failure;
        if (message !== this.outage?.message) this.log.warn({ reason: message }, "the model provider is out");
        const waitMs = Math.max(backoffMs(++this.failuresInRow, this.backoff), retryAfterMs);
        const outage = (this.outage = { message, probeAt: performance.now() + waitMs });
        while (outage.probeAt > performance.now()) {
          await sleep(outage.probeAt - performance.now(), undefined, { signal: this.stopping, ref: false });
        }
      }
      this.log.info("the model provider is back");
    } finally {
      this.outage = undefined;
    }
  }

  private send(probe: Probe): Promise<Failure | undefined> {
    const run = async (): Promise<Failure | undefined> => {
      try {
        await probe();
        return undefined;
      } catch (error) {
        if (error instanceof Failure) return error;
        throw error;
      } finally {
        this.probing = undefined;
      }
    };
    return (this.probing ??= run());
  }
}
