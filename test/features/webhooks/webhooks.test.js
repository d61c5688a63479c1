import assert from "node:assert/strict";
import { createHmac } from "node:crypto";
import { test } from "node:test";
import { Webhook } from "standardwebhooks";
import { pruneEvents, placeEvents } from "#weir/events/log.js";
import { retryAfterMs } from "#weir/features/webhooks/retry-after.js";
import { S, tokens, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { startReceiver } from "../../support/receiver.js";
import { signal, until } from "../../support/wait.js";

const hmac = (secret, raw) => createHmac("sha256", secret).update(raw).digest("hex");
const secretOf = (bytes) => `whsec_${Buffer.alloc(bytes, 7).toString("base64")}`;

/** A workspace of its own, with one endpoint. */
async function hooked(t, app, id, { answer, ...fields } = {}) {
  const receiver = await startReceiver(t, answer);
  const path = `/v3/workspaces/${id}`;
  await app.post("/v3/workspaces", { id });
  const endpoint = await app.post(`${path}/webhooks`, { url: receiver.url, ...fields });
  const deliveries = async (query = "") =>
    (await app.get(`${path}/webhooks/${endpoint.id}/deliveries?limit=100&${query}`)).operations;
  return {
    ...receiver,
    path,
    endpoint,
    deliveries,
    say: async (content = "Hello.") => (await app.say("mira", content, `${path}/sessions/s`))[0].id,
    ended: (status, count) =>
      until(async () => {
        const found = await deliveries(`status=${status}`);
        return found.length === count && found;
      }),
  };
}

const caughtUp = (app) =>
  until(async () => {
    const behind = await app.db.query(`select from weir.events where position is null union all
      select from weir.event_cursors, weir.event_log where position < last_position`);
    return behind.length === 0;
  });

test("Retry-After is read as seconds or as a date, up to an hour", (t) => {
  t.mock.method(Date, "now", () => Date.parse("2030-01-01T00:00:00Z"));
  for (const [header, seconds] of [
    ["120", 120],
    ["1.5", 1.5],
    ["Tue, 01 Jan 2030 00:05:00 GMT", 300],
    ["Wed, 02 Jan 2030 00:00:00 GMT", 3600],
    ["9".repeat(400), 3600],
    ...[undefined, "", "0", "-5", "soon", "Mon, 31 Dec 2029 23:00:00 GMT"].map((header) => [header, 0]),
  ])
    assert.equal(retryAfterMs(header), seconds * 1000, header);
});

test("webhooks", async (t) => {
  const app = await startApp(t, {
    WEBHOOK_RETRY_BASE_SECONDS: 0.01,
    WEBHOOK_MAX_ATTEMPTS: 3,
    WEBHOOK_MAX_WORKSPACE_LIMIT: 3,
  });

  await t.test("endpoints are added once, changed, listed, limited and deleted", async (t) => {
    const { url, port, path, endpoint } = await hooked(t, app, "routes");
    const add = (body, at = path) => app.send("POST", `${at}/webhooks`, body);
    const { secret, ...shown } = endpoint;
    assert.match(secret, /^whsec_/);
    assert.deepEqual(shown.event_types, ["queue.empty"]);
    const again = await add({ url });
    assert.deepEqual([again.status, again.body], [200, shown]);
    assert.deepEqual((await app.get(`${path}/webhooks`)).items, [shown]);
    assert.deepEqual((await add({ url, event_types: ["lagging"] })).body, { ...shown, event_types: ["lagging"] });

    for (const bytes of [24, 25, 26, 63, 64]) assert.equal((await add({ url, secret: secretOf(bytes) })).status, 200);
    const badUrls = ["nonsense", `ftp://127.0.0.1:${port}`, `http://localhost:${port}`, `${url}/${"é".repeat(500)}`];
    for (const bad of [
      ...badUrls.map((url) => ({ url })),
      ...["plain", secretOf(23), secretOf(65)].map((secret) => ({ url, secret })),
      { url, event_types: [] },
      { url, event_types: ["nothing"] },
    ])
      assert.equal((await add(bad)).status, 422, JSON.stringify(bad));
    assert.equal((await add({ url }, "/v3/workspaces/unknown")).status, 404);

    const racing = await Promise.all([1, 2, 3, 4].map((n) => add({ url: `${url}/${n}` })));
    assert.deepEqual(racing.map(({ status }) => status).sort(), [201, 201, 409, 409]);
    assert.equal((await app.send("DELETE", `/v3/workspaces/unknown/webhooks/${endpoint.id}`)).status, 404);
    assert.equal((await app.send("DELETE", `${path}/webhooks/${endpoint.id}`)).status, 204);
    assert.equal((await app.send("GET", `${path}/webhooks/${endpoint.id}/deliveries`)).status, 404);
  });

  await t.test("queue.empty comes only once a unit is empty, in Honcho's form and signed twice", async (t) => {
    const hook = await hooked(t, app, "w");
    await app.say("mira", [tokens(1024), "I live in Ghent."], S);
    await app.quiet();
    await caughtUp(app);
    assert.deepEqual(await hook.deliveries(), []);
    await app.post(`${W}/queue/flush`);
    const [{ raw, body, headers }] = await hook.received(1);
    assert.match(body.timestamp, /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/);
    const data = `{"observed":"mira","observer":"mira","queue_type":"representation","session_id":"s","workspace_id":"w"}`;
    assert.equal(raw, `{"data":${data},"timestamp":"${body.timestamp}","type":"queue.empty"}`);
    assert.deepEqual(new Webhook(hook.endpoint.secret).verify(raw, headers), body);
    assert.throws(() => new Webhook(secretOf(32)).verify(raw, headers));
    assert.equal(headers["x-honcho-signature"], hmac(hook.endpoint.secret, raw));
    const [delivery] = await hook.ended("completed", 1);
    assert.deepEqual([delivery.task_payload.type, delivery.result_metadata], ["queue.empty", { status: 204 }]);

    await app.say("mira", Array(18).fill("Yes."), S);
    const { queue_type, observer, observed } = (await hook.received(2))[1].body.data;
    assert.deepEqual([queue_type, observer, observed], ["summary", null, null]);
  });

  await t.test("a failed delivery is tried again under its id, ahead of later ones", async (t) => {
    const statuses = [500, 302];
    const posted = signal();
    const answer = () => posted.then(() => statuses.shift() ?? 200);
    const hook = await hooked(t, app, "retry", { event_types: ["captured"], answer });
    const [first, second] = [await hook.say(), await hook.say()];
    await caughtUp(app);
    posted.resolve();
    await hook.ended("completed", 2);
    assert.deepEqual(
      hook.calls.map(({ body }) => body.data.message_ids[0]),
      [first, first, first, second],
    );
    const ids = hook.calls.map(({ headers }) => headers["webhook-id"]);
    assert.deepEqual(
      ids.map((id) => id === ids[0]),
      [true, true, true, false],
    );
  });

  await t.test("the signed time is that of sending, however old the event", async (t) => {
    const hook = await hooked(t, app, "late");
    await app.post(`${hook.path}/queue/pause`, { task_type: "webhook" });
    await app.get(`${hook.path}/webhooks/test`);
    await app.db.query(`update weir.queue_items set payload = payload || '{"timestamp": "2021-03-01T09:00:00Z"}'
                        where workspace_id = 'late'`);
    await app.post(`${hook.path}/queue/resume`);
    const [{ raw, headers }] = await hook.received(1);
    const verify = (given) => new Webhook(hook.endpoint.secret).verify(raw, { ...headers, ...given });
    assert.equal(verify().timestamp, "2021-03-01T09:00:00Z");
    assert.throws(
      () => verify({ "webhook-timestamp": String(headers["webhook-timestamp"] - 1) }),
      /No matching signature/,
    );
  });

  await t.test("a final failure causes no delivery, shows no secret, and can be retried", async (t) => {
    let status = 503;
    const hook = await hooked(t, app, "down", { event_types: ["*"], answer: () => status });
    const secret = secretOf(32);
    await app.post(`${hook.path}/webhooks`, { url: hook.url.replace("//", "//app:open%20sesame@"), secret });
    assert.equal(await app.get(`${hook.path}/webhooks/test`), null);
    const [failed] = await hook.ended("failed", 1);
    await caughtUp(app);
    assert.deepEqual([failed.error_message, hook.calls.length], ["The endpoint answered 503", 3]);
    assert.equal((await hook.deliveries()).length, 1);

    const login = Buffer.from("app:open sesame").toString("base64");
    const [{ raw, headers }] = hook.calls;
    assert.equal(headers.authorization, `Basic ${login}`);
    const { type, data } = new Webhook(secret).verify(raw, headers);
    assert.deepEqual([type, data], ["test.event", { workspace_id: "down" }]);
    const visible = JSON.stringify([app.logs, failed, await app.get(`${hook.path}/webhooks`)]);
    for (const hidden of ["sesame", login, "whsec_"]) assert.ok(!visible.includes(hidden), hidden);

    status = 200;
    await app.post(`${hook.path}/operations/${failed.id}/retry`);
    await hook.ended("completed", 1);
  });

  await t.test("Retry-After holds the delivery, and the next if that one is given up", async (t) => {
    const answer = (_, response) => void response.writeHead(429, { "retry-after": "120" }).end();
    const hook = await hooked(t, app, "busy", { answer });
    const heldFor = (error) =>
      until(async () => {
        const [unit] = await app.db.query(
          `select extract(epoch from held_until - now())::int as seconds from weir.queue_units
           where workspace_id = 'busy' and hold_reason = 'backoff' and last_error like $1`,
          [error],
        );
        return unit?.seconds;
      });
    const isAsAsked = (seconds) => seconds > 60 && seconds <= 120;
    await app.get(`${hook.path}/webhooks/test`);
    assert.ok(isAsAsked(await heldFor("%answered 429")));

    const [first] = await hook.deliveries();
    await app.delete(`${hook.path}/operations/${first.id}`);
    await app.get(`${hook.path}/webhooks/test`);
    assert.ok(isAsAsked(await heldFor("%Retry-After")));
    const [second] = await hook.deliveries();
    assert.deepEqual([hook.calls.length, second.retry_count], [1, 0]);
  });

  await t.test("a delivery is sent again once its Retry-After has passed", async (t) => {
    const statuses = [503];
    const answer = (_, response) => void response.writeHead(statuses.shift() ?? 200, { "retry-after": "0.05" }).end();
    const hook = await hooked(t, app, "brief", { answer });
    await app.get(`${hook.path}/webhooks/test`);
    await hook.ended("completed", 1);
    assert.equal(hook.calls.length, 2);
  });

  await t.test("410 disables an endpoint until its URL is posted again", async (t) => {
    const queued = signal();
    let status = 410;
    const hook = await hooked(t, app, "gone", { event_types: ["captured"], answer: () => queued.then(() => status) });
    const [first] = [await hook.say(), await hook.say()];
    await caughtUp(app);
    queued.resolve();
    const failed = await hook.ended("failed", 2);
    for (const { error_message } of failed) assert.match(error_message, /410 and is disabled: post its URL again/);
    assert.match((await app.get(`${hook.path}/webhooks`)).items[0].disabled_at, /^\d{4}-.+Z$/);
    assert.ok(app.logs.some(({ level, endpoint }) => level === "warn" && endpoint === hook.endpoint.id));
    await hook.say();
    await caughtUp(app);
    assert.deepEqual([hook.calls.length, (await hook.deliveries()).length], [1, 2]);

    status = 200;
    const { id, disabled_at } = await app.post(`${hook.path}/webhooks`, { url: hook.url });
    assert.deepEqual([id, disabled_at], [hook.endpoint.id, null]);
    await app.post(`${hook.path}/operations/${failed[1].id}/retry`);
    const later = await hook.say();
    await hook.ended("completed", 2);
    const events = hook.calls.map(({ raw, headers }) => new Webhook(hook.endpoint.secret).verify(raw, headers));
    assert.deepEqual(
      events.flatMap(({ data }) => data.message_ids),
      [first, first, later],
    );
  });

  await t.test("a replaced secret signs too until its overlap ends", async (t) => {
    const hook = await hooked(t, app, "rotate");
    const [a, b, c] = [hook.endpoint.secret, secretOf(30), secretOf(31)];
    async function signsWith(...secrets) {
      hook.calls.length = 0;
      await app.get(`${hook.path}/webhooks/test`);
      const [{ raw, headers }] = await hook.received(1);
      assert.equal(headers["webhook-signature"].split(" ").length, secrets.length);
      for (const secret of secrets) assert.equal(new Webhook(secret).verify(raw, headers).type, "test.event");
      assert.equal(headers["x-honcho-signature"], hmac(secrets[0], raw));
    }
    const save = (secret) => app.post(`${hook.path}/webhooks`, { url: hook.url, secret });
    for (const secret of [b, b, undefined]) await save(secret);
    await signsWith(b, a);
    await save(c);
    await signsWith(c, b, a);
    await save(b);
    await signsWith(b, c, a);
    await app.db
      .query(`update weir.webhook_endpoints set old_secrets = jsonb_set(old_secrets, '{1,until}', to_jsonb(now()))
                        where workspace_id = 'rotate'`);
    await signsWith(b, c);
    const many = Array.from({ length: 12 }, (_, n) => secretOf(40 + n));
    for (const secret of many) await save(secret);
    await signsWith(...many.slice(1).reverse());
  });

  await t.test("a destination that is no longer allowed fails at once", async (t) => {
    const hook = await hooked(t, app, "refused");
    await app.db.query("update weir.webhook_endpoints set url = $1 where workspace_id = 'refused'", [
      `http://localhost:${hook.port}/`,
    ]);
    await app.get(`${hook.path}/webhooks/test`);
    const [{ retry_count, error_message }] = await hook.ended("failed", 1);
    assert.deepEqual([retry_count, error_message, hook.calls], [1, "localhost is not in WEBHOOK_ALLOWED_HOSTS", []]);
  });

  for (const what of ["endpoint", "workspace"]) {
    await t.test(`deleting the ${what} withdraws its deliveries, also one under way`, async (t) => {
      const aborted = signal();
      const hook = await hooked(t, app, what, { answer: (_, response) => void response.on("close", aborted.resolve) });
      for (let n = 0; n < 3; n++) await app.get(`${hook.path}/webhooks/test`);
      await hook.received(1);
      await app.delete(what === "endpoint" ? `${hook.path}/webhooks/${hook.endpoint.id}` : hook.path);
      const left = "select from weir.queue_items where workspace_id = $1 and payload ? 'endpoint_id'";
      assert.deepEqual(await app.db.query(left, [what]), []);
      await aborted;
      const endpoints = "select from weir.webhook_endpoints where workspace_id = $1";
      await until(async () => (await app.db.query(endpoints, [what])).length === 0);
      assert.equal(hook.calls.length, 1);
    });
  }
});

test("events wait for workers, who deliver each once and in order", async (t) => {
  const api = await startApp(t, { worker: false });
  await api.say("mira", "Before any endpoint.");
  const early = await hooked(t, api, "w", { event_types: ["captured"] });
  const sent = [await early.say()];
  const late = await hooked(t, api, "w", { event_types: ["captured"] });
  for (let n = 0; n < 5; n++) sent.push(await early.say());
  await api.say("mira", "Elsewhere.", "/v3/workspaces/other/sessions/s");
  await placeEvents(api.db, 1000);
  await pruneEvents(api.db, 0, 1000);

  const settings = { DATABASE_URL: api.databaseUrl, WEBHOOK_SECRET: "shared", WEBHOOK_MAX_AGE_SECONDS: 0 };
  await Promise.all([startApp(t, settings), startApp(t, settings)]);
  for (let n = 0; n < 15; n++) sent.push(await early.say());
  await caughtUp(api);
  for (const [hook, expected] of [
    [early, sent],
    [late, sent.slice(1)],
  ]) {
    await hook.ended("completed", expected.length);
    assert.equal((await hook.deliveries()).length, expected.length);
    assert.deepEqual(
      hook.calls.flatMap(({ body }) => body.data.message_ids),
      expected,
    );
  }
  const [{ raw, headers }] = early.calls;
  assert.equal(headers["x-honcho-signature"], hmac("shared", raw));
  assert.ok((await pruneEvents(api.db, 0, 1000)) > 0);

  const dead = await hooked(t, api, "dead", { answer: () => 500 });
  await api.get(`${dead.path}/webhooks/test`);
  await dead.ended("failed", 1);
  assert.equal(dead.calls.length, 1, "an event past the age limit gets one attempt");

  for (const { path, endpoint } of [early, late, dead]) await api.delete(`${path}/webhooks/${endpoint.id}`);
  await early.say();
  await until(async () => (await api.db.query("select from weir.event_cursors")).length === 0, "the cursor to go");
});
