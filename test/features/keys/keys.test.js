import assert from "node:assert/strict";
import { once } from "node:events";
import { request } from "node:http";
import { test } from "node:test";
import { S, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { as, AUTH_ON, bearer, SECRET, sign } from "../../support/keys.js";
import { spawnNode, WEIR } from "../../support/process.js";

const claimsOf = (key) => JSON.parse(Buffer.from(key.split(".")[1], "base64url"));
const FUTURE = "2999-01-01T00:00:00Z";

test("keys", async (t) => {
  const app = await startApp(t, { ...AUTH_ON, worker: false });
  const use = (key, path = `${W}/queue/status`) => app.send("GET", path, undefined, bearer(key));
  const create = (query) => app.send("POST", `/v3/keys?${query}`, undefined, as({ ad: true }));

  await t.test("a key expires, by a number or by an ISO time", async () => {
    const now = Date.now() / 1000;
    for (const exp of [now + 60, FUTURE, "2999-01-01T00:00:00.123456+02:00", "2999-01-01T00:00:00", null]) {
      assert.equal((await use(sign({ w: "w", exp }))).status, 200, String(exp));
    }
    for (const exp of [0, now - 1, "2020-01-01T00:00:00Z"]) {
      const { status, body } = await use(sign({ w: "w", exp }));
      assert.deepEqual([status, body.detail], [401, "The key has expired"]);
    }
  });

  await t.test("a key that is damaged, or signed in another way, is refused", async () => {
    const [header, , signature] = sign({ w: "other" }).split(".");
    for (const key of [
      "",
      "nonsense",
      `${header}.${sign({ w: "w" }).split(".")[1]}.${signature}`,
      ...["none", "HS512"].map((alg) => sign({ ad: true }, { alg })),
      ...[{ exp: "soon" }, { exp: "" }, { nbf: FUTURE }, { s: "" }, { p: 1 }].map((odd) => sign({ w: "w", ...odd })),
      ...[{ ad: "false" }, { ad: false }, { ad: true, p: "p" }, { w: ["w"] }].map((claims) => sign(claims)),
    ]) {
      const { status, headers } = await use(key);
      assert.deepEqual([status, headers.get("www-authenticate")], [401, "Bearer"], key);
    }
  });

  await t.test("the docs need no key, and chat needs one to say that it is not supported", async () => {
    const scopes = async (headers) => (await fetch(`${app.url}${W}/scopes`, { method: "POST", headers })).status;
    assert.deepEqual([await scopes({}), await scopes(as({ w: "w", p: "ada" }))], [401, 501]);
    assert.match(await (await fetch(`${app.url}/docs`)).text(), /<title>Weir API/);
  });

  await t.test("a request is refused before its body has arrived", async () => {
    for (const key of [{}, as({ w: "w", s: "other" })]) {
      const headers = { ...key, "content-type": "application/json", "content-length": 1000 };
      const pending = request(`${app.url}${S}/messages`, { method: "POST", headers });
      pending.write("{");
      const [reply] = await once(pending, "response");
      pending.destroy();
      assert.equal(reply.statusCode, 401);
    }
  });

  await t.test("POST /v3/keys makes keys that work, and that expire", async () => {
    const { key } = (await create(`workspace_id=w&session_id=s&expires_at=${FUTURE}`)).body;
    const { w, s, exp } = claimsOf(key);
    assert.deepEqual([w, s, exp], ["w", "s", Date.parse(FUTURE) / 1000]);
    assert.deepEqual([(await use(key, `${S}/summaries`)).status, (await use(key)).status], [200, 401]);
    assert.equal(claimsOf((await create("workspace_id=w&peer_id=ada")).body.key).p, "ada");
    const past = await create("workspace_id=w&expires_at=2020-01-01");
    assert.deepEqual([past.status, past.body.detail[0].loc], [422, ["query", "expires_at"]]);
    for (const secret of [key, SECRET]) assert.ok(!JSON.stringify(app.logs).includes(secret));
  });

  await t.test("a slip in the query gives no wider key", async () => {
    assert.equal((await create("peer_id=ada")).status, 422);
    for (const slip of ["peer_id=", "session_id=", "peerId=ada", "expires_at=", "expires_at=soon"]) {
      assert.equal((await create(`workspace_id=w&${slip}`)).status, 422, slip);
    }
  });

  const weirKey = async (args, env = { AUTH_JWT_SECRET: SECRET }) => {
    const run = spawnNode(t, [WEIR, "key", ...args.split(" ")], env);
    return { code: await run.exited, key: run.stdout.trim(), stderr: run.stderr };
  };

  await t.test("weir key prints a key and nothing else", async () => {
    const [admin, peer] = await Promise.all([weirKey("--admin"), weirKey("--workspace w --peer ada --expires 2h")]);
    assert.deepEqual([admin.code, admin.stderr, (await use(admin.key)).status], [0, "", 200]);
    const { t: issued, exp, ...scope } = claimsOf(peer.key);
    assert.deepEqual([scope, Math.round((exp - Date.parse(issued) / 1000) / 60)], [{ w: "w", p: "ada" }, 120]);
  });

  await t.test("weir key says what is wrong", async () => {
    const cases = [
      ["--peer ada", /--admin, or --workspace/],
      ["--admin --workspace w", /not both/],
      ["--workspace w --peer ", /--peer must not be empty/],
      ["--admin --expires 2020-01-01", /--expires must be/],
      ["--admin", /AUTH_JWT_SECRET is not set/, {}],
    ];
    await Promise.all(
      cases.map(async ([args, message, env]) => {
        const { code, key, stderr } = await weirKey(args, env);
        assert.deepEqual([code, key], [1, ""]);
        assert.match(stderr, message);
      }),
    );
  });
});
