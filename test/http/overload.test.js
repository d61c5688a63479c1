import assert from "node:assert/strict";
import { request } from "node:http";
import { test } from "node:test";
import { Semaphore } from "#weir/core/semaphore.js";
import { S, W } from "../support/api.js";
import { startApp } from "../support/app.js";
import { openTransaction } from "../support/database.js";
import { range } from "../support/queue.js";
import { openStream } from "../support/streams.js";
import { sendFile } from "../support/transfers.js";
import { signal, until } from "../support/wait.js";

const KIB = 1024;
const post = (app, session, metadata) =>
  app.send("POST", `${W}/sessions/${session}/messages`, { messages: [{ peer_id: "ada", content: "Hi.", metadata }] });
const padding = (kib) => ({ pad: "a".repeat(kib * KIB) });
const statuses = async (replies) => (await Promise.all(replies)).map(({ status }) => status);
const count = async ({ db }, from) => (await db.query(`select count(*) from ${from}`))[0].count;
const lockWaits = (app) =>
  count(app, "pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'");

function assertBusy({ status, headers, text }, reason) {
  assert.deepEqual([status, headers.get("retry-after")], [503, "1"], text);
  assert.match(text, reason);
}

async function holding(t, app, statement) {
  const holder = await openTransaction(t, app.databaseUrl);
  await holder.query(statement);
  return () => holder.query("rollback");
}

test("with the pool exhausted, ingestion gets 503 and stores nothing, and /health answers", async (t) => {
  const app = await startApp(t, { worker: false, DB_POOL_SIZE: 2, DB_POOL_TIMEOUT: 1 });
  await app.say("ada", "First.");
  await app.put(`${W}/task-types/job`, {});
  const release = await holding(t, app, "lock weir.conclusions");
  const readers = range(2).map(() => app.conclusions());
  await until(async () => (await lockWaits(app)) === 2);

  const replies = range(30).map((n) => post(app, n % 2 ? "s" : `new${n}`));
  replies.push(sendFile(app, "session_id,peer_id,content\ns,ada,Hi."), app.send("POST", `${W}/tasks`, { type: "job" }));
  for (const reply of await Promise.all(replies)) assertBusy(reply, /wait for the database/);
  assert.deepEqual(await app.get("/health"), { status: "ok" });

  await release();
  await Promise.all(readers);
  await app.say("ada", "Second.");
  const tables = ["messages", "queue_items", "sessions", "transfers"];
  assert.deepEqual(await Promise.all(tables.map((table) => count(app, `weir.${table}`))), [2, 2, 1, 0]);
});

test("once a whole wait has passed with nobody finishing, newcomers are refused without one", async (t) => {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const semaphore = new Semaphore(1, 1000);
  const release = signal();
  const holder = semaphore.run(() => release);
  const waiter = semaphore.run(assert.fail);
  t.mock.timers.tick(1000);
  await assert.rejects(waiter, { code: "unavailable" });
  await assert.rejects(semaphore.run(assert.fail), { code: "unavailable" });
  release.resolve();
  await holder;
  assert.deepEqual(await Promise.all(range(3).map((n) => semaphore.run(async () => n))), range(3));
});

test("more stuck sessions than connections hold up no other, and their posts are stored once released", async (t) => {
  const app = await startApp(t, { worker: false, DB_POOL_SIZE: 2 });
  const stuck = range(6).map((n) => `stuck${n}`);
  for (const id of [...stuck, "s"]) await post(app, id);
  const release = await holding(t, app, "select from weir.sessions where id like 'stuck%' for update");
  const replies = stuck.flatMap((id) => [post(app, id), app.send("POST", `${W}/sessions`, { id })]);
  await until(() => lockWaits(app));
  for (const n of range(5)) assert.deepEqual(await statuses([post(app, "s"), post(app, `new${n}`)]), [201, 201]);
  assert.equal(await count(app, "weir.messages where session_id like 'stuck%'"), 6);
  await release();
  assert.deepEqual(
    await statuses(replies),
    stuck.flatMap(() => [201, 200]),
  );
  assert.equal(await count(app, "weir.messages where session_id like 'stuck%'"), 12);
});

