import assert from "node:assert/strict";
import { test } from "node:test";
import { indexing } from "#weir/features/indexing/index.js";
import { piecesOf } from "#weir/features/indexing/pieces.js";
import { startApp } from "../../support/app.js";
import { openTransaction } from "../../support/database.js";
import { isProbe } from "../../support/embedding-server.js";
import { httpError } from "../../support/model-server.js";
import { searchingAt, startSearching } from "../../support/searching.js";
import { signal, until } from "../../support/wait.js";

const numbered = (length) => Array.from({ length }, (_, n) => `text${n}`);

test("embedding as background work", async (t) => {
  const { app, embedder, open, sent } = await startSearching(t, {
    DERIVER_WORKERS: 1,
    DERIVER_MAX_ATTEMPTS: 1,
    MAX_MESSAGE_SIZE: 100_000,
  });
  const status = (w, task_type = "weir.embed") => app.get(`${w.path}/queue/status?task_type=${task_type}`);

  await t.test("a post can wait for it, and it shows in events and usage but not in plain status", async () => {
    const w = open();
    const messages = [{ peer_id: "ada", content: "allergic", configuration: { reasoning: { enabled: false } } }];
    const { headers, body } = await app.send("POST", `${w.path}/sessions/s/messages?wait=embedded`, { messages });
    assert.deepEqual([headers.get("weir-stage"), await w.vectors()], ["embedded", 1]);
    const { data } = await until(async () => (await app.get(`${w.path}/lifecycle?events=embedded`)).items[0]);
    assert.deepEqual(data, { message_ids: [body[0].id], conclusion_ids: [] });
    const { items } = await app.get(`${w.path}/usage`);
    assert.deepEqual(
      items.map(({ task_type, calls }) => [task_type, calls]),
      [["weir.embed", 1]],
    );
    assert.equal((await app.get(`${w.path}/queue/status`)).total_work_units, 0);
    assert.equal((await status(w)).completed_work_units, 1);
  });

  await t.test("it takes no slot from deriving, and is no backlog", async () => {
    const w = open();
    const release = signal();
    embedder.fault = () => release;
    await app.put(w.path, { configuration: { limits: { max_backlog: 3 } } });
    for (const session of "abcde") await w.say(numbered(5), session);
    await app.post(`${w.path}/sessions/s/messages?wait=extracted`, {
      messages: [{ peer_id: "ada", content: "I live in Porto." }],
    });
    assert.deepEqual([(await w.conclusions()).length, await w.vectors()], [1, 0]);
    release.resolve();
    await w.idle();
    assert.deepEqual([await w.vectors(), await w.vectors("conclusion")], [26, 1]);
  });

  await t.test(
    "in an outage posts and searches succeed; the gap shows, and closes with only what is missing",
    async () => {
      const w = open();
      await w.say("before", "s", "?wait=embedded");
      embedder.fault = () => httpError(503);
      for (const text of numbered(20)) await w.say(text);
      await until(async () => (await status(w)).model_trouble?.[0].state === "out");
      const { pending_work_units, in_progress_work_units } = await status(w);
      assert.equal(pending_work_units + in_progress_work_units, 20);
      const { headers, body } = await app.send("POST", `${w.path}/search`, { query: "text7" });
      assert.deepEqual([headers.get("weir-search-mode"), body.length], ["words", 1]);
      assert.match((await app.get(`${w.path}/search/status`)).reason, /503/);

      embedder.calls.length = 0;
      embedder.fault = undefined;
      await w.idle();
      const texts = embedder.calls.filter((call) => !isProbe(call)).flatMap(({ input }) => input);
      assert.deepEqual(texts, numbered(20));
      assert.deepEqual(await app.get(`${w.path}/search/status`), {
        mode: "hybrid",
        model: "test-embedder",
        reason: null,
      });
    },
  );

  await t.test("a text that breaks the server fails alone, and is still found by its words", async () => {
    const w = open();
    embedder.fault = ({ input }) => (input.includes("poison") ? httpError(500) : undefined);
    await w.say(["one", "poison", "two"]);
    await w.idle();
    assert.deepEqual([await w.vectors(), (await status(w)).failed_work_units], [2, 1]);
    assert.equal((await w.find("any poison?"))[0], "poison");
  });

  await t.test("secrets reach the server neither in texts nor in queries", async () => {
    const w = open();
    await w.say(["My password is Tr0ub4dor&3x", "What is the PIN of your card?", "4821"]);
    await w.conclude(["Her password is Tr0ub4dor&3x"]);
    await w.query("is my password: Tr0ub4dor&3x");
    await w.idle();
    assert.ok(sent().length >= 5);
    assert.doesNotMatch(sent().join(), /Tr0ub4dor|4821/);
  });

  await t.test("the end of a long text is found, by meaning and by words", async () => {
    const w = open();
    const prose = `${"The meeting went on and on. ".repeat(64)}\n\n${"greyhound ".repeat(55)}`;
    const [chinese, english] = [`${"山".repeat(20_000)}琵琶`, `${"plain ".repeat(12_000)}quince`];
    await w.say([prose, chinese, english]);
    await w.conclude([`${"山".repeat(6000)}琵琶`]);
    await w.idle();
    assert.deepEqual(await w.find("pets"), [prose]);
    assert.deepEqual(await w.find("琵琶", { mode: "words" }), [chinese]);
    assert.deepEqual(await w.find("quince", { mode: "words" }), [english]);
    assert.equal((await w.query("琵琶", { mode: "words" })).length, 1);
  });

  await t.test("clones, imports and corrections are embedded, and vectors go with their texts", async () => {
    const w = open();
    const [first] = await w.say(["greyhound", "pasta"]);
    const [stored] = await w.conclude(["Lives in Porto"]);
    const correction = await app.put(`${w.path}/conclusions/${stored.id}`, { content: "Lives in Lisbon" });
    const clone = await app.post(`${w.path}/sessions/s/clone`);
    await w.idle();
    const counts = async (at = w) => [await at.vectors(), await at.vectors("conclusion")];
    assert.deepEqual(await counts(), [4, 2]);

    const { operation_id } = await app.post(`${w.path}/exports`, {});
    await w.idle();
    const { text } = await app.send("GET", `${w.path}/exports/${operation_id}`);
    const copy = open();
    await app.post(`${copy.path}/imports`, text, { "content-type": "application/x-ndjson" });
    await copy.idle();
    assert.deepEqual(await counts(copy), [4, 2]);

    for (const [path, left] of [
      [`${w.path}/sessions/s/messages/${first.id}`, [3, 2]],
      [`${w.path}/sessions/${clone.id}`, [1, 2]],
      [`${w.path}/conclusions/${correction.id}`, [1, 0]],
    ]) {
      await app.delete(path);
      await w.idle();
      assert.deepEqual(await counts(), left, path);
    }
    await app.post(`${copy.path}/erasures`, { peer_id: "ada" });
    await copy.idle();
    assert.deepEqual(await counts(copy), [0, 0]);
  });

  await t.test("a text that is deleted while it is being embedded gets no vector", async () => {
    const w = open();
    const release = signal();
    embedder.fault = () => release;
    const [{ id }] = await w.say(["gone", "kept"]);
    await until(() => embedder.calls.length > 0);
    await app.delete(`${w.path}/sessions/s/messages/${id}`);
    release.resolve();
    await w.idle();
    assert.equal(await w.vectors(), 1);
  });

  await t.test("a vector that is being stored as its conclusion is reworded goes too", async () => {
    const w = open();
    const [{ id }] = await w.conclude(["old words"]);
    await w.idle();
    const workspaceId = w.path.split("/").at(-1);
    const worker = await openTransaction(t, app.databaseUrl);
    await worker.query("insert into weir.conclusion_vectors values ($1, $2, 1, 'm', '1', '')", [workspaceId, id]);
    let done = false;
    const reworded = app.db
      .transaction((tx) => indexing.conclusionReworded(tx, {}, workspaceId, id))
      .finally(() => (done = true));
    const blocked = "select from pg_locks where not granted and pg_backend_pid() = any(pg_blocking_pids(pid))";
    await until(async () => done || (await worker.query(blocked)).rowCount > 0);
    await worker.query("commit");
    await reworded;
    assert.equal(await w.vectors("conclusion"), 0);
  });

  await t.test("a search that meets a gap has it filled", async () => {
    const w = open();
    await w.say(["greyhound", "pasta"], "s", "?wait=embedded");
    await w.rows("delete from weir.message_vectors where workspace_id = $1");
    await w.find("pasta");
    await w.idle();
    assert.deepEqual(await w.find("pets"), ["greyhound"]);
  });
});

