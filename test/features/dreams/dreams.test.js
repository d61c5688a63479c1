import assert from "node:assert/strict";
import { test } from "node:test";
import { allowedLinks } from "#weir/features/dreams/links.js";
import { wordingOf } from "#weir/features/dreams/wording.js";
import { startApp } from "../../support/app.js";
import { dreamer } from "../../support/dreams.js";
import { until } from "../../support/wait.js";

test("wordings are equal only when nothing but emphasis and spelling differs", () => {
  for (const [a, b] of [
    ["I'm a nurse.", "Well, I am actually a nurse!"],
    ["I don't smoke", "I do not smoke."],
    ["我喜欢猫。", "我非常喜欢 猫！"],
    ["Я люблю чай", "Я очень люблю чай."],
  ]) {
    assert.equal(wordingOf(a), wordingOf(b));
  }
  for (const [a, b] of [
    ["I like tea", "I don't like tea"],
    ["I'm not really sure", "I'm really not sure"],
    ["我喜欢猫", "我不喜欢猫"],
    ["It is 5 degrees", "It is -5 degrees"],
    ["I ran 1.5 km", "I ran 15 km"],
    ["I paid $5", "I paid €5"],
    ["I write C", "I write C#"],
    ["I work at Very Good", "I work at Good"],
    ["I prefer tea to coffee", "I prefer coffee to tea"],
    ["ฉันชอบแมว", "ฉันไม่ชอบแมว"],
    ["...", "!!!"],
  ]) {
    assert.notEqual(wordingOf(a), wordingOf(b));
  }
});

test("whatever is proposed, links are flat, forward in time and within one date", () => {
  let seed = 7;
  const random = (n) => (seed = (seed * 48271) % 2147483647) % n;
  for (let round = 0; round < 500; round++) {
    const beliefs = Array.from({ length: 6 }, (_, seq) => ({
      seq,
      statedAt: random(3),
      period: random(4) ? null : "x",
    }));
    const propose = () => ({
      old: beliefs[random(6)],
      by: beliefs[random(6)],
      as: random(2) ? "duplicate" : "outdated",
    });
    const links = allowedLinks(Array.from({ length: 8 }, propose));
    const next = new Map(links.map((link) => [link.old, link]));
    assert.equal(next.size, links.length);
    const said = (belief) =>
      Math.max(
        ...[belief, ...links.filter(({ by, as }) => by === belief && as === "duplicate").map(({ old }) => old)].map(
          ({ statedAt, seq }) => statedAt * 10 + seq,
        ),
      );
    for (const { old, by, as } of links) {
      assert.notEqual(next.get(by)?.as, "duplicate");
      assert.ok(as === "duplicate" ? old.period === by.period : said(old) < said(by));
    }
  }
});

test("built-in dreams", async (t) => {
  const app = await startApp(t);

  await t.test("merge, outdate by a denial or a new value, and write a card; saying it again revives it", async () => {
    const ada = dreamer(app, "main");
    await ada.say([
      ["I live in Porto.", "2023-01-01"],
      ["I love jazz music.", "2023-01-02"],
      ["I eat red meat.", "2023-01-03"],
      ["I really love jazz music!", "2023-01-04"],
      ["I no longer eat red meat.", "2023-01-05"],
      ["I ran a marathon yesterday.", "2023-01-06"],
      ["I actually ran a marathon yesterday.", "2023-06-06"],
      ["I live in Oslo.", "2023-07-01"],
    ]);
    await ada.rows("delete from weir.peer_cards where workspace_id = $1");
    await ada.know(["We won!", "Since I was 17 or so."]);
    await ada.rows("update weir.conclusions set derived_by = 'builtin' where workspace_id = $1");
    await ada.dream();
    assert.deepEqual(await ada.links(), [
      ["I live in Porto.", "outdated", "I live in Oslo."],
      ["I eat red meat.", "outdated", "I no longer eat red meat."],
      ["I really love jazz music!", "duplicate", "I love jazz music."],
    ]);
    assert.deepEqual((await ada.card()).sort(), ["I live in Oslo.", "I love jazz music.", "I no longer eat red meat."]);
    const [event] = await ada.events();
    assert.deepEqual(
      [event.merged.length, event.outdated.length, event.card_updated, event.finished],
      [1, 2, true, true],
    );
    assert.equal((await ada.rows("select from weir.conclusion_sources where workspace_id = $1")).length, 8);

    await ada.say([["I eat red meat.", "2024-01-01"]]);
    await ada.dream();
    assert.deepEqual((await ada.links()).at(-1), ["I no longer eat red meat.", "outdated", "I eat red meat."]);
    assert.equal((await ada.links()).length, 3);
  });

  await t.test("keep a client's lines until a rebuild; card_refresh merges nothing", async () => {
    const ada = dreamer(app, "card");
    await ada.know(["Я люблю чай", "Я очень люблю чай"]);
    await ada.setCard(["Call her Dr Ada"]);
    await ada.dream({ dream_type: "card_refresh" });
    await ada.know(["I work as a glassblower."]);
    await ada.dream({ dream_type: "card_refresh" });
    assert.deepEqual(await ada.card(), ["Call her Dr Ada", "I work as a glassblower.", "Я люблю чай"]);
    assert.deepEqual(await ada.links(), []);
    await ada.dream({ rebuild: true });
    assert.deepEqual(await ada.card(), ["I work as a glassblower.", "Я люблю чай"]);
    await ada.rows("delete from weir.conclusions where workspace_id = $1");
    await ada.dream({ rebuild: true });
    assert.equal(await ada.card(), undefined);
  });

  await t.test("follow the configuration and the session's scope", async () => {
    const ada = dreamer(app, "configured");
    await app.put(ada.path, { configuration: { dream: { enabled: false }, peer_card: { create: false } } });
    await app.post(`${ada.path}/sessions`, { id: "on", configuration: { dream: { enabled: true } } });
    await ada.say(["I love jazz music.", "I love green tea.", "I really love green tea."]);
    await ada.say(["I really love jazz music."], "on");
    await ada.dream();
    assert.equal((await ada.status("?task_type=dream")).completed_work_units, 1);
    assert.deepEqual(await ada.links(), []);
    await ada.dream({ session_id: "on" });
    assert.deepEqual(await ada.links(), [["I really love jazz music.", "duplicate", "I love jazz music."]]);
    assert.equal(await ada.card(), undefined);
  });

  await t.test("refuse what is unknown or malformed", async () => {
    for (const [workspace, body, status] of [
      ["nowhere", {}, 404],
      ["main", { observed: "nobody" }, 404],
      ["main", { session_id: "none" }, 404],
      ["main", { dream_type: "nap" }, 422],
    ]) {
      const request = { observer: "ada", dream_type: "omni", ...body };
      assert.equal((await app.send("POST", `/v3/workspaces/${workspace}/schedule_dream`, request)).status, status);
    }
  });
});

