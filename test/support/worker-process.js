// A worker process for the task type "job". It prints what it does, and writes its results to the table `results`.
// An item "hold" waits for a line on standard input, and an item "die" kills the process.
import { once } from "node:events";
import { writeSync } from "node:fs";
import { Database } from "#weir/db/database.js";
import { silent } from "./database.js";
import { createWorker, payloads } from "./queue.js";

const { url, options } = JSON.parse(process.argv[2]);
const db = new Database({ url, poolSize: 5, log: silent });
const say = (line) => writeSync(1, `${JSON.stringify(line)}\n`);
const released = once(process.stdin, "data");

async function run(batch) {
  const { key } = batch.unit;
  const values = payloads(batch);
  say({ msg: "running", key });
  if (values.includes("die")) process.kill(process.pid, "SIGKILL");
  const [{ started }] = await db.query("select clock_timestamp() as started");
  if (values.includes("hold")) await released;
  return {
    kind: "done",
    write: (tx) =>
      tx.query("insert into results (key, items, pid, started) values ($1, $2, $3, $4)", [
        key,
        JSON.stringify(values),
        process.pid,
        started,
      ]),
  };
}

const log = { ...silent, debug() {}, info() {}, error() {}, warn: (_about, msg) => say({ msg }) };
const { worker, listener } = createWorker(db, url, [{ name: "job", run }], { log, ...options });
listener.on("weir_work", () => say({ msg: "hint" }));
listener.start();
worker.start();
