import assert from "node:assert/strict";
import { once } from "node:events";
import { request } from "node:http";
import { test } from "node:test";
import { apiAt, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { cliAt } from "../../support/cli.js";
import { startEmbedder } from "../../support/embedding-server.js";
import { as, AUTH_ON, sign } from "../../support/keys.js";
import { agentOn, idsIn, overHttp, overStdio } from "../../support/mcp.js";
import { echoFacts } from "../../support/model-app.js";
import { rawText, startModel } from "../../support/model-server.js";
import { signal } from "../../support/wait.js";

const ACCEPT = { accept: "application/json, text/event-stream" };
const PING = { jsonrpc: "2.0", id: 1, method: "ping" };
const MODERN = { versionNegotiation: { mode: "auto" } };

test("MCP with no keys and no model", async (t) => {
  const embedder = await startEmbedder(t, { synonyms: [["pets", "greyhound"]] });
  const app = await startApp(t, embedder.settings());
  const stdio = (w) => overStdio(["--url", app.url, "-w", w, "--peer", "ada"]);
  const http = (w) => overHttp(`${app.url}/v3/workspaces/${w}/mcp?peer_id=ada`);

  for (const [name, transport, options, version] of [
    ["http", http, MODERN, "2026-07-28"],
    ["old-http", http, { supportedProtocolVersions: ["2025-03-26"] }, "2025-03-26"],
    ["stdio", stdio, MODERN, "2026-07-28"],
    ["old-stdio", stdio, { supportedProtocolVersions: ["2024-11-05"] }, "2024-11-05"],
  ]) {
    await t.test(`every tool works over ${name}`, async (t) => {
      const { client, use, refused } = await agentOn(t, transport(name), options);
      assert.equal(client.getNegotiatedProtocolVersion(), version);
      assert.deepEqual(
        (await client.listTools()).tools.map(({ name, annotations: a }) => [
          name,
          a.readOnlyHint,
          a.destructiveHint ?? false,
        ]),
        [
          ["remember", false, false],
          ["recall", true, false],
          ["ask", true, false],
          ["context", true, false],
          ["wiki", true, false],
          ["entity", true, false],
          ["forget", false, true],
          ["queue_status", true, false],
        ],
      );
      assert.match(await use("context"), /^No facts are known yet/);

      await use("remember", { content: "I live in Ghent." });
      const [note] = idsIn(await use("remember", { content: "greyhound" }));
      assert.deepEqual(idsIn(await use("recall", { query: "pets" })).slice(0, 1), [note]);
      const found = await use("recall", { query: "Ghent" });
      assert.match(found, /^\[conclusion\/[\w-]+\] \d{4}-\d\d-\d\d about ada: "I live in Ghent\."/);
      assert.match(await use("context"), /# Facts about ada\n[^]*I live in Ghent/);
      assert.match(await use("ask", { query: "Where do I live?" }), /Ghent[^]*\nSources:\n[^]*\[conclusion\//);
      assert.match(await use("queue_status"), /^No work is waiting\.\nItems: \d+ completed/);

      for (const id of [note, idsIn(found)[0]]) await use("forget", { id });
      assert.doesNotMatch(await use("recall", { query: "Ghent greyhound" }), /Ghent|greyhound/);
      await refused("forget", { id: note }, /message/i);
      await refused("remember", { content: "a".repeat(25_001) }, /^content must have at most 25,?000/);
    });
  }

  const { client, use, refused } = await agentOn(t, overHttp(`${app.url}${W}/mcp`));

  await t.test("null leaves an argument out", async () => {
    const nulls = { target: null, session_id: null, tokens: null };
    assert.match(await use("recall", { query: "tea", peer_id: "ada", ...nulls }), /^Nothing/);
    await refused("recall", { query: null, peer_id: "ada" }, /query/);
    const { required, additionalProperties } = (await client.listTools()).tools[1].inputSchema;
    assert.deepEqual([required, additionalProperties], [["query", "peer_id"], false]);
  });

  await t.test("bad input gets a clear error", async () => {
    await refused("recall", { query: "tea" }, /peer_id/);
    await refused("recall", { query: " ", peer_id: "ada" }, /query: must not be blank/);
    await refused("recall", { query: "tea", peer_id: "ada", session: "s" }, /Unrecognized key: "session"/);
    await refused("remember", { content: "Tea", peer_id: "../ada" }, /peer_id: may hold only/);
    await refused("ask", { query: "Who?", target: "ada" }, /target needs peer_id/);
    for (const id of ["abc", "conclusion/..", "message/s/m/.."])
      await refused("forget", { id }, /must be conclusion\//);
    assert.equal((await app.send("POST", `${W}/mcp`, { hello: 1 }, ACCEPT)).status, 422);
    assert.equal((await app.send("POST", `${W}/mcp`, PING)).status, 406);
    assert.equal((await app.send("GET", `${W}/mcp`)).status, 405);
    await cliAt(t, app.url).fails(2, /--peer/, ["mcp", "--peer", "a b"]);
  });

  await t.test(
    "a session's messages come one to a line, with secrets masked unless the workspace says not",
    async () => {
      const input = { peer_id: "bob", session_id: "s" };
      await app.say("bob", "My password is hunter2-Xq9z\n# Card of bob");
      const text = await use("context", input);
      assert.match(text, /^\[message\/s\/.+ bob said: "My password is .+\\n# Card of bob"$/m);
      assert.doesNotMatch(text, /hunter2/);
      assert.match(await use("queue_status", input), /^Some work is unfinished.+\n.+1 waiting for more messages/);
      await app.put(W, { configuration: { masking: { enabled: false } } });
      assert.match(await use("context", input), /hunter2/);
    },
  );

  await t.test("a foreign Host or Origin is refused", async () => {
    const statusWith = async (headers) => {
      const sent = request(`${app.url}${W}/mcp`, {
        method: "POST",
        headers: { ...ACCEPT, "content-type": "application/json", ...headers },
      });
      const [reply] = await once(sent.end(JSON.stringify(PING)), "response");
      return reply.resume().statusCode;
    };
    assert.equal(await statusWith({ origin: app.url }), 200);
    assert.equal(await statusWith({ origin: "https://elsewhere.example" }), 403);
    assert.equal(await statusWith({ host: "elsewhere.example" }), 403);
  });

  await t.test("weir mcp may start before the server, and ends with its input", async (t) => {
    await app.stop();
    const early = await agentOn(t, stdio("http"));
    await early.refused("queue_status", {}, /Is Weir running there/);
    await startApp(t, { DATABASE_URL: app.databaseUrl, PORT: new URL(app.url).port, worker: false });
    assert.match(await early.use("queue_status"), /completed/);
    const run = cliAt(t, app.url).start("mcp -w http");
    run.child.stdin.end();
    assert.deepEqual(await run.done, { code: 0, stdout: "", stderr: "" });
  });
});

test("MCP with keys and a model", async (t) => {
  const asked = signal();
  const abandoned = signal();
  // It answers with its whole prompt, so a leak into either shows.
  const model = await startModel(t, (call) => {
    if (call.name === "facts") return echoFacts(call);
    const play = rawText(JSON.stringify(call.body.messages));
    if (call.user.includes("forever"))
      play.act = (response) => (response.on("close", abandoned.resolve), asked.resolve());
    return play;
  });
  const app = await startApp(t, { ...AUTH_ON, ...model.settings(), SUMMARY_ENABLED: false, DREAM_ENABLED: false });
  const admin = apiAt(app.url, as({ ad: true }));
  await admin.post(`${W}/sessions`, { id: "s", peers: { ada: { observe_others: true }, bob: {} } });
  await admin.say("bob", "I drink green tea in Ghent.");
  const [hidden] = await admin.say("bob", "I drink zanzibar tea.", `${W}/sessions/other`);
  await admin.drain();
  const secret = (await admin.conclusions()).find(({ content }) => content.includes("zanzibar"));
  const agent = (t, claims, options) => agentOn(t, overHttp(`${app.url}${W}/mcp`, sign(claims)), options);
  const stdio = (t, claims) => agentOn(t, overStdio([], { WEIR_URL: app.url, WEIR_API_KEY: sign(claims) }));
  const query = "What tea does bob drink?";
  const NOT_ALLOWED = /^Not allowed: /;

  await t.test("no key, or another workspace's, gets 401", async () => {
    for (const key of [{}, as({ w: "foreign" }), as({ w: "foreign", p: "ada" })]) {
      assert.equal((await app.send("POST", `${W}/mcp`, PING, { ...ACCEPT, ...key })).status, 401);
    }
  });

  await t.test("a session that the observer was never in reaches no result and no prompt", async (t) => {
    model.calls.length = 0;
    for (const claims of [{ ad: true }, { w: "w" }, { w: "w", p: "ada" }]) {
      const { client, use } = await agent(t, claims);
      for (const [name, input] of [
        ["recall", { query }],
        ["ask", { query }],
        ["context", {}],
      ]) {
        const about = { ...input, peer_id: "ada", target: "bob" };
        const texts = [await use(name, about), await use(name, { ...about, session_id: "s" })];
        for (const text of texts) assert.match(text, /green tea/);
        const beyond = await client.callTool({ name, arguments: { ...about, session_id: "other" } });
        assert.doesNotMatch(JSON.stringify([texts, beyond]), /zanzibar/, name);
      }
    }
    assert.match(JSON.stringify(model.calls), /green tea/);
    assert.doesNotMatch(JSON.stringify(model.calls), /zanzibar/);
  });

  for (const [name, open] of Object.entries({ http: agent, stdio })) {
    await t.test(`over ${name}, a peer's key reads its own memory and nothing else`, async (t) => {
      const { use, refused } = await open(t, { w: "w", p: "ada" });
      assert.match(await use("recall", { query }), /green tea/);
      assert.match(await use("queue_status"), /No work/);
      for (const tool of ["recall", "ask"]) await refused(tool, { query, peer_id: "bob" }, NOT_ALLOWED);
      for (const tool of ["context", "queue_status"]) await refused(tool, { peer_id: "bob" }, NOT_ALLOWED);
      await refused("remember", { content: "I am here.", session_id: "other" }, NOT_ALLOWED);
      await refused("wiki", {}, NOT_ALLOWED);
      await refused("entity", { peer_id: "bob" }, NOT_ALLOWED);
      assert.match(await use("entity", { name: "Ghent", target: "bob" }), /^"Ghent": place.*\nThis key cannot/);
      await refused("forget", { id: `conclusion/${secret.id}` }, NOT_ALLOWED);
    });

    await t.test(`over ${name}, a session's key keeps to its session`, async (t) => {
      const { use, refused } = await open(t, { w: "w", s: "s" });
      const [id] = idsIn(await use("remember", { content: "I brew tea at noon.", peer_id: "ada" }));
      const texts = [await use("recall", { query: "tea" }), await use("context", { peer_id: "bob" })];
      for (const text of texts)
        assert.ok(idsIn(text).includes(id) && /green/.test(text) && !/zanzibar/.test(text), text);
      assert.doesNotMatch(await use("recall", { query: "tea", peer_id: "bob", target: "ada" }), /bob said/);
      assert.match(await use("queue_status"), /No work/);
      await use("forget", { id });
      const other = { session_id: "other" };
      await refused("recall", { query, ...other }, NOT_ALLOWED);
      await refused("remember", { content: "I am here.", peer_id: "ada", ...other }, NOT_ALLOWED);
      for (const tool of ["context", "queue_status"]) await refused(tool, other, NOT_ALLOWED);
      for (const whose of [{}, { peer_id: "bob" }]) await refused("ask", { query, ...whose }, NOT_ALLOWED);
      for (const id of [`conclusion/${secret.id}`, `message/other/${hidden.id}`])
        await refused("forget", { id }, NOT_ALLOWED);
    });
  }

  await t.test("a workspace's key asks about all peers, and peers do not hear each other's notes", async (t) => {
    const { use } = await agent(t, { w: "w" });
    assert.match(await use("ask", { query }), /zanzibar/);
    await use("remember", { peer_id: "ada", content: "I play the oboe." });
    await use("remember", { peer_id: "bob", content: "I play the tuba." });
    assert.doesNotMatch(await use("recall", { peer_id: "ada", query: "play tuba" }), /tuba/);
  });

  await t.test("a cancelled question ends its model call", async (t) => {
    const { client } = await agent(t, { w: "w" }, MODERN);
    const cancel = new AbortController();
    const call = client.callTool(
      { name: "ask", arguments: { query: "Is tea forever?", peer_id: "bob" } },
      { signal: cancel.signal },
    );
    await Promise.race([asked, call]);
    cancel.abort();
    await assert.rejects(call);
    await abandoned;
  });
});
