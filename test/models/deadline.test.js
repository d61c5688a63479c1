import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { test } from "node:test";
import { fetch as undiciFetch } from "undici";
import * as anthropic from "#weir/models/anthropic.js";
import * as openai from "#weir/models/openai.js";
import { cleanUp } from "../support/clean-up.js";
import { signal } from "../support/wait.js";

const SPEED = 500;
const REQUEST = { name: "facts", system: "", user: "", schema: {}, maxOutputTokens: 100 };
const DIALECT = { format: "none", limitName: "max_tokens", reasoningTokens: 0 };
const REPLY = JSON.stringify({
  choices: [{ message: { content: "late" } }],
  content: [{ type: "text", text: "late" }],
});

// This file holds one test, because fetch keeps the first timer that it makes for the life of the process.
test("a call outlasts the time limits of fetch and of the client libraries", async (t) => {
  const { setTimeout } = globalThis;
  t.mock.method(globalThis, "setTimeout", (run, ms = 0, ...rest) => setTimeout(run, ms / SPEED, ...rest));

  const [arrived, release] = [signal(), signal()];
  let requests = 0;
  const server = createServer(async (request, response) => {
    response.setHeader("content-type", "application/json");
    if (request.url.startsWith("/body")) response.write(" ");
    if (++requests === 4) arrived.resolve();
    await release;
    response.end(REPLY);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  cleanUp(t, () => server.close().closeAllConnections());
  const [headers, body] = ["headers", "body"].map((slow) => `http://127.0.0.1:${server.address().port}/${slow}`);

  const calls = Promise.all(
    [openai, anthropic].flatMap(({ connect }) =>
      [headers, body].map((baseUrl) => connect({ baseUrl, model: "m" }).send(REQUEST, DIALECT, t.signal)),
    ),
  );
  await Promise.race([arrived, calls]);
  // Plain requests that began later give up twice over, so 600 s have passed on this clock.
  for (const plain of [fetch, undiciFetch]) {
    const ends = [headers, body].map((url) =>
      plain(url)
        .then((reply) => reply.text())
        .catch(({ cause }) => cause.code),
    );
    assert.deepEqual(await Promise.all(ends), ["UND_ERR_HEADERS_TIMEOUT", "UND_ERR_BODY_TIMEOUT"]);
  }
  release.resolve();
  assert.deepEqual(
    (await calls).map(({ text }) => text),
    Array(4).fill("late"),
  );
});
