import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";
import { WeirApiError, WeirClient, WeirConnectionError } from "weir-deriver/client";
import { clientTypes } from "../../scripts/lib/client-types.js";
import { startApp } from "../support/app.js";
import { cleanUp } from "../support/clean-up.js";
import { spawnNode } from "../support/process.js";
import { signal } from "../support/wait.js";

const ROOT = new URL("../..", import.meta.url);
const SESSION = "/v3/workspaces/{workspace_id}/sessions/{session_id}";
const read = (path) => readFileSync(new URL(path, ROOT), "utf8");
const from = (...peers) => peers.map((peer_id) => ({ peer_id, content: "I keep bees." }));

async function serve(t, handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  cleanUp(t, () => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

test("the client's types are up to date", async () => {
  assert.ok(
    read("src/client/generated-types.ts") === (await clientTypes(read("openapi.yaml"))),
    "Run `npm run generate`",
  );
});

test("the client loads none of the server's code", async (t) => {
  const hooks = `import { writeSync } from "node:fs";
    export const load = (url, context, next) => (writeSync(1, JSON.stringify({ url }) + "\\n"), next(url, context));`;
  const script = `import { register } from "node:module";
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hooks)}`)});
    await import(${JSON.stringify(import.meta.resolve("weir-deriver/client"))});`;
  const child = spawnNode(t, ["--input-type=module", "--eval", script]);
  assert.equal(await child.exited, 0, child.stderr);
  const folders = child.lines.map(({ url }) => /(node_modules|dist)\/[^/]+/.exec(url)?.[0] ?? url);
  assert.deepEqual([...new Set(folders)].sort(), [
    "dist/client",
    "node_modules/eventsource-parser",
    "node_modules/openapi-fetch",
  ]);
});

test("the client against Weir", async (t) => {
  const app = await startApp(t, { worker: false });
  const weir = new WeirClient({ baseUrl: `${app.url}/` });
  const workspace = weir.workspace("demo");
  const chat = workspace.session("chat");
  const stored = await chat.addMessages(from("a", "b", "c", "d", "e"), { idempotencyKey: "once" });
  await workspace.session("other").addMessages(from("a", "z"));

  await t.test("an idempotency key stores messages once", async () => {
    assert.deepEqual(await chat.addMessages(from("a", "b", "c", "d", "e"), { idempotencyKey: "once" }), stored);
  });

  await t.test("status, of a workspace and of a session", async () => {
    assert.deepEqual(await workspace.queueStatus(), await app.get("/v3/workspaces/demo/queue/status"));
    assert.equal((await workspace.queueStatus({ sender_id: "a" })).pending_stalled_work_units, 2);
    assert.equal((await chat.queueStatus()).pending_work_units, 5);
    assert.equal((await chat.queueStatus({ sender_id: "a" })).pending_work_units, 1);
  });

  await t.test("pages keep their filters and size", async () => {
    const seen = [];
    for (let page = await chat.queueWorkUnits({ size: 2 }); page; page = await page.getNextPage()) {
      assert.deepEqual([page.total, page.representation_batch_max_tokens, page.flush_enabled], [5, 1024, false]);
      seen.push([page.items.length, page.hasNextPage()]);
    }
    assert.deepEqual(seen.flat(), [2, true, 2, true, 1, false]);
  });

  await t.test("iteration covers this page and all later ones", async () => {
    const observed = async (page) => {
      const peers = [];
      for await (const unit of page) peers.push(unit.observed);
      return peers;
    };
    const first = await workspace.queueWorkUnits({ size: 3 });
    const all = await observed(first);
    assert.equal(all.toSorted().join(""), "aabcdez");
    assert.deepEqual(await observed(await workspace.queueWorkUnits({ cursor: first.next_page })), all.slice(3));
    assert.deepEqual(await observed(await workspace.session("none").queueWorkUnits()), []);
  });

  await t.test("any route is called by its path", async () => {
    const path = { workspace_id: "demo", session_id: "chat" };
    const page = await weir.post(`${SESSION}/messages/list`, { params: { path, query: { size: 2 } } });
    assert.deepEqual(page.items, stored.slice(0, 2));
    const session = await weir.put(SESSION, { params: { path }, body: { metadata: { topic: "bees" } } });
    assert.deepEqual(session.metadata, { topic: "bees" });
  });

  await t.test("a body that holds a file is sent as a form", async () => {
    const params = { path: { workspace_id: "files", session_id: "chat" } };
    const body = { file: new File(["I keep bees."], "note.txt"), peer_id: "a", metadata: '{"kind": "note"}' };
    const [message] = await weir.post(`${SESSION}/messages/upload`, { params, body });
    assert.deepEqual([message.content, message.peer_id, message.metadata.kind], ["I keep bees.", "a", "note"]);
  });

  await t.test("a refusal throws its status and detail", async () => {
    await assert.rejects(workspace.queueWorkUnits({ cursor: "damaged" }), { status: 400, detail: /cursor/ });
    const error = await chat.addMessages([{ content: "Hi" }]).catch((thrown) => thrown);
    assert.ok(error instanceof WeirApiError);
    assert.deepEqual(error.detail[0].loc, ["body", "messages", 0, "peer_id"]);
    assert.equal(error.message, "422: body.messages.0.peer_id is required");
  });

  await t.test("an id that would widen the request is refused", async () => {
    for (const session_id of ["..", ".", "", undefined]) {
      const params = { path: { workspace_id: "demo", session_id } };
      await assert.rejects(weir.delete(SESSION, { params }), /session_id must be an id/);
    }
    assert.throws(() => workspace.session(""), /cannot be empty/);
  });
});

test("the base URL is required, and a bad key is not quoted", () => {
  assert.throws(() => new WeirClient(), /baseUrl/);
  for (const baseUrl of ["", "localhost:8000", "http://a:b@127.0.0.1"]) {
    assert.throws(() => new WeirClient({ baseUrl }), /baseUrl/);
  }
  assert.throws(() => new WeirClient({ baseUrl: "http://127.0.0.1", apiKey: "se\ncret" }), {
    message: "apiKey holds characters that no key has",
  });
});

test("the key is sent, and bodies stream both ways", async (t) => {
  const baseUrl = await serve(t, (request, response) => {
    const { authorization, "content-type": type } = request.headers;
    response.write(`${request.url} ${authorization} ${type}`);
    request.resume().on("end", () => response.end());
  });
  const answered = signal();
  const body = ReadableStream.from(
    (async function* () {
      yield Buffer.from("first");
      await answered;
    })(),
  );
  const weir = new WeirClient({ baseUrl: `${baseUrl}/prefix`, apiKey: "key" });
  const reply = (await weir.post("/file", { body, parseAs: "stream" })).getReader();
  assert.equal(Buffer.from((await reply.read()).value).toString(), "/prefix/file Bearer key application/octet-stream");
  answered.resolve();
  assert.ok((await reply.read()).done);
});

test("a proxy's error page, a dropped connection and an abort are told apart", async (t) => {
  const baseUrl = await serve(t, (request, response) => {
    if (request.url === "/health") response.writeHead(502).end("<html>");
    else request.socket.destroy();
  });
  const weir = new WeirClient({ baseUrl });
  await assert.rejects(weir.get("/health"), { name: "WeirApiError", status: 502, detail: "Bad Gateway" });
  await assert.rejects(weir.get("/openapi.json"), WeirConnectionError);
  await assert.rejects(weir.get("/health", { signal: AbortSignal.abort() }), { name: "AbortError" });
});
