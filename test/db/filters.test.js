import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { S, tokens, W } from "../support/api.js";
import { startApp } from "../support/app.js";

const MESSAGES = [
  ["ada", "École 100%", "2026-01-01", { n: 9, tag: "Red", list: [1, 2], deep: { a: 1, b: 2 } }],
  ["bo", tokens(10), "2026-01-02T12:00:00Z", { n: "10", tag: "blue", "it's": true }],
  ["cy", "a_b", "2026-01-03", { n: "many", tag: null }],
  ["ada", "", "2026-01-04", {}],
].map(([peer_id, content, created_at, metadata]) => ({ peer_id, content, created_at, metadata }));

const within = (depth) => (depth === 0 ? { peer_id: "bo" } : { AND: [within(depth - 1)] });

/** A filter, and the places in MESSAGES of those that it finds. */
const MATCHES = [
  [null, "0123"],
  [{}, "0123"],
  [{ peer_id: "ada" }, "03"],
  [{ peer_id: ["bo", "cy"] }, "12"],
  [{ peer_id: "*" }, "0123"],
  [{ peer_id: null }, ""],
  [{ peer_id: { ne: null } }, "0123"],
  [{ peer_id: { ne: "ada" } }, "12"],
  [{ peer_id: { in: [] } }, ""],
  [{ peer_id: { in: ["bo", "*"] } }, "0123"],
  [{ peer_id: "ada", token_count: 0 }, "3"],
  [{ peer_id: "' or true --" }, ""],
  [{ session_id: "other" }, ""],
  [{ OR: [{ session_id: "other" }, { peer_id: "bo" }] }, "1"],
  [{ token_count: { gt: 0, lt: "10" } }, "02"],
  [{ token_count: { lte: 1e30 } }, "0123"],
  [{ created_at: { gte: "2026-01-02", lte: "2026-01-03T00:00:00" } }, "12"],
  [{ created_at: ["2026-01-02T13:00:00+01:00"] }, "1"],
  [{ content: { contains: "WORD" } }, "1"],
  [{ content: { icontains: "éCOLE" } }, "0"],
  [{ content: { contains: "%" } }, "0"],
  [{ content: { contains: "_" } }, "2"],
  [{ OR: [{ peer_id: "bo" }, { peer_id: "*" }] }, "0123"],
  [{ NOT: [{ peer_id: "bo" }, { peer_id: "cy" }] }, "03"],
  [{ NOT: [{ metadata: { n: { gt: 9 } } }] }, "023"],
  [within(5), "1"],
  [{ peer_id: { eq: "ada" } }, "03"],
  [{ peer_id: { $nin: ["ada", "cy"] } }, "1"],
  [{ peer_id: { nin: [] } }, "0123"],
  [{ $or: [{ peer_id: { $eq: "cy" } }, { token_count: { $gte: "+10" } }] }, "12"],
  [{ created_at: { $gt: 1767355200, lte: "1767398400000" } }, "2"],
  ...[
    [{ n: 9 }, "0"],
    [{ list: [2], deep: { a: 1 } }, "0"],
    [{ contains: { tag: "blue" } }, "1"],
    [{ tag: null }, "2"],
    [{ "it's": { in: [true] } }, "1"],
    [{ n: { gte: 9 } }, "01"],
    [{ n: { gt: "9" } }, "1"],
    [{ n: { gt: "a" } }, "2"],
    [{ n: { ne: 9 } }, "12"],
    [{ n: { in: [10, 11] } }, "1"],
    [{ n: { in: [10, "many"] } }, "12"],
    [{ tag: { ne: null } }, "01"],
    [{ tag: { icontains: "RE" } }, "0"],
    [{ tag: { eq: "blue" } }, "1"],
    [{ tag: { $eq: null } }, "2"],
    [{ tag: { nin: ["blue"] } }, "02"],
    [{ n: { nin: [9] } }, "12"],
    [{ n: { $gte: 10, $lt: 11 } }, "1"],
    [{ list: { eq: [1, 2] }, deep: { ne: { a: 1 } } }, "0"],
    [{ list: { eq: [1] } }, ""],
    [{ $contains: { deep: { b: 2 } } }, "0"],
    [{ contains: { deep: { $ref: "a" } } }, ""],
    [{ deep: { like: 3 } }, ""],
    [{ deep: { a: 1, between: 2 } }, ""],
    [{ deep: {} }, "0"],
  ].map(([metadata, places]) => [{ metadata }, places]),
];

