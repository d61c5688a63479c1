import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { test } from "node:test";
import pg from "pg";
import * as weir from "weir-deriver";
import { z } from "zod";
import { W } from "../support/api.js";
import { startApp, TEST_SETTINGS } from "../support/app.js";
import { cleanUp } from "../support/clean-up.js";
import { connect, emptyDatabase, openTransaction } from "../support/database.js";
import { signal, until } from "../support/wait.js";

const settings = { ...TEST_SETTINGS, LOG_LEVEL: "silent" };
const base = { payload: z.unknown(), key: () => "k", run: (payload) => payload };
const task = (name, options) => weir.defineTask({ ...base, name, ...options });
const enqueue = (connection, type, payload, options) =>
  weir.enqueue(connection, type, payload, { workspace: "w", ...options });

async function startWorker(t, databaseUrl, tasks, more) {
  const worker = await weir.startWorker({ tasks, databaseUrl, settings: { ...settings, ...more } });
  cleanUp(t, () => worker.close());
  return worker;
}

test("own tasks beside an API", async (t) => {
  const app = await startApp(t, { worker: false, DERIVER_REPRESENTATION_BATCH_MAX_TOKENS: 77 });
  const start = (t, ...tasks) => startWorker(t, app.databaseUrl, tasks);
  const operation = (id, holds) =>
    until(async () => {
      const found = await app.get(`${W}/operations/${id}`);
      return (typeof holds === "string" ? found.status === holds : holds(found)) && found;
    });
  const pool = new pg.Pool({ connectionString: app.databaseUrl });
  cleanUp(t, () => pool.end());
  await pool.query("create table written (value text)");
  const insert = (value) => (tx) => tx.query("insert into written values ($1)", [value]);
  const written = async (value) => (await pool.query("select from written where value = $1", [value])).rowCount;

  await t.test("a task exists if its transaction commits, and an open one holds up nobody", async (t) => {
    const ran = [];
    const outbox = task("outbox", { run: (n) => void ran.push(n) });
    await enqueue(pool, outbox, "before any worker");
    const [kept, dropped] = [await openTransaction(t, app.databaseUrl), await openTransaction(t, app.databaseUrl)];
    const id = await enqueue(kept, outbox, "kept");
    await enqueue(dropped, outbox, "dropped");
    await operation(await enqueue(await start(t, outbox), outbox, "meanwhile"), "completed");
    await dropped.query("rollback");
    await kept.query("commit");
    assert.equal((await operation(id, "completed")).work_unit_key, "outbox:w:k");
    assert.deepEqual(ran, ["before any worker", "meanwhile", "kept"]);
    assert.equal((await app.status({ task_type: "outbox" })).completed_work_units, 3);
    assert.equal((await app.get(`${W}/operations?type=outbox`)).total, 3);
    assert.equal((await app.status()).total_work_units, 0);
  });

  await t.test("a worker leaves other types and the representation gate alone", async (t) => {
    await app.say("alice", "I live in Lisbon.");
    await app.post(`${W}/queue/flush`, {});
    const only = task("only");
    await operation(await enqueue(await start(t, only), only, 1), "completed");
    assert.equal((await app.status()).pending_ready_work_units, 1);
    const gate = await app.db.query("select threshold from weir.queue_task_types where name = 'representation'");
    assert.deepEqual(gate, [{ threshold: 77 }]);
  });

  await t.test("a payload is cleaned, transformed once, and keeps its numbers", async (t) => {
    const payload = z.object({ text: z.string().transform((s) => `${s}!`), at: z.coerce.date(), big: z.number() });
    const echo = task("echo", {
      payload,
      key: (p) => p.text,
      run: (p, { key }) => [key, p.at.getTime(), `${p.big}\0`],
    });
    const id = await enqueue(await start(t, echo), echo, { text: "a:\0\ud800", at: new Date(5), big: 1e21 });
    assert.deepEqual((await operation(id, "completed")).result_metadata, ["a:\ufffd!", 5, "1e+21"]);
  });

  await t.test("the longest names and keys fit the indexes", async (t) => {
    const noise = (length) => randomBytes(length).toString("base64url").slice(0, length);
    const ran = signal();
    const long = task(noise(64), { key: (key) => key, run: (_, { write }) => write(async () => ran.resolve()) });
    await enqueue(await start(t, long), long, noise(1024), { workspace: noise(512), idempotencyKey: noise(1024) });
    await ran;
  });

  await t.test("a payload that no longer fits fails alone, without retries", async (t) => {
    const ids = [];
    for (const payload of [1, "two", 3]) ids.push(await enqueue(pool, task("changed"), payload));
    await start(t, weir.defineBatchTask({ ...base, name: "changed", payload: z.number() }));
    const failed = await operation(ids[1], "failed");
    assert.match(failed.error_message, /payload of changed: .*expected number/);
    assert.equal(failed.retry_count, 1);
    assert.deepEqual((await operation(ids[0], "completed")).result_metadata, [1]);
    await operation(ids[2], "completed");
  });

  await t.test("batches wait for their threshold, or a flush", async (t) => {
    const batches = [];
    const run = (numbers) => void batches.push(numbers);
    const sum = weir.defineBatchTask({ ...base, name: "sum", weight: (n) => n, threshold: 10, run });
    const items = [4, 5, 3, 2].map((payload) => ({ payload, workspace: "w" }));
    const ids = await weir.enqueueMany(await start(t, sum), sum, items);
    await operation(ids[3], ({ waiting_reason }) => waiting_reason === "below_threshold");
    await app.post(`${W}/queue/flush`, { task_type: "sum" });
    await operation(ids[3], "completed");
    assert.deepEqual(batches, [[4, 5, 3], [2]]);
  });

  await t.test("a task that no worker has admitted is listed, and can be cancelled", async () => {
    const id = await enqueue(pool, task("unheard"), 1);
    const listed = async (query) => {
      const { total, operations } = await app.get(`${W}/operations?type=unheard&${query}`);
      return [total, ...operations.map((operation) => operation.id)];
    };
    for (const query of ["", "status=pending"]) assert.deepEqual(await listed(query), [1, id]);
    for (const query of ["status=failed", "session_id=s", "parent_id=1"]) assert.deepEqual(await listed(query), [0]);
    assert.equal((await app.delete(`${W}/operations/${id}`)).status, "cancelled");
    assert.deepEqual(await listed(""), [0]);
  });

  await t.test("duplicates and twins are dropped, and a twin is pulled forward", async (t) => {
    const ran = [];
    const once = task("once", { run: (n) => void ran.push(n) });
    await start(t, once);
    const first = await enqueue(pool, once, 1, { runAfter: new Date("2999-01-01") });
    await operation(first, ({ waiting_reason }) => waiting_reason === "scheduled");
    await enqueue(pool, once, 2, { idempotencyKey: "i" });
    await enqueue(pool, once, 3, { idempotencyKey: "i" });
    await enqueue(pool, once, 1, { coalesce: true });
    await operation(await enqueue(pool, once, 4), "completed");
    assert.deepEqual(ran, [1, 2, 4]);
  });

  await t.test("a timeout counts, and a handler that ignores it stores nothing", async (t) => {
    const [reasons, release] = [[], signal()];
    const slow = task("slow", {
      timeoutSeconds: 0.05,
      maxAttempts: 9,
      async run(_, { signal, write }) {
        write(insert("slow"));
        signal.addEventListener("abort", () => reasons.push(signal.reason.name));
        await release;
      },
    });
    const worker = await start(t, slow);
    const failed = await operation(await enqueue(pool, slow, {}, { maxAttempts: 2 }), "failed");
    release.resolve();
    await worker.close();
    assert.deepEqual([failed.error_message, failed.retry_count], ["Timed out after 0.05 s", 2]);
    assert.deepEqual(reasons, ["TimeoutError", "TimeoutError"]);
    assert.equal(await written("slow"), 0);
  });

  await t.test("postponing is free, a bad write rolls back, and a good one commits with its follow-up", async (t) => {
    const [attempts, followed] = [[], signal()];
    const next = task("next", { run: followed.resolve });
    const steps = task("steps", {
      run(_, { attempt, write }) {
        if (attempts.push(attempt) === 1) throw new weir.Postpone({ seconds: 0.01 });
        write(insert("steps"));
        write((tx) => (attempt === 1 ? tx.query("select 1 / 0") : enqueue(tx, next, attempt)));
      },
    });
    await operation(await enqueue(await start(t, steps, next), steps, {}), "completed");
    assert.deepEqual([attempts, await followed, await written("steps")], [[1, 1, 2], 2, 1]);
  });

  await t.test("a blocking failure holds its key until it is retried", async (t) => {
    let broken = true;
    const run = () => (broken ? Promise.reject(new weir.PermanentError("broken")) : "mended");
    const strict = task("strict", { onFailure: "block", run });
    await start(t, strict);
    const [first, second] = [await enqueue(pool, strict, 1), await enqueue(pool, strict, 2)];
    assert.equal((await operation(first, "failed")).retry_count, 1);
    await operation(second, ({ waiting_reason }) => waiting_reason === "blocked");
    await until(async () => (await app.db.query("select from weir.events where position is null")).length === 0);
    broken = false;
    await app.post(`${W}/operations/${first}/retry`);
    await operation(second, "completed");
  });

  await t.test("progress shows, a shutdown costs nothing, and a forced cancel reaches the handler", async (t) => {
    const aborted = [];
    const endless = task("endless", {
      run(_, { progress, signal, attempt }) {
        for (let processed = 1; processed <= 1000; processed++) progress({ stage: "count\0ing", processed });
        return new Promise(() => signal.addEventListener("abort", () => aborted.push(attempt)));
      },
    });
    const first = await start(t, endless);
    const id = await enqueue(pool, endless, {});
    assert.equal((await operation(id, ({ progress }) => progress?.processed === 1000)).progress.stage, "counting");
    await first.close();
    await operation(id, "pending");
    await start(t, endless);
    await operation(id, "processing");
    await app.delete(`${W}/operations/${id}?force=true`);
    await until(() => aborted.length === 2);
    assert.deepEqual(aborted, [1, 1]);
  });
});

