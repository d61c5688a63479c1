import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import { Duty } from "#weir/core/duty.js";
import { createLogger } from "#weir/core/log.js";
import { silent } from "../support/database.js";
import { signal, until } from "../support/wait.js";

test("under any mix of start, stop and wake, steps never overlap and every stop returns", async () => {
  const actions = fc.array(fc.constantFrom("start", "stop", "wake", "turn"), { maxLength: 40, size: "max" });
  const property = fc.asyncProperty(actions, fc.constantFrom(0, Infinity), async (sequence, restMs) => {
    const seen = { steps: 0, running: 0, most: 0 };
    const duty = new Duty("stress", silent, async () => {
      seen.steps++;
      seen.most = Math.max(seen.most, ++seen.running);
      await nextTurn();
      seen.running--;
      return restMs;
    });
    const calls = [];
    for (const action of sequence) {
      if (action === "turn") await nextTurn();
      else calls.push(duty[action]());
    }
    await Promise.all(calls);

    const before = seen.steps;
    duty.start();
    duty.wake();
    while (seen.steps === before) await nextTurn();
    await duty.stop();
    const stopped = { steps: seen.steps, running: 0, most: 1 };
    duty.wake();
    for (let turn = 0; turn < 3; turn++) await nextTurn();
    assert.deepEqual(seen, stopped);
  });
  await fc.assert(property, { seed: 7, numRuns: 300, timeout: 10_000, endOnFailure: true });
});

test("wake-ups during a step lead to exactly one more step", async () => {
  const held = signal();
  let steps = 0;
  const duty = new Duty("woken", silent, () => (steps++, held));
  duty.start();
  for (let wakes = 0; wakes < 5; wakes++) duty.wake();
  held.resolve(Infinity);
  for (let turn = 0; turn < 10; turn++) await nextTurn();
  await duty.stop();
  assert.equal(steps, 2);
});

test("a failing step is tried again, and logged once for each doubling", async () => {
  const logs = [];
  let steps = 0;
  const log = createLogger("info", { write: (line) => logs.push(JSON.parse(line)) });
  const duty = new Duty("flaky", log, () =>
    ++steps <= 3 ? Promise.reject(new Error("not yet")) : Promise.resolve(Infinity),
  );
  duty.start();
  await until(() => steps === 4);
  await duty.stop();
  assert.deepEqual(
    logs.map(({ msg, failures }) => failures ?? msg),
    [1, 2, "duty resumed"],
  );
});
