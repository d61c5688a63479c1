import assert from "node:assert/strict";
import { test } from "node:test";
import { PATH_EXAMPLES, SCHEMA_EXAMPLES } from "#weir/features/examples.js";
import { startApp } from "../support/app.js";
import { operations, spec } from "../support/spec.js";

// That examples fit their schemas is checked by `npm run lint`.
test("every example belongs to a schema", () => {
  for (const [name, example] of Object.entries(SCHEMA_EXAMPLES)) {
    assert.deepEqual(spec.components.schemas[name]?.examples, [example], name);
  }
});

test("every route of a workspace describes its 404", () => {
  const named = operations.filter(({ path }) => /^\/v3\/workspaces(\/\{|$)/.test(path));
  assert.ok(named.length > 30);
  for (const { operationId, responses } of named)
    assert.match(responses[404].description, /being deleted/, operationId);
});

test("the spec as a reader meets it", async (t) => {
  const app = await startApp(t, { worker: false });

  await t.test("the example requests succeed", async () => {
    await app.post("/v3/workspaces/demo/sessions/chat/messages", SCHEMA_EXAMPLES.MessageBatchCreate);
    let sent = 0;
    for (const { method, path, requestBody } of operations) {
      const schema = requestBody?.content["application/json"]?.schema;
      const example = SCHEMA_EXAMPLES[(schema?.anyOf?.[0] ?? schema)?.$ref?.split("/").at(-1)];
      const url = path.replace(/\{(\w+)\}/g, (whole, name) => PATH_EXAMPLES[name] ?? whole);
      if (!example || url.includes("{")) continue;
      const { status, body } = await app.send(method, url, example);
      assert.ok(status < 300, `${method} ${url}: ${JSON.stringify(body)}`);
      sent++;
    }
    assert.ok(sent > 20);
  });

  await t.test("the longest query that the spec allows is served, and one entry more is refused", async () => {
    const ids = ["chat", ...Array.from({ length: 1000 }, (_, n) => String(n).padStart(512, "s"))];
    const context = (sessions) => {
      const query = sessions.map((id) => `sessions=${id}`).join("&");
      return app.send("GET", `/v3/workspaces/demo/sessions/chat/context?peer_target=mira&${query}`);
    };
    assert.equal((await context(ids.slice(0, 1000))).status, 200);
    assert.equal((await context(ids)).status, 422);
  });

  await t.test("/docs serves all that it refers to, and may load nothing else", async () => {
    const page = await fetch(`${app.url}/docs`);
    assert.match(page.headers.get("content-type"), /^text\/html/);
    assert.match(page.headers.get("content-security-policy"), /^default-src 'self';/);
    const types = [];
    for (const [, address] of (await page.text()).matchAll(/(?:src|href)="(?!data:)([^"]+)"/g)) {
      const url = new URL(address, page.url);
      assert.equal(url.origin, app.url);
      const reply = await fetch(url);
      assert.ok(reply.ok && (await reply.text()), address);
      types.push(/css|json|javascript/.exec(reply.headers.get("content-type"))?.[0]);
    }
    assert.deepEqual(types, ["css", "json", "javascript", "javascript"]);
    assert.equal((await fetch(page.url, { headers: { origin: "https://elsewhere.example" } })).status, 403);
  });
});