test("history is filled with progress, also for another model, and across a restart", async (t) => {
  const { embedder, settings, app: first, sent } = await startSearching(t, { EMBEDDING_PROVIDER: "none" });
  const restart = (more) =>
    startApp(t, { ...settings, ...embedder.settings(), DATABASE_URL: first.databaseUrl, ...more });
  const path = "/v3/workspaces/old";
  const texts = [...numbered(298), "greyhound", "poison"];
  let w = searchingAt(first, path);
  for (let at = 0; at < texts.length; at += 100) await w.say(texts.slice(at, at + 100), `s${at}`);
  await w.conclude(["pasta"]);
  assert.match((await first.get(`${path}/search/status`)).reason, /EMBEDDING_PROVIDER/);
  await first.stop();

  const fill = async (app) =>
    (await app.get(`${path}/operations?type=weir.embed&limit=100`)).operations.find(({ progress }) => progress);
  embedder.fault = ({ input }) => (input.includes("poison") ? httpError(400) : undefined);
  let app = await restart();
  w = searchingAt(app, path);
  const { progress } = await until(async () => (await fill(app))?.status === "completed" && fill(app));
  await w.idle();
  assert.deepEqual([progress.processed, progress.total, await w.vectors()], [301, 301, 299]);
  assert.deepEqual(await w.find("pets"), ["greyhound"]);
  await app.stop();

  const other = { EMBEDDING_MODEL: "other", EMBEDDING_DIMENSIONS: 64 };
  const stuck = signal();
  embedder.calls.length = 0;
  embedder.fault = ({ input }) => (input.includes("text200") ? (stuck.resolve(), new Promise(() => {})) : undefined);
  app = await restart(other);
  w = searchingAt(app, path);
  await stuck;
  assert.deepEqual(
    [await w.find("pets"), await w.find("greyhound")].map((found) => found.includes("greyhound")),
    [false, true],
  );
  await app.stop();

  embedder.calls.length = 0;
  embedder.fault = undefined;
  w = searchingAt(await restart(other), path);
  await w.idle();
  assert.ok(!sent().includes("text0") && sent().includes("text200"));
  assert.deepEqual(await w.rows("select distinct length(bits) from weir.message_vectors where workspace_id = $1"), [
    { length: 64 },
  ]);
  assert.equal((await w.find("pets"))[0], "greyhound");
});

test("pieces are short, whole in their characters, and lose nothing", () => {
  for (const text of ["", " ", "One. ".repeat(500), "😀".repeat(1001), "x".repeat(601), `a${"😀 \n\n".repeat(700)}`]) {
    const pieces = piecesOf(text);
    assert.equal(pieces.join("").replace(/\s/g, ""), text.replace(/\s/g, ""));
    assert.ok(pieces.every((piece) => piece.length > 0 && piece.length <= 600 && piece.isWellFormed()));
  }
});
