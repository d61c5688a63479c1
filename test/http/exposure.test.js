import assert from "node:assert/strict";
import { once } from "node:events";
import { get } from "node:http";
import { test } from "node:test";
import { checkAccess } from "#weir/core/settings/access.js";
import { loadSettings } from "#weir/core/settings/load.js";
import { W } from "../support/api.js";
import { asEnvironment, startApp } from "../support/app.js";
import { as, AUTH_ON } from "../support/keys.js";

const STATUS = `${W}/queue/status`;
const PAGE = "https://app.example";
const check = (settings) => checkAccess(loadSettings(asEnvironment(settings)).settings);

/** Not by fetch, which will not send a Host of the caller's choice. */
async function statusOf(app, headers, path = STATUS) {
  const [reply] = await once(get(app.url + path, { headers }), "response");
  return reply.resume().statusCode;
}

test("with auth off, listening beyond loopback takes an explicit setting", () => {
  for (const HOST of ["127.0.0.1", "127.0.0.2", "::1", "localhost"]) assert.deepEqual(check({ HOST }), []);
  for (const HOST of ["0.0.0.0", "::", "0", "192.0.2.1", "127.0.0.1.example"]) {
    assert.throws(() => check({ HOST }), /AUTH_USE_AUTH=true .* WEIR_ALLOW_UNAUTHENTICATED=true/);
    assert.match(check({ HOST, WEIR_ALLOW_UNAUTHENTICATED: true })[0], /auth is off/);
    assert.deepEqual(check({ HOST, ...AUTH_ON }), []);
  }
});

test("a missing secret stops the start, and a short one gets a warning", async (t) => {
  await assert.rejects(startApp(t, { AUTH_USE_AUTH: true }), /AUTH_JWT_SECRET is not set/);
  assert.match(check({ ...AUTH_ON, AUTH_JWT_SECRET: "short" })[0], /fewer than 32 bytes/);
});

test("hosts and origins that could never match, or would open everything, are refused", () => {
  for (const WEIR_CORS_ORIGINS of ["app.example", `${PAGE}/path`, "https://*.example", "null"]) {
    assert.throws(() => check({ WEIR_CORS_ORIGINS }), /WEIR_CORS_ORIGINS must be origins/);
  }
  assert.throws(() => check({ WEIR_ALLOWED_HOSTS: PAGE }), /WEIR_ALLOWED_HOSTS must be host names/);
  assert.throws(() => check({ WEIR_CORS_ORIGINS: "*" }), /every web page/);
});

test("with auth off", async (t) => {
  const settings = { WEIR_ALLOWED_HOSTS: "weir, Weir.Example", WEIR_CORS_ORIGINS: `${PAGE}:443/` };
  const app = await startApp(t, { ...settings, worker: false });

  await t.test("a foreign Host is refused, except by /health", async () => {
    for (const host of ["localhost:1", "127.0.0.1", "[::1]:8000", "weir:8000", "WEIR.example"]) {
      assert.equal(await statusOf(app, { host }), 200, host);
    }
    for (const host of ["other.example", "localhost.example", "127.0.0.1.example", "a@localhost", "192.0.2.1"]) {
      assert.equal(await statusOf(app, { host, "x-forwarded-host": "localhost" }), 403, host);
      assert.equal(await statusOf(app, { host }, "/docs"), 403);
      assert.equal(await statusOf(app, { host }, "/health"), 200);
    }
  });

  await t.test("a foreign Origin is refused, and the server's own passes", async () => {
    for (const origin of ["https://other.example", "null", "http://127.0.0.1:1", "http://app.example"]) {
      const { status, headers } = await app.send("POST", `${W}/queue/flush`, undefined, { origin });
      assert.deepEqual([status, headers.get("access-control-allow-origin")], [403, null], origin);
    }
    assert.equal(await statusOf(app, { origin: app.url }), 200);
    assert.equal(await statusOf(app, { host: "weir.example", origin: "https://weir.example" }), 200);
  });

  await t.test("a listed origin may read replies", async () => {
    const { status, headers } = await app.send("GET", STATUS, undefined, { origin: PAGE });
    assert.deepEqual([status, headers.get("access-control-allow-origin"), headers.get("vary")], [200, PAGE, "Origin"]);
  });

  await t.test("keys are ignored, and none are made", async () => {
    assert.equal(await statusOf(app, { authorization: "Bearer anything" }), 200);
    assert.equal((await app.send("POST", "/v3/keys?workspace_id=w")).status, 405);
  });
});

test("with auth on, any Host passes, and a listed origin gets preflights and can read a refusal", async (t) => {
  const app = await startApp(t, { ...AUTH_ON, WEIR_CORS_ORIGINS: PAGE, worker: false });
  assert.equal(await statusOf(app, { host: "weir.example", ...as({ w: "w" }) }), 200);

  const asked = { "access-control-request-method": "PUT", "access-control-request-headers": "authorization" };
  const preflight = (origin) => fetch(app.url + W, { method: "OPTIONS", headers: { origin, ...asked } });
  const cors = ({ status, headers }, ...names) => [
    status,
    ...names.map((name) => headers.get(`access-control-${name}`)),
  ];
  assert.deepEqual(cors(await preflight(PAGE), "allow-origin", "allow-headers"), [204, PAGE, "authorization"]);
  assert.equal(cors(await preflight("https://other.example"), "allow-origin")[1], null);
  const refusal = await app.send("GET", STATUS, undefined, { origin: PAGE });
  assert.deepEqual(cors(refusal, "allow-origin", "expose-headers", "allow-credentials"), [401, PAGE, "*", null]);
});