test("schedules", async (t) => {
  const url = await emptyDatabase(t);
  const db = connect(t, url);
  const items = async (type) =>
    db.query(
      `select i.payload, i.created_at, i.state from weir.queue_items i join weir.queue_units u on u.id = i.unit_id
       where u.task_type = $1 order by i.id`,
      [type],
    );
  const three = (t, type) => Promise.all([1, 2, 3].map(() => startWorker(t, url, [type])));

  await t.test("each time runs once across workers", async (t) => {
    await three(t, task("tick", { schedules: [{ cron: "* * * * * *" }] }));
    await until(async () => (await items("tick")).filter(({ state }) => state === "completed").length >= 2);
    const seconds = (await items("tick")).map(({ created_at }) => created_at.slice(0, 19));
    assert.deepEqual(seconds, [...new Set(seconds)]);
  });

  await t.test("a new schedule waits for its time, and missed times run once", async (t) => {
    const yearly = task("yearly", { schedules: ["a", "b"].map((payload) => ({ cron: "@yearly", payload })) });
    await (await startWorker(t, url, [yearly])).close();
    assert.deepEqual(await items("yearly"), []);
    await db.query("update weir.queue_schedules set next_at = '2001-01-01' where task_type = 'yearly'");
    for (let round = 0; round < 2; round++) await Promise.all((await three(t, yearly)).map((w) => w.close()));
    const payloads = (await items("yearly")).map(({ payload }) => payload);
    assert.deepEqual(payloads, ["a", "b"]);
  });

  await t.test("a worker prunes, and ignores slots reserved for built-in work", async (t) => {
    assert.ok((await items("tick")).some(({ state }) => state === "completed"));
    await startWorker(t, url, [task("idle")], {
      DERIVER_QUEUE_RETENTION_SECONDS: 0,
      DERIVER_RESERVED_SLOTS: "erasure=2",
    });
    await until(async () => (await items("tick")).every(({ state }) => state !== "completed"));
  });
});

test("a start that cannot work says why", async (t) => {
  const databaseUrl = await emptyDatabase(t);
  const start = (options) => weir.startWorker({ tasks: [task("a")], databaseUrl, settings, ...options });
  await assert.rejects(enqueue(await openTransaction(t, databaseUrl), task("a"), 1), /has no Weir tables/);
  await assert.rejects(start({ tasks: [task("a"), task("a")] }), /Two tasks are named a/);
  await assert.rejects(start({ tasks: [] }), /at least one task/);
  await assert.rejects(start({ url: databaseUrl }), /url is not an option/);
  await assert.rejects(start({ settings: { WORKERS: 1 } }), /WORKERS is not a Weir setting/);
  await assert.rejects(start({ databaseUrl: "" }), /databaseUrl is empty/);
  await assert.rejects(start({ databaseUrl: databaseUrl.replace("/weir_test_", "/missing_") }), /does not exist/);
  const bad = task("a", { payload: z.string(), schedules: [{ cron: "@daily", payload: 1 }] });
  await assert.rejects(start({ tasks: [bad] }), /"@daily" cannot run.*expected string/);
});
