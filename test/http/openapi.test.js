import assert from "node:assert/strict";
import { test } from "node:test";
import { openApiDocument } from "#weir/http/openapi.js";
import { api, routes } from "#weir/features/api.js";
import { S, W } from "../support/api.js";
import { startApp } from "../support/app.js";
import { assertDescribed, operations, spec } from "../support/spec.js";

test("openapi.yaml is up to date", () => {
  assert.deepEqual(spec, JSON.parse(JSON.stringify(openApiDocument(api))), "Run `npm run generate`");
});

test("every route is in openapi.yaml, under an id of its own", () => {
  assert.deepEqual(
    operations.map(({ method, path, operationId }) => `${method} ${path} ${operationId}`).sort(),
    routes.map(({ method, path, id }) => `${method.toUpperCase()} ${path} ${id}`).sort(),
  );
  assert.equal(new Set(routes.map(({ id }) => id)).size, routes.length);
  assert.deepEqual(spec.servers, [{ url: "/" }]);
});

test("openapi.yaml gives the defaults of query parameters", () => {
  const { parameters } = operations.find(({ operationId }) => operationId === "listMessages");
  const defaults = parameters.filter((given) => given.in === "query").map(({ name, schema }) => [name, schema.default]);
  assert.deepEqual(Object.fromEntries(defaults), { page: 1, size: 50, reverse: false });
});

test("a reply that differs from openapi.yaml fails the test that gets it", () => {
  const headers = new Headers({ "content-type": "application/json" });
  const check = (status, body) => assertDescribed("GET", "/health", { status, headers, body });
  check(200, { status: "ok" });
  assert.throws(() => check(200, {}));
  assert.throws(() => check(200, { status: "ok", extra: 1 }));
  assert.throws(() => check(500, { detail: "" }));
});

test("routing", async (t) => {
  const app = await startApp(t, { worker: false });

  await t.test("/openapi.json equals openapi.yaml", async () => {
    assert.deepEqual(await app.get("/openapi.json"), spec);
  });

  await t.test("an unknown path gets 404, and an unknown method 405", async () => {
    for (const path of ["/v3/nothing", "/v3/nothing/", "/HEALTH", "//localhost/", "/health//"]) {
      const { status, body } = await app.send("GET", path);
      assert.deepEqual([status, body], [404, { detail: "No such route" }], path);
    }
    for (const method of ["POST", "PROPFIND"]) {
      const { status, headers, body } = await app.send(method, "/health");
      assert.deepEqual([status, body.detail], [405, `This route does not take ${method}`]);
      assert.match(headers.get("allow"), /GET/);
    }
  });

  await t.test("a trailing slash is redirected to the bare path, with its query", async () => {
    for (const [method, path] of [
      ["GET", "/health"],
      ["POST", "/v3/workspaces"],
      ["PUT", W],
      ["POST", `${S}/messages/list`],
    ]) {
      const { status, headers } = await app.send(method, `${path}/?size=1`);
      assert.deepEqual([status, headers.get("location")], [307, `${path}?size=1`]);
    }
  });

  await t.test("messages are taken directly with a trailing slash", async () => {
    const reply = await fetch(`${app.url}${S}/messages/`, {
      method: "POST",
      redirect: "manual",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ messages: [{ peer_id: "ada", content: "Hello" }] }),
    });
    assert.equal(reply.status, 201);
    assert.deepEqual(await reply.json(), (await app.post(`${S}/messages/list`)).items);
  });
});