test("what a process has in hand is bounded", async (t) => {
  const app = await startApp(t, { worker: false, WEIR_MAX_REQUESTS: 10, WEIR_MAX_BUFFERED_BYTES: 1024 * KIB });
  await post(app, "s");
  const LOCK = "select from weir.sessions where id = 's' for update";

  await t.test("requests beyond the cap get 503 while the others wait, and /health answers", async (t) => {
    const release = await holding(t, app, LOCK);
    const answered = [];
    const replies = range(60).map(async () => answered.push(await post(app, "s")));
    await until(() => answered.length === 50);
    for (const reply of answered) assertBusy(reply, /too much in hand/);
    assert.deepEqual(await statuses([app.send("GET", "/health"), app.send("GET", "/metrics")]), [200, 200]);
    await release();
    await Promise.all(replies);
    assert.deepEqual(await statuses(answered.slice(50)), Array(10).fill(201));
    assert.equal(await count(app, "weir.messages"), 11);
  });

  await t.test("streams and claims have a cap of their own, and shut out no post or heartbeat", async (t) => {
    await app.put(`${W}/task-types/job`, {});
    await app.send("POST", `${W}/tasks`, { type: "job" });
    const claim = () => app.send("POST", `${W}/tasks/claim`, { type: "job" });
    const [{ lease_id }] = JSON.parse((await claim()).text).leases;
    await Promise.all(range(10).map(() => openStream(t, `${app.url}${W}/lifecycle/stream`)));
    assertBusy(await app.send("GET", `${W}/lifecycle/stream`), /too much in hand/);
    assertBusy(await claim(), /too much in hand/);
    const heartbeat = app.send("POST", `${W}/tasks/${lease_id}/heartbeat`);
    assert.deepEqual(await statuses([post(app, "s"), heartbeat]), [201, 200]);
  });

  await t.test("large requests beyond the byte budget get 503, and small ones still pass", async (t) => {
    const release = await holding(t, app, LOCK);
    // Being alone, it may exceed the budget.
    const large = post(app, "s", padding(1200));
    await until(() => lockWaits(app));
    const form = new FormData();
    form.append("file", new Blob([padding(200).pad]));
    for (const reply of [
      await post(app, "other", padding(200)),
      await app.send("POST", `${W}/sessions/other/messages/upload`, form),
      await sendFile(app, form),
      await sendFile(app, padding(200).pad),
      await app.send("GET", `${W}/queue/status`, undefined, padding(200)),
    ]) {
      assertBusy(reply, /too much in hand/);
    }
    assert.equal(await count(app, "weir.sessions where id = 'other'"), 0);
    assert.equal((await post(app, "other")).status, 201);
    await release();
    assert.deepEqual(await statuses([await large, post(app, "other", padding(1200))]), [201, 201]);
  });

  await t.test("a false Content-Length reserves nothing, and a client that hangs up frees its share", async () => {
    const start = (kib) => {
      const sent = request(`${app.url}${S}/messages`, { method: "POST", headers: { "content-length": 30_000_000 } });
      sent.on("error", () => undefined).write(" ".repeat(kib * KIB));
      return sent;
    };
    const tryLarge = async () => (await post(app, "other", padding(200))).status;
    const idle = start(1);
    assert.equal(await tryLarge(), 201);
    const stalled = start(1000);
    // Of two that overlap, either may be the one that is refused.
    let refused = false;
    stalled.on("response", () => (refused = true));
    await until(async () => (await tryLarge()) === 503 || refused);
    for (const sent of [idle, stalled]) sent.destroy();
    await until(async () => (await post(app, "other", padding(1200))).status === 201);
  });
});
