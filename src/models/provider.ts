import { backoffMs, type Backoff } from "../core/backoff.js";
import type { Logger } from "../core/log.js";
import { Failure } from "./failure.js";
import { Health, type Probe } from "./health.js";
import { InFlight, type Flight } from "./in-flight.js";
import { ModelError, type Call, type Trouble } from "./model.js";

interface Options {
  model: string;
  timeoutMs: number;
  /** A client waits for each call. */
  interactive?: boolean;
  backoff: Backoff;
  log: Logger;
  stopping: AbortSignal;
}

/** If the calls of more items than this fail with no answer in between, the provider is out although probes pass. */
const MAX_FAILING_ITEMS = 12;
/** A model that has been asked for this long, or for half the time limit, and has not answered is slow. */
const SLOW_MS = 20_000;

/** All of one process's calls to one model: how many may be in flight, and whose fault a failure is. */
export class Provider {
  private readonly health: Health;
  private readonly inFlight: InFlight;
  private readonly failingItems = new Set<Call["itemId"]>();
  /** From the first call after the last answer. Times are from `Date.now`. */
  private silence: { since: number; lastAt: number; error?: string } | undefined;

  constructor(private readonly options: Options) {
    this.health = new Health(options.backoff, options.log, options.stopping);
    this.inFlight = new InFlight(options.timeoutMs);
  }

  /** Runs `send` unless the provider is out, and turns a Failure into a ModelError. */
  async call<T>(call: Pick<Call, "itemId" | "signal">, send: () => Promise<T>, probe: Probe): Promise<T> {
    this.throwIfOut();
    const flight = await this.inFlight.enter(call.signal);
    try {
      this.throwIfOut();
      return await this.fly(flight, send);
    } catch (error) {
      // The place is kept meanwhile, so that no call takes it before the limit has fallen or the outage is known.
      throw error instanceof Failure ? await this.judge(error, call, flight, probe) : error;
    } finally {
      this.inFlight.leave(flight);
    }
  }

  /** For a request that failed outside `call`: declares an outage if the probe fails too. */
  check(probe: Probe): Promise<void> {
    return this.health.check(probe);
  }

  trouble(): Trouble | undefined {
    const { model, timeoutMs } = this.options;
    const outage = this.health.outageError();
    const { since = Date.now(), error } = this.silence ?? {};
    const about = { model, since: new Date(since).toISOString() };
    if (outage) return { ...about, state: "out", error: outage.message };
    if (this.inFlight.count === 0 || Date.now() - since < Math.min(SLOW_MS, timeoutMs / 2)) return undefined;
    return { ...about, state: "slow", error: error ?? "The model has not answered yet" };
  }

  private throwIfOut(): void {
    const outage = this.health.outageError();
    if (!outage) return;
    if (this.silence) this.silence.lastAt = Date.now();
    throw outage;
  }

  private async fly<T>(flight: Flight, send: () => Promise<T>): Promise<T> {
    const wasIdle = flight.place === 1 && Date.now() - (this.silence?.lastAt ?? 0) > 2 * this.options.backoff.maxMs;
    if (!this.silence || wasIdle) this.silence = { since: Date.now(), lastAt: Date.now() };
    try {
      const result = await send();
      this.noteAnswer(flight);
      return result;
    } catch (error) {
      if (error instanceof ModelError && error.fault !== "limited") this.noteAnswer(flight);
      else if (error instanceof Failure) this.silence = { ...this.silence, lastAt: Date.now(), error: error.message };
      else if (this.inFlight.count === 1 && !this.silence.error) this.silence = undefined;
      throw error;
    }
  }

  private noteAnswer(flight: Flight): void {
    this.silence = this.inFlight.count > 1 ? { since: Date.now(), lastAt: Date.now() } : undefined;
    this.failingItems.clear();
    this.health.answered();
    this.adapt(() => {
      this.inFlight.answered(flight);
    });
  }

  private adapt(change: () => void): void {
    const before = this.inFlight.limit;
    change();
    const { limit } = this.inFlight;
    if (limit < before) this.options.log.warn({ limit }, "the model is overloaded, so fewer calls go to it at once");
  }

  private async judge(
    failure: Failure,
    { itemId }: Pick<Call, "itemId">,
    flight: Flight,
    probe: Probe,
  ): Promise<ModelError> {
    const { kind, message, load } = failure;
    const crowded = flight.shared && (load === "busy" || (load === "timeout" && !flight.overtaken));
    if (crowded) {
      this.adapt(() => {
        this.inFlight.fall(flight, failure.retryAfterMs);
      });
    }
    if (kind === "outage") {
      if (!crowded || failure.retryAfterMs > 0) this.health.declareOutage(failure, probe);
      const waitMs = backoffMs(1, this.options.backoff);
      return this.health.outageError() ?? new ModelError("provider", message, { waitMs });
    }

    if (this.options.interactive && load === "timeout") {
      // The probe may take as long again, so only later calls learn from it. The hold sends this one to a fallback.
      this.health.check(probe).catch(() => undefined);
      return new ModelError("provider", message, { holdMs: backoffMs(1, this.options.backoff) });
    }

    await this.health.check(probe);
    const wasted = failure.requests + 1;
    const outage = this.health.outageError(wasted);
    if (outage) return outage;

    const excess = kind === "too_long" ? "prompt" : load === "timeout" && !crowded ? "time" : undefined;
    if (this.failingItems.size > MAX_FAILING_ITEMS || this.failingItems.add(itemId).size > MAX_FAILING_ITEMS) {
      this.health.declareOutage(failure, probe);
      // Calls must still get smaller, or a backlog of large ones would never bring the answer that ends this.
      return new ModelError("broke", message, { holdMs: this.health.outageError()?.holdMs, excess });
    }
    if (crowded || load === "busy") return new ModelError("broke", message, { wasted });
    const told = `${message}. It answers a smaller request.`;
    if (kind === "too_long") return new ModelError("too_long", told, { wasted, excess });
    if (kind === "refused") return new ModelError("rejected", told, { wasted });
    return new ModelError("broke", told, { wasted, blamed: true, excess });
  }
}
