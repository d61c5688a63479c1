import { WeirError } from "./errors.js";

/** The caller was refused a place in the semaphore, so its work never started. */
export class NoTurn extends WeirError {
  constructor() {
    super("unavailable", "Too many requests wait for the database; try again shortly");
  }
}

/** Lets a number of callers work at once, and the others wait in order. */
export class Semaphore {
  private readonly waiting = new Set<() => void>();
  /** Set when a wait timed out and no work finished during it. Until some does, new callers are refused at once. */
  private stalled = false;
  private finished = 0;

  constructor(
    private free: number,
    private readonly maxWaitMs: number,
  ) {}

  async run<T>(work: () => Promise<T>): Promise<T> {
    if (this.free > 0) this.free--;
    else await this.turn();
    try {
      return await work();
    } finally {
      this.stalled = false;
      this.finished++;
      const [next] = this.waiting;
      if (next) next();
      else this.free++;
    }
  }

  private turn(): Promise<void> {
    if (this.stalled) return Promise.reject(new NoTurn());
    const { finished } = this;
    return new Promise((resolve, reject) => {
      const begin = (): void => {
        this.waiting.delete(begin);
        clearTimeout(timer);
        resolve();
      };
      const timer = setTimeout(() => {
        this.waiting.delete(begin);
        this.stalled ||= this.finished === finished;
        reject(new NoTurn());
      }, this.maxWaitMs);
      this.waiting.add(begin);
    });
  }
}
