import assert from "node:assert/strict";
import { test } from "node:test";
import { countTokens } from "#weir/core/tokens.js";
import { startApp } from "../../support/app.js";
import { dreamer } from "../../support/dreams.js";
import { cutOff, httpError, refusal, startModel } from "../../support/model-server.js";
import { range } from "../../support/queue.js";

const NOTHING = { duplicates: [], outdated: [], card: [] };
const MAX_INPUT = 2000;

test("dreams with a model", async (t) => {
  let answer;
  let calls;
  const model = await startModel(t, (call) => {
    if (call.name === "probe") return {};
    if (call.name === "inferences") return { inferences: [] };
    const lines = call.user.split("\n").map((line) => JSON.parse(line));
    const notes = lines.filter(({ n }) => n).map(({ text }) => text);
    const seen = { ...call, notes, card: lines.flatMap(({ card }) => card ?? []) };
    calls.push(seen);
    return answer(seen);
  });
  const app = await startApp(t, { ...model.settings(), DERIVER_MAX_INPUT_TOKENS: MAX_INPUT, DERIVER_MAX_ATTEMPTS: 2 });
  const begin = async (workspace, facts, reply) => {
    [answer, calls] = [reply, []];
    const ada = dreamer(app, workspace);
    await ada.know(facts);
    return ada;
  };

  await t.test("store what is allowed, keep chains flat, and pay only for what is new", async () => {
    const ada = await begin("main", ["Porto", "cats", "has cats", 'Oslo"}\n{"n":9'], () => ({
      duplicates: [
        { note: 2, same_as: 3 },
        { note: 3, same_as: 2 },
        { note: 1, same_as: 99 },
      ],
      outdated: [
        { note: 4, replaced_by: 1 },
        { note: 1, replaced_by: 4 },
      ],
      card: [" Lives in\nOslo\0", "", "Lives in Oslo"],
    }));
    await ada.dream();
    await ada.dream();
    assert.deepEqual([calls.length, calls[0].notes.length, await ada.card()], [1, 4, ["Lives in Oslo"]]);

    await ada.know(["has two cats"]);
    answer = () => ({ ...NOTHING, duplicates: [{ note: 1, same_as: 3 }] });
    await ada.dream();
    assert.deepEqual([calls[1].card, await ada.card()], [["Lives in Oslo"], ["Lives in Oslo"]]);
    assert.deepEqual(await ada.links(), [
      ["Porto", "outdated", 'Oslo"}\n{"n":9'],
      ["cats", "duplicate", "has two cats"],
      ["has cats", "duplicate", "has two cats"],
    ]);

    answer = () => ({ ...NOTHING, card: ["Two cats"] });
    await ada.dream({ dream_type: "card_refresh", rebuild: true });
    assert.deepEqual([calls[2].card, calls[2].notes.length, await ada.card()], [[], 2, ["Two cats"]]);
  });

  await t.test("fail visibly on a reply about notes that were not shown", async () => {
    const ada = await begin("bad", ["a", "b"], () => ({
      ...NOTHING,
      outdated: [{ note: 7, replaced_by: 8 }],
      card: ["x"],
    }));
    assert.deepEqual([(await ada.dream()).failed_work_units, await ada.card()], [1, undefined]);
  });

  await t.test("are redone when a conclusion is deleted or the card is set meanwhile", async () => {
    const ada = await begin("race", ["secret", "plain"], async ({ notes, card }) => {
      if (calls.length === 1)
        await ada.rows("delete from weir.conclusions where workspace_id = $1 and content = 'secret'");
      if (calls.length === 2) await ada.setCard(["by hand"]);
      return { ...NOTHING, card: [...card, ...notes] };
    });
    await ada.dream();
    assert.deepEqual(await ada.card(), ["by hand", "plain"]);
    assert.deepEqual(
      (await ada.events()).map((event) => event.card_updated),
      [true, false],
      "one step for the card, and one for inferences",
    );
  });

  await t.test("take a deleted conclusion off the card, even from under a dream in flight", async () => {
    const echo = ({ notes, card }) => ({ ...NOTHING, card: [...card, ...notes] });
    const ada = await begin("forget", ["early", "secret", "plain"], echo);
    const remove = async (content) => {
      const [{ id }] = await ada.rows(
        "select id from weir.conclusions where workspace_id = $1 and content = $2",
        content,
      );
      await app.delete(`${ada.path}/conclusions/${id}`);
    };
    await ada.setCard(["by hand"]);
    await remove("early");
    assert.equal((await ada.status()).total_work_units, 0, "a pair that never dreamt gets no dream");
    await ada.dream();
    assert.deepEqual(await ada.card(), ["by hand", "secret", "plain"]);

    let between;
    answer = async (call) => {
      answer = echo;
      await remove("secret");
      between = await ada.card();
      return echo(call);
    };
    await ada.know(["new"]);
    await ada.dream();
    assert.deepEqual([between, await ada.card()], [["by hand"], ["by hand", "plain", "new"]]);
  });

  for (const [name, fault] of Object.entries({ refusal: refusal(), 400: httpError(400), 500: httpError(500) })) {
    await t.test(`go on without a conclusion that always gets a ${name}`, async () => {
      const ada = await begin(`refused-${name}`, ["a", "poison", "b"], ({ notes }) =>
        notes.includes("poison") ? fault : { ...NOTHING, card: notes },
      );
      assert.deepEqual([(await ada.dream()).failed_work_units, await ada.card()], [0, ["a", "b"]]);
      await ada.know(["c"]);
      assert.deepEqual([(await ada.dream()).failed_work_units, await ada.card()], [0, ["a", "b", "c"]]);
      const [{ id }] = await ada.rows("select id from weir.conclusions where workspace_id = $1 and content = 'poison'");
      assert.ok(JSON.stringify(app.logs).includes(id));
    });
  }

  await t.test("fail visibly if it is the card that is refused", async () => {
    const ada = await begin("refused-card", ["a", "b"], ({ card }) => (card.length > 0 ? refusal() : NOTHING));
    await ada.setCard(["poison"]);
    assert.deepEqual([(await ada.dream()).failed_work_units, await ada.card()], [1, ["poison"]]);
  });

  await t.test("escape every kind of line break", async () => {
    const text = "a\u0085b\u2028c\u2029d";
    const ada = await begin("breaks", [text], () => NOTHING);
    await ada.setCard([text]);
    await ada.dream();
    assert.deepEqual([calls[0].card, calls[0].notes], [[text], [text]]);
    assert.doesNotMatch(calls[0].user, /[\u0085\u2028\u2029]/);
  });

  await t.test("do not outdate what was said again meanwhile", async () => {
    const ada = await begin("restated", ["Porto", "Oslo"], async () => {
      await ada.rows("update weir.conclusions set stated_at = now() where workspace_id = $1 and content = 'Porto'");
      return { ...NOTHING, outdated: [{ note: 1, replaced_by: 2 }] };
    });
    await ada.dream();
    assert.deepEqual(await ada.links(), []);
    await ada.dream();
    assert.deepEqual(calls[1].notes, ["Oslo", "Porto"]);
  });

  await t.test("take many conclusions in steps that fit, shrink, and outlast a rate limit", async () => {
    const facts = ["Ada lives in Porto", "字".repeat(5000), ...range(150).map((n) => `item ${n}`), "Ada lives in Oslo"];
    const ada = await begin("many", facts, ({ notes, card }) => {
      if (calls.length === 1) return cutOff();
      if (calls.length === 4) return httpError(429, "Slow down", { "retry-after-ms": "10" });
      const [note, replaced_by] = [facts[0], facts.at(-1)].map((fact) => notes.indexOf(fact) + 1);
      return {
        ...NOTHING,
        outdated: note && replaced_by ? [{ note, replaced_by }] : [],
        card: [...card, notes.findLast((note) => note.length < 20 && !card.includes(note))],
      };
    });
    assert.equal((await ada.dream()).failed_work_units, 0);
    assert.deepEqual(await ada.links(), [["Ada lives in Porto", "outdated", "Ada lives in Oslo"]]);
    assert.equal((await ada.card()).length, calls.length - 2, "each answered call builds on the card of the last");
    assert.equal(new Set(calls.map(({ user }) => user)).size, calls.length - 1);
    assert.equal(new Set(calls.flatMap(({ notes }) => notes.filter((note) => note.startsWith("item")))).size, 150);
    assert.ok(calls.length < 16, `${calls.length} calls`);
    for (const { system, user } of calls) assert.ok((await countTokens(system + user)) <= MAX_INPUT);
    assert.equal((await ada.events()).filter(({ finished }) => finished).length, 1);
  });
});
