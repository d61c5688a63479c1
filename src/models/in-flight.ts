/** After the limit has fallen, this many quick answers pass before each further one raises it. */
const ANSWERS_BEFORE_RISE = 8;
/** A number of calls that cost a pause is not tried again for so many times that pause, up to the second value. */
const PAUSES_BEFORE_RETRY = 4;
const MAX_RETRY_WAIT_MS = 600_000;

/** One call's time among the calls in flight. */
export interface Flight {
  /** How many were in flight when it began, itself included. */
  readonly place: number;
  readonly began: number;
  /** Whether another call was in flight at any time during it. */
  shared: boolean;
  /** Whether a call that began later was answered first, which shows that the server was not just behind. */
  overtaken: boolean;
}

/** Limits the calls in flight to what a server manages. There is no limit until it shows that it needs one. */
export class InFlight {
  private allowed = Infinity;
  private quickAnswers = 0;
  /** The lowest place that was lately turned away with a Retry-After. */
  private refused = { place: Infinity, until: 0 };
  private readonly flights = new Set<Flight>();
  private readonly waiting = new Set<() => void>();

  constructor(private readonly timeoutMs: number) {}

  get limit(): number {
    return this.allowed;
  }

  get count(): number {
    return this.flights.size;
  }

  /** Waits in line for a place, which `leave` gives up. */
  enter(signal: AbortSignal): Promise<Flight> {
    signal.throwIfAborted();
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        this.waiting.delete(begin);
        reject(signal.reason as Error);
      };
      const begin = (): void => {
        signal.removeEventListener("abort", giveUp);
        const flight = { place: this.count + 1, began: performance.now(), shared: false, overtaken: false };
        this.flights.add(flight);
        if (this.count > 1) for (const each of this.flights) each.shared = true;
        resolve(flight);
      };
      signal.addEventListener("abort", giveUp);
      this.waiting.add(begin);
      this.startWaiting();
    });
  }

  leave(flight: Flight): void {
    this.flights.delete(flight);
    this.startWaiting();
  }

  /** An answer that took half the time limit lowers the limit before any call times out. */
  answered(flight: Flight): void {
    for (const other of this.flights) other.overtaken ||= other.began < flight.began;
    const share = (performance.now() - flight.began) / this.timeoutMs;
    if (share > 1 / 2 && flight.shared && !flight.overtaken) this.fall(flight);
    else if (share < 1 / 4 && ++this.quickAnswers >= ANSWERS_BEFORE_RISE && this.mayRise()) this.allowed++;
  }

  /** Calls that fail together each name their own place, so the limit falls once, by the lowest of them. */
  fall({ place }: Flight, pauseMs = 0): void {
    this.allowed = Math.min(this.allowed, Math.ceil(place / 2));
    this.quickAnswers = 0;
    if (pauseMs === 0) return;
    const until = performance.now() + pauseMs + Math.min(PAUSES_BEFORE_RETRY * pauseMs, MAX_RETRY_WAIT_MS);
    this.refused = { place: Math.min(place, this.refusedPlace()), until };
  }

  private refusedPlace(): number {
    return performance.now() < this.refused.until ? this.refused.place : Infinity;
  }

  private mayRise(): boolean {
    return this.count >= this.allowed && this.allowed + 1 !== this.refusedPlace();
  }

  private startWaiting(): void {
    for (const begin of this.waiting) {
      if (this.count >= this.allowed) return;
      this.waiting.delete(begin);
      begin();
    }
  }
}
