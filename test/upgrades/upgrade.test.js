import assert from "node:assert/strict";
import { test } from "node:test";
import { startWorker } from "weir-deriver";
import { W } from "../support/api.js";
import { startApp, TEST_SETTINGS } from "../support/app.js";
import { cleanUp } from "../support/clean-up.js";
import { MIGRATIONS } from "../support/migrations.js";
import { until } from "../support/wait.js";
import { CARD, greet, post, SAID, SETTINGS } from "./contents.js";
import { load, STORED } from "./stored-database.js";

const COUNTS = ["completed", "in_progress", "pending_ready", "pending_held", "pending_stalled", "failed"];
const derived = async (app) => (await app.conclusions()).map(({ content }) => content).sort();
const saidIn = (...sessions) => sessions.flatMap((session) => SAID[session]).sort();

/** From the kept totals. */
async function counts(app) {
  const status = await app.status({ task_type: "representation", include_sessions: false });
  return Object.fromEntries(COUNTS.map((name) => [name, status[`${name}_work_units`]]).filter(([, count]) => count));
}

test("there is a stored database", () => assert.ok(STORED.length > 0));

for (const name of STORED) {
  test(`${name} is whole under all later migrations`, async (t) => {
    const app = await startApp(t, { ...SETTINGS, DATABASE_URL: await load(t, name, "0"), worker: false });
    const ledger = await app.db.query("select name from weir.migrations order by version");
    assert.deepEqual(
      ledger.map((migration) => migration.name),
      Object.keys(MIGRATIONS),
    );

    for (const [session, contents] of Object.entries(SAID)) {
      const { items } = await app.post(`${W}/sessions/${session}/messages/list`, {});
      assert.deepEqual(
        items.map(({ peer_id, content, metadata }) => [peer_id, content, metadata]),
        contents.map((content) => ["ada", content, { session }]),
      );
      assert.deepEqual(await post(app, session), items, "the idempotency key is remembered");
    }
    const [found] = await app.post(`${W}/search`, { query: "glassblower" });
    assert.deepEqual(await derived(app), saidIn("done"));
    assert.deepEqual((await app.conclusions()).find((c) => c.content === found.content).message_ids, [found.id]);
    assert.equal((await app.get(`${W}/sessions/done/summaries`)).short_summary.message_id, found.id);
    assert.deepEqual((await app.get(`${W}/peers/ada/card`)).peer_card, CARD);

    assert.deepEqual(await counts(app), {
      completed: 2,
      in_progress: 2,
      pending_ready: 2,
      pending_held: 1,
      pending_stalled: 1,
      failed: 1,
    });
    assert.deepEqual(
      (await app.units({ task_type: "representation" }))
        .map((u) => [u.session_id, u.in_progress, u.waiting_reason])
        .sort(),
      [
        ["backed-off", false, "backoff"],
        ["ready", false, null],
        ["running", true, null],
        ["stalled", false, "below_threshold"],
      ],
    );
  });

  test(`the work in ${name} drains under all later migrations`, async (t) => {
    // By now its lease and its backoff have run out.
    const databaseUrl = await load(t, name, "1 hour");
    const app = await startApp(t, { DERIVER_REPRESENTATION_BATCH_MAX_AGE_SECONDS: 0, DATABASE_URL: databaseUrl });
    await app.quiet();
    assert.deepEqual(await counts(app), { completed: 6, pending_stalled: 1, failed: 1 });
    assert.deepEqual(await derived(app), saidIn("done", "backed-off", "running", "ready"));

    assert.equal((await app.post(`${W}/operations/retry`, {})).count, 1);
    const [again] = await app.say("ada", SAID.done[0]);
    await app.drain();
    assert.deepEqual(await counts(app), { completed: 9 });
    assert.deepEqual(await derived(app), saidIn(...Object.keys(SAID)), "a statement made again is still known");

    const captured = await until(async () => {
      const ids = (await app.get(`${W}/lifecycle?events=captured`)).items.flatMap(({ data }) => data.message_ids);
      return ids.at(-1) === again.id && ids;
    });
    assert.equal(captured.length, 9, "the event log goes on where it stopped");

    const worker = await startWorker({
      tasks: [greet],
      databaseUrl,
      settings: { ...TEST_SETTINGS, LOG_LEVEL: "silent" },
    });
    cleanUp(t, () => worker.close());
    const staged = await until(
      async () => (await app.get(`${W}/operations?type=greet&status=completed`)).operations[0],
    );
    assert.deepEqual(staged.result_metadata, { greeting: "Hello, Ada" });
  });
}
