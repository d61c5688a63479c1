import { expectCount } from "../measure.ts";
import { numberOf } from "../sql.ts";
import type { Job } from "../workload.ts";
import { importPeer, type System } from "./system.ts";

interface Boss {
  on(event: "error", listener: (error: unknown) => void): void;
  start(): Promise<unknown>;
  createQueue(name: string, options: object): Promise<void>;
  insert(name: string, jobs: object[]): Promise<unknown>;
  work(name: string, options: object, handler: (jobs: { data: Job }[]) => Promise<void>): Promise<string>;
  stop(options: object): Promise<void>;
}

const { PgBoss } = (await importPeer("pg-boss")) as { PgBoss: new (options: object) => Boss };

const QUEUE = "job";

export const system: System = {
  async open(connectionString, _fill, { concurrency, fetch }) {
    const boss = new PgBoss({ connectionString, schedule: false });
    boss.on("error", console.error);
    await boss.start();
    await boss.createQueue(QUEUE, { policy: "key_strict_fifo", partition: true });
    return {
      async add(jobs) {
        // Jobs are taken by their time of creation, which those of one insert share. So each round is its own insert.
        for (const round of new Set(jobs.map(({ n }) => n))) {
          const own = jobs.filter(({ n }) => n === round);
          await boss.insert(
            QUEUE,
            own.map(({ key, n }) => ({ data: { key, n }, singletonKey: key })),
          );
        }
      },
      async work(handler) {
        await boss.work(
          QUEUE,
          // Half a second is the shortest interval that it allows.
          { batchSize: fetch, localConcurrency: concurrency, burstWhenBatchFull: true, pollingIntervalSeconds: 0.5 },
          async (jobs) => handler(jobs.map(({ data }) => data)),
        );
      },
      close: () => boss.stop({ graceful: true }),
    };
  },

  completed: (sql) => numberOf(sql, `select count(*) from pgboss.job where name = '${QUEUE}' and state = 'completed'`),

  async audit(sql, total, handled) {
    expectCount("Completed jobs", await this.completed(sql, total), handled);
    expectCount("Jobs", await numberOf(sql, `select count(*) from pgboss.job where name = '${QUEUE}'`), total);
  },
};
