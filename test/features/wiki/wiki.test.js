import assert from "node:assert/strict";
import { test } from "node:test";
import { tablesHolding } from "../../support/everywhere.js";
import { startSearching } from "../../support/searching.js";
import { ended, exportFile, importFile } from "../../support/transfers.js";
import { until } from "../../support/wait.js";
import { AT_ONCE, wikiAt } from "../../support/wiki.js";

const GARDEN = "What grows in Ada's garden?";

test("wiki pages without a model", async (t) => {
  const { app } = await startSearching(t, AT_ONCE);
  let count = 0;
  const open = () => wikiAt(app, `wiki${++count}`);

  await t.test("a page lists its conclusions, and follows only what bears on it", async () => {
    const w = await open();
    const [leeks] = await w.conclude(["Ada grows leeks in the garden.", "Ada plays the oboe."]);
    const first = await w.define(GARDEN);
    assert.match(first.content, /^## Facts\n\n- Ada grows leeks in the garden\. \(as of [\d-]{10}\) \[1\]$/);
    assert.deepEqual(
      [first.conclusion_ids, first.revision, first.stale, first.derived_by],
      [[leeks.id], 1, false, "builtin"],
    );

    await w.conclude("Ada owns a kayak.");
    assert.deepEqual((await w.refresh()).result_metadata, { outcome: "unchanged", revision: 1 });
    await w.conclude("Ada keeps bees in the garden.");
    await w.settled();
    assert.match((await w.page()).content, /bees/);
    assert.deepEqual(
      (await w.revisions()).map(({ revision }) => revision),
      [2, 1],
    );
    await until(async () => (await w.events("wiki_revised")).length === 2);
  });

  await t.test("a manual page and one on a schedule wait, but lose at once what no longer holds", async () => {
    const w = await open();
    const [leeks, bees] = await w.conclude(["Zucchinis grow in the garden.", "Bees live in the garden."]);
    await w.define(GARDEN, { refresh: "manual" });
    const far = ((new Date().getUTCMonth() + 6) % 12) + 1;
    await w.define(GARDEN, { refresh: `0 9 1 ${far} *`, time_zone: "Asia/Tokyo" }, "yearly");
    await w.conclude("Figs grow in the garden.");
    assert.equal((await w.page()).stale, true);
    await w.settled();
    const [{ held_until }, ...others] = await w.pending();
    assert.deepEqual([new Date(held_until).toISOString().slice(7), others], ["-01T00:00:00.000Z", []]);

    await app.delete(`${w.at}/conclusions/${leeks.id}`);
    await app.put(`${w.at}/conclusions/${bees.id}`, { content: "Wasps live in the garden." });
    for (const name of ["p", "yearly"]) {
      const { content, stale } = await w.page(name);
      assert.deepEqual([content, stale], ["", true]);
    }
    assert.deepEqual(await tablesHolding(app.db, "Zucchini"), []);
    assert.match((await w.revisions()).at(-1).content, /Bees/);
    await w.settled();
    await w.refresh("yearly");
    assert.match((await w.page("yearly")).content, /Figs.*Wasps|Wasps.*Figs/s);
    assert.deepEqual(await w.pending(), []);
  });

  await t.test("a page serves recall and answers, of its own observer and of all sessions only", async () => {
    const w = await open();
    await app.say("ada", "I live in Ghent.", `${w.at}/sessions/s`);
    await w.conclude("Ada has a greyhound.");
    await w.settled();
    await w.define("What is known about Ada?", { title: "Dossier", refresh: "manual" });
    const pagesIn = async (body, peer = "ada") =>
      (await app.post(`${w.at}/peers/${peer}/recall`, body)).items.filter(({ kind }) => kind === "wiki");
    assert.deepEqual(
      (await pagesIn({ query: "dossier" })).map(({ id }) => id),
      ["p"],
    );
    assert.equal(
      (await app.db.query("select from weir.wiki_vectors where workspace_id = $1", [`wiki${count}`])).length,
      1,
    );
    assert.match(
      (await app.post(`${w.at}/peers/ada/chat`, { query: "Which dossier?" })).content,
      /greyhound.*wiki page p/,
    );
    assert.deepEqual(await pagesIn({ query: "dossier", session_id: "s" }), []);
    assert.deepEqual(await pagesIn({ query: "dossier", target: "ada" }, "bob"), []);

    await app.say("ada", "I live in Braga now.", `${w.at}/sessions/s`);
    await w.settled();
    assert.doesNotMatch((await pagesIn({ query: "dossier" }))[0].content, /Ghent/);
    const { findings } = await app.post(`${w.at}/wiki/lint`);
    assert.deepEqual(
      findings.filter(({ page_id }) => page_id === "p").map(({ problem }) => problem),
      ["stale", "contradictory"],
    );
  });

  await t.test('a question about eating finds "ate", and not "at"', async () => {
    const w = await open();
    const [ate] = await w.conclude(["Ada ate ramen.", "Ada works at Siemens."]);
    assert.deepEqual((await w.define("What does Ada eat?")).conclusion_ids, [ate.id]);
  });

  await t.test("users' text makes no markup, and a page keeps to its size", async () => {
    const w = await open();
    await w.conclude("# garden\n<img src=x> ![a](http://x/y) [1] `b`");
    assert.match(
      (await w.define("garden")).content,
      /^## Facts\n\n- \\# garden \\<img src=x\\> !\\\[a\\\]\(http:\/\/x\/y\) \\\[1\\\] \\`b\\` /,
    );
    await w.conclude(Array.from({ length: 30 }, (_, at) => `The garden has ${at} gnomes.`));
    const { statements } = await w.define("garden", { max_tokens: 100 });
    assert.ok(statements.length >= 2 && statements.length <= 5);
  });

  await t.test("compile is one operation with progress, and lint finds and repairs", async () => {
    const w = await open();
    await w.conclude(["Ada's sister Beatriz is a vet.", "Ada went sailing with Beatriz.", "Ada lent Beatriz a tent."]);
    await app.say("bob", "I work as a baker.", `${w.at}/sessions/s`);
    await w.settled();
    await w.define("Which submarine?");
    const problems = async (body) => (await app.post(`${w.at}/wiki/lint`, body)).findings.map(({ problem }) => problem);
    assert.deepEqual(await problems(), ["orphaned", "gap", "gap", "gap"]);

    const { operation_id } = await app.post(`${w.at}/wiki/compile`, { observed_id: "ada" });
    const { progress } = await ended(app, operation_id, w);
    assert.deepEqual([progress.processed, progress.total], [2, 2]);
    await until(async () => (await w.events("wiki_compile_complete")).length === 1);
    assert.deepEqual(
      (await w.events("wiki_compile_progress")).map(({ data }) => data.processed),
      [0, 1],
    );

    await ended(app, (await app.post(`${w.at}/wiki/lint`, { repair: true })).operation_id, w);
    assert.deepEqual(await problems(), ["orphaned"]);
    const { items } = await app.post(`${w.at}/wiki/list`, { filters: { kind: { ne: "question" } } });
    assert.deepEqual(
      items.map(({ title, statements }) => [title, statements.length]),
      [
        ["ada", 3],
        ["Beatriz", 3],
        ["bob", 1],
      ],
    );
  });

  await t.test("pages survive an export, and stored exports lose what is deleted", async () => {
    const [w, copy] = [await open(), await open()];
    const [quince] = await w.conclude("A quince grows in the garden.");
    await w.define(GARDEN);
    await w.conclude(["Ada's aunt Odile has a garden.", "Ada visited Odile.", "Ada phoned Odile."]);
    await w.settled();
    await ended(app, (await app.post(`${w.at}/wiki/compile`)).operation_id, w);
    const { text } = await exportFile(app, {}, w.at);
    assert.deepEqual((await importFile(app, text, copy)).rejected, 0);
    await copy.settled();
    assert.deepEqual(await app.post(`${copy.at}/wiki/list`), await app.post(`${w.at}/wiki/list`));
    assert.deepEqual(await copy.revisions(), await w.revisions());

    for (const each of [w, copy]) {
      await app.delete(`${each.at}/conclusions/${quince.id}`);
      await each.settled();
    }
    assert.deepEqual(await tablesHolding(app.db, "quince"), []);
  });

  await t.test("bad input, and the limits", async () => {
    const w = await open();
    const put = (more, name = "p") =>
      app.send("PUT", `${w.at}/wiki/${name}`, { title: "T", query: "Q", observer_id: "ada", ...more });
    for (const [more, status, cause] of [
      [{ refresh: "* *" }, 422, /five fields/],
      [{ refresh: "99 * * * *" }, 422, /cron/],
      [{ time_zone: "Mars/Olympus" }, 422, /time zone/],
      [{ query: "q".repeat(2001) }, 422, /2000/],
      [{ title: " " }, 422, /blank/],
      [{ max_tokens: 4001 }, 422, /4000/],
      [{ observed_id: "nobody" }, 404, /nobody/],
    ]) {
      const reply = await put(more);
      assert.equal(reply.status, status, reply.text);
      assert.match(reply.text, cause);
    }
    assert.equal((await app.send("POST", `${w.at}/wiki/p/refresh`)).status, 404);
    await app.post(`${w.at}/queue/pause`, {});
    const { status, body } = await put();
    assert.deepEqual([status, body.content, body.revision, body.stale], [201, null, 0, true]);
    await app.post(`${w.at}/peers`, { id: "bob" });
    assert.equal((await put({ observer_id: "bob" })).status, 409);
    await Promise.all(Array.from({ length: 99 }, (_, at) => put({}, `p${at}`)));
    assert.deepEqual([(await put({}, "more")).status, (await put()).status], [409, 200]);
    await app.delete(`${w.at}/wiki/p`);
    assert.equal((await put({}, "more")).status, 201);
  });
});
