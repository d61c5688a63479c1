import { backoffMs } from "./backoff.js";
import type { Logger } from "./log.js";
import { MAX_TIMER_MS } from "./time.js";

/** Anything that runs in the background. */
export interface Service {
  start(): Promise<void> | void;
  stop(): Promise<void>;
}

/**
 * Runs one step over and over, never two at once. A step returns the milliseconds until it wants to run again;
 * `wake` cuts that wait short. A step that throws is tried again with backoff.
 */
export class Duty implements Service {
  private loop: Promise<void> | undefined;
  /** Identifies the loop that `start` last began. A loop ends as soon as this holds another value. */
  private current: symbol | undefined;
  private woken = false;
  private interrupt: (() => void) | undefined;

  constructor(
    private readonly name: string,
    private readonly log: Logger,
    private readonly step: () => Promise<number>,
  ) {}

  start(): void {
    if (this.current) return;
    this.current = Symbol(this.name);
    this.loop = this.run(this.current, this.loop);
  }

  /** Runs the step again soon, also when called during a step. */
  wake(): void {
    this.woken = true;
    this.interrupt?.();
  }

  async stop(): Promise<void> {
    this.current = undefined;
    this.wake();
    await this.loop;
  }

  private async run(mine: symbol, previous: Promise<void> | undefined): Promise<void> {
    // A run that is still stopping may be in the middle of a step.
    if (previous) await previous;
    let failures = 0;
    while (this.current === mine) {
      this.woken = false;
      let waitMs: number;
      try {
        waitMs = await this.step();
        if (failures > 0) this.log.info({ duty: this.name }, "duty resumed");
        failures = 0;
      } catch (err) {
        // Logs only failures 1, 2, 4, 8 and so on, so that an outage does not flood the log.
        if (Number.isInteger(Math.log2(++failures))) this.log.warn({ duty: this.name, failures, err }, "duty failed");
        waitMs = backoffMs(failures, { baseMs: 100, maxMs: 2000 });
      }
      await this.rest(waitMs);
    }
  }

  private async rest(ms: number): Promise<void> {
    if (ms > 0 && !this.woken) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, Math.min(ms, MAX_TIMER_MS));
        this.interrupt = () => {
          clearTimeout(timer);
          resolve();
        };
      });
      this.interrupt = undefined;
    }
    // Wake-ups from the same turn of the event loop are served by one step.
    await new Promise(setImmediate);
  }
}
