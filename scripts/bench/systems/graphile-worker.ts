import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { expectCount } from "../measure.ts";
import { numberOf } from "../sql.ts";
import type { Job } from "../workload.ts";
import { importPeer, type System } from "./system.ts";

interface Runner {
  stop(): Promise<void>;
}

interface Graphile {
  Logger: new (factory: () => (level: string, message: string) => void) => object;
  run(options: object): Promise<Runner>;
  makeWorkerUtils(options: object): Promise<{
    migrate(): Promise<void>;
    addJobs(specs: object[]): Promise<unknown>;
    release(): Promise<void>;
  }>;
}

const graphile = (await importPeer("graphile-worker")) as Graphile;

// Its own logger writes a line for every job.
const logger = new graphile.Logger(() => (level, message) => {
  if (level === "error") console.error(message);
});

function batching(size: number): object {
  return {
    localQueue: { size },
    // A key stays locked until its completion is written, so any longer delay starves the next fetch.
    completeJobBatchDelay: 0,
    failJobBatchDelay: 0,
    // A fetch that comes back short waits for the next poll, and no NOTIFY tells of a key that has come free.
    pollInterval: 5,
  };
}

export const system: System = {
  async open(connectionString, _fill, { concurrency, fetch }) {
    const utils = await graphile.makeWorkerUtils({ connectionString, logger });
    await utils.migrate();
    // Jobs are taken by run_at alone, so those of one insert need distinct times to have an order.
    let runAt = Date.now() - 86_400_000;
    let runner: Runner | undefined;
    // Of its default size. It is ours because `stop` would close its own while completions still wait for a connection.
    const pgPool = new pg.Pool({ connectionString, max: 10 });
    pgPool.on("error", () => undefined).on("connect", (client) => client.on("error", () => undefined));
    return {
      async add(jobs) {
        await utils.addJobs(
          jobs.map(({ key, n }) => ({
            identifier: "job",
            payload: { key, n },
            queueName: key,
            runAt: new Date(runAt++),
          })),
        );
      },
      async work(handler) {
        runner = await graphile.run({
          logger,
          pgPool,
          noHandleSignals: true,
          parsedCronItems: [],
          taskList: { job: (job: Job) => handler([job]) },
          preset: { worker: { concurrentJobs: concurrency, ...(fetch && batching(fetch)) } },
        });
      },
      async close() {
        await runner?.stop();
        while (pgPool.waitingCount > 0 || pgPool.idleCount < pgPool.totalCount) await sleep(10);
        await pgPool.end();
        await utils.release();
      },
    };
  },

  // It deletes what it completes.
  completed: async (sql, total) => total - (await numberOf(sql, "select count(*) from graphile_worker._private_jobs")),

  async audit(sql, total, handled) {
    expectCount("Completed jobs", await this.completed(sql, total), handled);
  },
};