const REFUSALS = [
  [{ colour: "red" }, /colour is not a field/],
  [{ constructor: 1 }, /constructor is not a field/],
  [{ peer_id: { like: "a" } }, /peer_id has the unknown operator like/],
  [{ peer_id: 1 }, /peer_id must be compared with a string/],
  [{ peer_id: { in: "ada" } }, /peer_id in takes an array/],
  [{ token_count: "many" }, /token_count must be compared with a number/],
  [{ token_count: { contains: 1 } }, /token_count contains does not apply/],
  [{ created_at: { gt: "2026-02-30" } }, /created_at must be compared with an ISO/],
  [{ metadata: "a" }, /metadata takes an object/],
  [{ metadata: { n: { gt: 1, near: 2 } } }, /metadata.n has the unknown operator near/],
  ...[{ $regex: "a" }, { like: "a%" }, { not_in: ["a"] }, { startsWith: "a" }, { GTE: 1 }, { eq: 1, a: 1 }].map(
    (tag) => [{ metadata: { tag } }, /metadata.tag has the unknown operator .* as data/],
  ),
  [{ metadata: { $or: [] } }, /\$or is an operator/],
  [{ metadata: { tag: { nin: "a" } } }, /nin takes an array/],
  [{ OR: { peer_id: "ada" } }, /OR takes an array/],
  [within(6), /at most 5 deep/],
  [{ OR: Array(1001).fill({}) }, /at most 1000 conditions/],
];

test("filters", async (t) => {
  const app = await startApp(t, { worker: false });
  const ids = (await app.post(`${S}/messages`, { messages: MESSAGES })).map(({ id }) => id);
  await app.say("ada", "Elsewhere.", `${W}/sessions/other`);

  await t.test("find what they say, and only within the path", async () => {
    for (const [filters, places] of MATCHES) {
      const { items, total } = await app.post(`${S}/messages/list`, { filters });
      const found = items.map(({ id }) => ids.indexOf(id)).join("");
      assert.deepEqual([found, total], [places, places.length], JSON.stringify(filters));
    }
  });

  await t.test("that are broken get a 422 with the cause", async () => {
    for (const [filters, cause] of REFUSALS) {
      const { status, body } = await app.send("POST", `${S}/messages/list`, { filters });
      assert.equal(status, 422, String(cause));
      assert.match(body.detail, cause);
    }
  });

  await t.test("never reach the database as a statement that it refuses", async () => {
    const scalar = fc.constantFrom(null, true, 0, -1.5, 1e300, "", "*", "9", "1e999", "2026-01-01", "\0", "{", "\\");
    const operand = fc.oneof(scalar, fc.array(scalar, { maxLength: 2 }));
    const one = (names, value) => fc.dictionary(fc.constantFrom(...names), value, { minKeys: 1, maxKeys: 1 });
    const condition = fc.oneof(operand, one(["gt", "lte", "ne", "in", "contains", "eq", "$nin"], operand));
    const request = fc.oneof(
      ...[
        [`${S}/messages`, one(["peer_id", "token_count", "created_at", "metadata"], condition)],
        [`${S}/messages`, fc.record({ metadata: one(["n", "tag", "contains", ""], condition) })],
        [`${W}/conclusions`, one(["message_ids", "times_derived", "session_id"], condition)],
      ].map(([path, filters]) => fc.tuple(fc.constant(path), filters)),
    );
    await fc.assert(
      fc.asyncProperty(request, async ([path, filters]) => {
        assert.ok([200, 422].includes((await app.send("POST", `${path}/list`, { filters })).status));
      }),
      { seed: 1, numRuns: 250 },
    );
  });
});
