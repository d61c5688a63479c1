// Runs a task on the embedded PostgreSQL, and once more without a database.
import assert from "node:assert/strict";
import { defineTask, enqueue, startWorker } from "weir-deriver";
import { runTask } from "weir-deriver/testing";
import { z } from "zod";

let report: (doubled: number) => void;
const reported = new Promise<number>((resolve) => (report = resolve));

const double = defineTask({
  name: "double",
  payload: z.object({ value: z.number() }),
  key: () => "all",
  run({ value }) {
    report(value * 2);
    return { doubled: value * 2 };
  },
});

const worker = await startWorker({ tasks: [double], settings: { LOG_LEVEL: "silent" } });
try {
  // @ts-expect-error The payload's type comes from the schema.
  await assert.rejects(enqueue(worker, double, { value: "21" }));
  await enqueue(worker, double, { value: 21 });
  const queued = await reported;
  const run = await runTask(double, { value: 4 });
  assert.ok(run.status === "completed");
  // @ts-expect-error The result's type comes from the handler.
  assert.equal(run.result.tripled, undefined);
  console.log(JSON.stringify({ queued, tested: run.result.doubled }));
} finally {
  await worker.close();
}
