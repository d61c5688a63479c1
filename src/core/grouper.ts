import { AsyncResource } from "node:async_hooks";

interface GrouperOptions {
  /** The limit on the total size of a group's jobs. A job at least this large runs alone and at once. */
  capacity: number;
  /** How long a group may keep the next one waiting. */
  patienceMs: number;
}

interface Waiting<Job, Result> {
  job: Job;
  resolve: (result: Result | undefined) => void;
  reject: (error: unknown) => void;
}

// A group belongs to none of its callers, so it must not inherit the asynchronous context of one.
const nobody = new AsyncResource("Grouper");

/** Runs a job at once if no group is under way. Those that arrive meanwhile form the next group. */
export class Grouper<Job, Result> {
  private waiting: Waiting<Job, Result>[] = [];
  private size = 0;
  /** The running group that the waiting jobs are queued behind. */
  private ahead: object | undefined;

  /** `run` gives a result for each job, in order. If it throws, all of them fail. */
  constructor(
    private readonly run: (jobs: Job[]) => Promise<(Result | undefined)[]>,
    private readonly options: GrouperOptions,
  ) {}

  add(job: Job, size: number): Promise<Result | undefined> {
    return new Promise((resolve, reject) => {
      const entry = { job, resolve, reject };
      if (size >= this.options.capacity) {
        void this.settle([entry]);
        return;
      }
      if (this.size + size > this.options.capacity) this.advance();
      this.waiting.push(entry);
      this.size += size;
      if (!this.ahead) this.advance();
    });
  }

  private advance(): void {
    const group = this.waiting;
    this.waiting = [];
    this.size = 0;
    this.ahead = group.length > 0 ? group : undefined;
    if (!this.ahead) return;
    const makeWay = (): void => {
      clearTimeout(timer);
      if (this.ahead === group) this.advance();
    };
    const timer = setTimeout(makeWay, this.options.patienceMs);
    void this.settle(group).then(makeWay);
  }

  private async settle(group: Waiting<Job, Result>[]): Promise<void> {
    try {
      const results = await nobody.runInAsyncScope(() => this.run(group.map(({ job }) => job)));
      for (const [index, { resolve }] of group.entries()) resolve(results[index]);
    } catch (error) {
      for (const { reject } of group) reject(error);
    }
  }
}