test("requests that wait become one, and a rebuild among them is not lost", async (t) => {
  const api = await startApp(t, { worker: false });
  const ada = dreamer(api, "w");
  await ada.know(["I work as a glassblower."]);
  await ada.setCard(["Stale"]);
  for (const rebuild of [false, true, false]) await ada.schedule({ rebuild });
  const [unit, ...others] = await api.units();
  assert.deepEqual(
    [unit.work_unit_key, unit.session_id, unit.pending_items, others],
    ["dream:omni:w:ada:ada", null, 1, []],
  );
  await startApp(t, { DATABASE_URL: api.databaseUrl });
  await ada.idle();
  assert.deepEqual(await ada.card(), ["I work as a glassblower."]);

  const off = await startApp(t, { DATABASE_URL: api.databaseUrl, DREAM_ENABLED: false, worker: false });
  assert.equal(
    (await off.send("POST", `${ada.path}/schedule_dream`, { observer: "ada", dream_type: "omni" })).status,
    400,
  );
});

test("the automatic trigger waits unseen, survives a restart, keeps its gap and yields to a manual dream", async (t) => {
  const settings = { DREAM_DOCUMENT_THRESHOLD: 2 };
  let app = await startApp(t, settings);
  let ada = dreamer(app, "w");
  const timers = () => app.units({ task_type: "dream_timer" });
  const hoursLeft = async () => {
    const timer = await until(async () => (await timers()).find(({ ready_at }) => ready_at));
    assert.deepEqual([timer.waiting_reason, timer.pending_items], ["scheduled", 1]);
    return Math.round((Date.parse(timer.ready_at) - Date.now()) / 3_600_000);
  };
  // Lets time pass while the service is down.
  const restartAfter = async (hours) => {
    await app.stop();
    for (const [table, column] of [
      ["messages", "accepted_at"],
      ["dreams", "dreamt_at"],
      ["queue_units", "held_until"],
    ]) {
      await app.db.query(`update weir.${table} set ${column} = ${column} - make_interval(hours => $1)`, [hours]);
    }
    app = await startApp(t, { ...settings, DATABASE_URL: app.databaseUrl });
    ada = dreamer(app, "w");
  };

  await ada.say(["I live in Porto."]);
  await app.post(`${ada.path}/sessions`, { id: "off", configuration: { dream: { enabled: false } } });
  await ada.say(["I love jazz music."], "off");
  assert.deepEqual(await timers(), []);
  await ada.say(["I work as a glassblower."]);
  assert.equal(await hoursLeft(), 1);
  await ada.say(["I am allergic to walnuts."]);
  assert.equal(await hoursLeft(), 1);
  assert.equal((await ada.status()).pending_work_units, 0);

  await restartAfter(1);
  await until(async () => (await ada.events()).length > 0);
  assert.equal((await ada.card()).length, 4);
  await ada.say(["I have two cats.", "I love green tea."]);
  assert.equal(await hoursLeft(), 8);

  await ada.dream();
  await restartAfter(8);
  await until(async () => (await timers()).length === 0);
  assert.equal((await ada.status("?task_type=dream")).total_work_units, 2);
});
