import assert from "node:assert/strict";
import { test } from "node:test";
import { byStatement, readCurrent } from "#weir/features/dreams/current.js";
import { readForCard } from "#weir/features/dreams/latest.js";
import { startApp } from "../../support/app.js";
import { dreamer } from "../../support/dreams.js";
import { range } from "../../support/queue.js";

test("without a model, the card follows the conclusions", async (t) => {
  const app = await startApp(t);
  const create = (ada, contents) =>
    app.post(`${ada.path}/conclusions`, {
      conclusions: contents.map((content) => ({ content, observer_id: "ada", observed_id: "ada" })),
    });

  await t.test("with no dream, after a client's own lines, and without a secret that a client stored", async () => {
    const ada = dreamer(app, "few");
    await ada.say(["I live in Porto."]);
    assert.deepEqual(await ada.card(), ["I live in Porto."]);
    await ada.setCard(["Prefers email"]);
    await ada.say(["I live in Oslo."]);
    await create(ada, ["I work as a vet.", "My password is tulip-Fake-9981."]);
    assert.deepEqual((await ada.card()).toSorted(), ["I live in Oslo.", "I work as a vet.", "Prefers email"]);
    assert.equal((await ada.card())[0], "Prefers email");
    assert.deepEqual(await ada.events(), []);
  });

  await t.test(
    "also for lines older than the conclusions that it reads, and for history that arrives late",
    async () => {
      const ada = dreamer(app, "many");
      await ada.say([
        ["I live in Porto.", "2020-01-01"],
        ["I work as a vet.", "2020-01-01"],
      ]);
      await ada.know(range(400).map((n) => `Went out today, for the ${n}th time.`));
      await ada.say(["I live in Oslo."]);
      assert.deepEqual((await ada.card()).toSorted(), ["I live in Oslo.", "I work as a vet."]);
      await ada.say([
        ["I live in Rome.", "2021-01-01"],
        ["I am allergic to walnuts.", "2021-01-01"],
      ]);
      assert.deepEqual((await ada.card()).toSorted(), [
        "I am allergic to walnuts.",
        "I live in Oslo.",
        "I work as a vet.",
      ]);
    },
  );

  await t.test("from the same order and support as a dream sees, with ties, repeats and duplicates", async () => {
    const ada = dreamer(app, "tied");
    await ada.say([
      ["I live in Porto. I work as a vet. I have two cats.", "2020-01-01"],
      ["I play the cello. I am allergic to walnuts.", "2020-02-01"],
      ["I live in Oslo. I work as a vet.", "2020-02-01"],
      ["I own a red boat. I speak Welsh.", "2020-03-01"],
      ["I really play the cello. I have a twin sister.", "2020-04-01"],
    ]);
    await create(ada, ["I keep bees.", "I drive a van."]);
    await app.db.query(
      `update weir.conclusions set superseded_as = 'duplicate',
         superseded_by = (select id from weir.conclusions where workspace_id = 'tied' and content = 'I play the cello.')
       where workspace_id = 'tied' and content = 'I really play the cello.'`,
    );
    const pair = { workspaceId: "tied", observerId: "ada", observedId: "ada" };
    const inOrder = (rows) => rows.toSorted(byStatement).map(({ content, support }) => [content, support]);
    const read = inOrder(await readForCard(app.db, pair, 100));
    assert.deepEqual(read, inOrder(await readCurrent(app.db, pair)));
    assert.equal(read.filter(([, support]) => support === 2).length, 2);
  });

  await t.test("and conclusions that a client creates arm the dream's timer", async () => {
    const ada = dreamer(app, "created");
    await ada.say(["Hello!"]);
    await create(
      ada,
      range(60).map((n) => `Owns boat number ${n}`),
    );
    assert.equal((await app.get(`${ada.path}/queue/work-units?task_type=dream_timer`)).total, 1);
  });
});
