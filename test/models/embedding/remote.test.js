import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { ledger } from "#weir/features/model-calls/usage.js";
import { startApp } from "../../support/app.js";
import { openEmbedder } from "../../support/embedder.js";
import { cosine, EMBEDDING_KEY, isProbe, startEmbedder, vectorOf } from "../../support/embedding-server.js";
import { hang, httpError, rawResponse } from "../../support/model-server.js";
import { until } from "../../support/wait.js";

const TEXTS = Array.from({ length: 25 }, (_, at) => `text${at}`);

async function start(t, fault, environment, services) {
  const server = await startEmbedder(t, { fault });
  return { server, ...openEmbedder(t, { ...server.settings(), ...environment }, services) };
}

function assertOwn(vectors, texts) {
  assert.equal(vectors.length, texts.length);
  for (const [at, text] of texts.entries()) assert.ok(Math.abs(cosine(vectors[at], vectorOf(text)) - 1) < 1e-5, text);
}

const each = (change) => (_, reply) => reply.data.forEach(change);

describe("an OpenAI-compatible server", () => {
  test("gets the key, the dimensions and a model's prefixes", async (t) => {
    const { server, embed, embedder } = await start(t, undefined, {
      EMBEDDING_MODEL: "e5-small",
      EMBEDDING_DIMENSIONS: "64",
    });
    await embed(["warm"]);
    const vectors = await embedder.embedQuery("w", "who", ["", "\ud800"]);
    assert.deepEqual(
      vectors.map(({ length }) => length),
      [64, 64, 64],
    );
    assert.deepEqual(server.calls[1].input.slice(0, 3), ["query: who", "passage: .", "passage: \ufffd"]);
    assert.equal(server.calls[0].headers.authorization, `Bearer ${EMBEDDING_KEY}`);
  });

  const refuses = (when, status, complaint) => (call) => when(call) && httpError(status, complaint);
  const many = ({ input }) => input.length > 10;
  for (const [name, fault, requests, environment] of [
    ["names its most inputs", refuses(many, 400, "batch size is invalid, it should not be larger than 10"), 3],
    ["takes few inputs", refuses(many, 422, "Too many inputs"), 4],
    ["takes few tokens", refuses(many, 400, "Requested 400000 tokens, max 300000 tokens per request"), 5],
    ["refuses base64", refuses(({ body }) => body.encoding_format, 400, "encoding_format only supports float"), 1],
    ["refuses base64 without saying so", refuses(({ body }) => body.encoding_format, 400, "Bad request"), 1],
    ["has no data for base64", ({ body }, reply) => void (body.encoding_format && (reply.data = [])), 1],
    [
      "refuses dimensions",
      refuses(({ body }) => body.dimensions, 400, "no dimensions"),
      1,
      { EMBEDDING_DIMENSIONS: "8" },
    ],
    ["answers in another order", (_, reply) => void reply.data.reverse(), 1],
    ["leaves out the index 0", each((item) => (item.index ||= undefined)), 1],
    ["does not normalise", each((item, at) => (item.embedding = vectorOf(TEXTS[at]).map((value) => value * 7))), 1],
  ]) {
    test(`that ${name} is suited from then on`, async (t) => {
      const { server, embed } = await start(t, fault, environment);
      assertOwn(await embed(TEXTS), TEXTS);
      server.calls.length = 0;
      assertOwn(await embed(TEXTS), TEXTS);
      assert.deepEqual(
        server.calls.flatMap(({ input }) => input),
        TEXTS,
      );
      assert.equal(server.calls.length, requests);
    });
  }

  test("gets a text over its limit in halves, and the others whole", async (t) => {
    const complaint = "input is too large to process. increase the physical batch size";
    const isLong = ({ input }) => input.some(({ length }) => length > 300);
    const { server, embed } = await start(t, refuses(isLong, 500, complaint));
    const texts = ["first", `${"filler ".repeat(140)}cashews`, "last"];
    const [first, long, last] = await embed(texts);
    assertOwn([first, last], ["first", "last"]);
    assert.ok(cosine(long, vectorOf("cashews")) > 0.12 && Math.abs(cosine(long, long) - 1) < 1e-5);
    server.calls.length = 0;
    await embed(texts);
    assert.equal(server.calls.length, 1);
  });

  test("has an unsound reply refused whole", async (t) => {
    const { server, embed, embedder } = await start(t);
    const base64 = (numbers) => Buffer.from(Float32Array.from(numbers).buffer).toString("base64");
    const second = (embedding) => (_, reply) => void (reply.data[1].embedding = embedding);
    for (const [fault, message] of [
      [(_, reply) => void reply.data.shift(), /1 vectors for 2 texts/],
      [each((item) => (item.index = 0)), /which vector is for which text/],
      [each((item) => item.index++), /which vector is for which text/],
      [second([1, 2]), /different lengths/],
      [second(new Array(384).fill(0)), /all zero/],
      [second(base64([NaN, ...vectorOf("a").slice(1)])), /not finite/],
      [second([null]), /not a list of vectors/],
      [each((item) => (item.embedding = [1, 2])), /had 384 dimensions and now have 2/],
      [() => rawResponse(200, "<html>"), /not a list of vectors/],
    ]) {
      server.fault = (call, reply) => !isProbe(call) && fault(call, reply);
      await assert.rejects(embed(["a", "b"]), { name: "ModelError", fault: "broke", holdMs: 0, message });
    }
    assert.equal(embedder.trouble(), undefined);
  });

  test("is not taken to be out because of one text", async (t) => {
    const { server, embed, embedder } = await start(t);
    for (const [status, fault] of [
      [500, "broke"],
      [400, "rejected"],
    ]) {
      server.fault = ({ input }) => input.includes("poison") && httpError(status, "poison");
      await assert.rejects(embed(["poison"]), (error) => {
        assert.deepEqual([error.fault, error.holdMs], [fault, 0]);
        return !error.message.includes("poison");
      });
      assert.equal(await embedder.embedQuery("w", "poison"), undefined);
      await until(() => embedder.embedQuery("w", "fine"));
      assertOwn(await embed(TEXTS), TEXTS);
    }
  });

  test("gets only probes while it is out, whoever found that out", async (t) => {
    for (const byQuery of [false, true]) {
      const { server, embed, embedder } = await start(t, () => httpError(503));
      await (byQuery ? embedder.embedQuery("w", "a") : assert.rejects(embed(["a"]), { fault: "provider" }));
      await until(() => embedder.trouble()?.state === "out");
      server.calls.length = 0;
      await assert.rejects(embed(["a"]), ({ fault, holdMs }) => fault === "provider" && holdMs > 0);
      assert.equal(await embedder.embedQuery("w", "a"), undefined);
      server.fault = undefined;
      await until(() => !embedder.trouble());
      assert.ok(server.calls.every(isProbe));
      assertOwn(await embedder.embedQuery("w", "a"), ["a"]);
    }
  });

  test("that hangs keeps one query waiting, and not the next", async (t) => {
    const { server, embedder } = await start(t, hang);
    assert.equal(await embedder.embedQuery("w", "first"), undefined);
    assert.equal(await embedder.embedQuery("w", "second"), undefined);
    assert.ok(!server.calls.some(({ input }) => input.includes("second")));
  });

  test("has the nearness of unrelated texts measured once", async (t) => {
    const shifted = (shift) => (call, reply) =>
      reply.data.forEach((item, at) => (item.embedding = [shift, ...vectorOf(call.input[at])]));
    for (const [shift, least, most] of [
      [0, 0, 0.05],
      [1, 0.45, 0.55],
      [9, 0.85, 0.85],
    ]) {
      const { server, embedder } = await start(t, shifted(shift));
      assert.equal((await embedder.embedQuery("w", "a")).length, 1);
      assert.ok(embedder.unrelated >= least && embedder.unrelated <= most, String(embedder.unrelated));
      await embedder.embedQuery("w", "b");
      assert.deepEqual(server.calls[1].input, ["b"]);
    }
  });

  test("has its calls counted, but not against the budget or the limits", async (t) => {
    const app = await startApp(t, { worker: false });
    await app.post("/v3/workspaces", { id: "w", configuration: { limits: { daily_tokens: 1 } } });
    const { embed, embedder } = await start(t, undefined, { LLM_REQUESTS_PER_MINUTE: "1" }, { db: app.db, ledger });
    await embed(["one two three"]);
    await embed(["four five"]);
    assert.equal((await app.get("/v3/workspaces/w/usage")).input_tokens, 5);
    await embedder.embedQuery("w", "six");
    const { items, budget } = await app.get("/v3/workspaces/w/usage");
    assert.deepEqual(
      items.map(({ task_type, model, calls }) => [task_type, model, calls]),
      [["weir.embed", "test-embedder", 3]],
    );
    assert.deepEqual(budget, { daily_tokens: 1, used_today: 0 });
    assert.deepEqual(await app.db.query("select from weir.model_window"), []);
  });
});
