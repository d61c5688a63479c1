import { Listener } from "#weir/db/listener.js";
import { enqueue } from "#weir/queue/enqueue.js";
import { queueStatus } from "#weir/queue/status.js";
import { declareTaskType } from "#weir/queue/task-types.js";
import { listWorkUnits } from "#weir/queue/work-units.js";
import { Worker } from "#weir/queue/worker.js";
import { cleanUp } from "./clean-up.js";
import { migratedDatabase, silent } from "./database.js";
import { until } from "./wait.js";

export const DONE = { kind: "done" };
export const POLICY = { maxAttempts: 3, maxCrashes: 3, backoff: { baseMs: 1, maxMs: 5 } };
export const payloads = (batch) => batch.items.map((item) => item.payload);
export const range = (length, from = 0) => Array.from({ length }, (_, index) => from + index);

export function createWorker(db, url, taskTypes, options = {}) {
  const listener = new Listener({ url, sql: db, log: silent });
  const defaults = { slots: 10, leaseSeconds: 30, pollMs: 3_600_000, graceMs: 0, policy: POLICY };
  const worker = new Worker({ db, listener, log: silent, taskTypes, ...defaults, ...options });
  return { worker, listener };
}

/** The engine alone, with one task type, "job". No worker runs until `work` is called. */
export async function startQueue(t, type = {}) {
  const { db, url } = await migratedDatabase(t);
  const job = { name: "job", tracked: true, ...type };
  await declareTaskType(db, job, silent);
  const queue = {
    db,
    url,
    job,
    declare: (other) => declareTaskType(db, other, silent),
    /** One item for each payload. */
    add: (key, values, extra = {}) =>
      db.transaction((tx) =>
        enqueue(
          tx,
          [values].flat().map((payload) => ({ workspaceId: "w", taskType: "job", key, payload, weight: 1, ...extra })),
        ),
      ),
    status: (filter) => queueStatus(db, { workspaceId: "w", ...filter }, false),
    units: async (filter) => (await listWorkUnits(db, { workspaceId: "w", ...filter }, { size: 100 })).items,
    items: () => db.query("select * from weir.queue_items order by id"),
    /** Waits until the status has these counts, named without their `_work_units`. */
    reaches: (counts, filter) =>
      until(async () => {
        const status = await queue.status(filter);
        return Object.entries(counts).every(([name, count]) => status[`${name}_work_units`] === count) && status;
      }, JSON.stringify(counts)),
    /** Starts a worker in this process. `batches` collects the payloads of each batch that it ran. */
    work(run = () => DONE, { others = [], ...options } = {}) {
      const batches = [];
      const record = (batch, ...rest) => (batches.push(payloads(batch)), run(batch, ...rest));
      const { worker, listener } = createWorker(db, url, [{ ...job, run: record }, ...others], options);
      listener.start();
      worker.start();
      let stopped;
      const stop = () => (stopped ??= Promise.all([worker.stop(), listener.stop()]));
      cleanUp(t, stop);
      return { batches, stop };
    },
  };
  return queue;
}
