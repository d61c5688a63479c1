// Run by `npm run test:chaos`: a checker that cannot fail would prove nothing.
import assert from "node:assert/strict";
import { test } from "node:test";
import { tsImport } from "tsx/esm/api";

const { check } = await tsImport("../../scripts/chaos/check.ts", import.meta.url);
const { runChaos } = await tsImport("../../scripts/chaos/run.ts", import.meta.url);

const broken = (history) => [...new Set(check(history).map(({ promise }) => promise))];

function run(schedule, plant, messages = 600) {
  const environment = plant && { PLANT: plant, NODE_OPTIONS: `--import ${import.meta.resolve("./plant.js")}` };
  return runChaos({ seed: 1, messages, apis: 1, workers: 3, schedule, environment });
}

// One worker is always left to take over.
const FREEZES = ["freeze a worker", "freeze a worker"];

test("with the fence off, a frozen worker's results are caught committing twice", async () => {
  assert.ok(broken(await run(FREEZES, "fence off")).includes("results commit once"));
});

test("with a post's items swapped, results are caught out of order", async () => {
  assert.deepEqual(broken(await run([], "order swapped")), ["results commit in order"]);
});

test("a sound run passes, and each kind of damage to its history is caught", async (t) => {
  const sound = await run(FREEZES);
  assert.deepEqual(check(sound), []);
  assert.ok(sound.journal.lostLeases > 0);
  const first = (history) => history.workspaces[0];
  const damages = [
    ["a lost message", "every acknowledged message is stored once", (h) => h.messages.pop()],
    ["a repeated message", "every acknowledged message is stored once", (h) => h.messages.push(h.messages[0])],
    ["a lost result", "results commit once", (h) => h.results.pop()],
    ["a wrong count", "counters equal a recount", (h) => first(h).statuses[1].completed_work_units++],
    ["a skipped event", "no event is missing", (h) => first(h).streamed.pop()],
    ["an unwritten event", "no event is missing", (h) => [first(h).streamed.shift(), first(h).logged.shift()]],
    ["an idle erasure", "what is erased stays gone", (h) => h.journal.erased.push("s0")],
    ["stuck work", "everything drains by itself", (h) => (h.items[0].state = "pending")],
    ["a lost summary", "everything drains by itself", (h) => delete h.summarised.s0],
  ];
  for (const [name, promise, damage] of damages) {
    await t.test(name, () => {
      const history = structuredClone(sound);
      damage(history);
      assert.ok(broken(history).includes(promise));
    });
  }
});
