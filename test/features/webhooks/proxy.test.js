import assert from "node:assert/strict";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import https from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { checkedAddresses, RefusedDestination } from "#weir/features/webhooks/guard.js";
import { post } from "#weir/features/webhooks/post.js";
import { W } from "../../support/api.js";
import { cleanUp } from "../../support/clean-up.js";
import { freshDatabase } from "../../support/database.js";
import { startWeir } from "../../support/process.js";
import { listen, startProxy } from "../../support/proxy.js";
import { startReceiver } from "../../support/receiver.js";
import { selfSigned } from "../../support/self-signed.js";
import { until } from "../../support/wait.js";

const answering =
  (...addresses) =>
  (_host, _options, callback) =>
    callback(
      null,
      addresses.map((address) => ({ address, family: address.includes(":") ? 6 : 4 })),
    );

test("a name's addresses are checked for the proxy, unless the host is allowed", async () => {
  const check = (allowed, ...addresses) =>
    checkedAddresses(new URL("https://hook.test"), allowed, answering(...addresses), new AbortController().signal);
  assert.deepEqual(await check(["*"], "2a00::1", "11.0.0.1"), ["11.0.0.1", "2a00::1"]);
  await assert.rejects(check(["*"], "11.0.0.1", "127.0.0.1"), RefusedDestination);
  assert.equal(await check(["hook.test"], "127.0.0.1"), undefined);
});

test("behind a proxy", async (t) => {
  let refusal;
  const proxy = await startProxy(t, { refuse: () => refusal });
  const { port, calls } = await startReceiver(t, ({ path }, response) => {
    if (path !== "/away") return 204;
    response.writeHead(307, { location: `http://other.test:${port}/` }).end();
  });
  function send(url, allowedHosts, options) {
    proxy.asked.length = calls.length = 0;
    const environment = { HTTP_PROXY: proxy.url, HTTPS_PROXY: proxy.url };
    const { signal } = new AbortController();
    return post(
      { url, credentials: "YTpi", headers: {}, body: "{}" },
      { allowedHosts, timeoutMs: 30_000, signal, environment, lookup: answering("127.0.0.1"), ...options },
    );
  }
  const named = `http://hook.test:${port}`;

  await t.test("the proxy never hears of a name that the guard refuses, also after a redirect", async () => {
    for (const url of [named, `https://hook.test:${port}`]) {
      await assert.rejects(send(url, ["*"]), RefusedDestination);
      assert.deepEqual(proxy.asked, []);
    }
    await assert.rejects(send(`${named}/away`, ["*", "hook.test"]), RefusedDestination);
    assert.deepEqual(proxy.asked, [`POST ${named}/away`]);
  });

  await t.test("nor of one that Weir cannot look up", async () => {
    const lookup = (_host, _options, callback) => callback(Object.assign(new Error("no"), { code: "ENOTFOUND" }));
    await assert.rejects(send(named, ["*"], { lookup }), /cannot look up hook.test.*WEBHOOK_ALLOWED_HOSTS/);
    await assert.rejects(send(named, ["*"], { lookup: () => undefined, timeoutMs: 20 }), /did not answer/);
    assert.deepEqual(proxy.asked, []);
  });

  await t.test("an allowed host is asked for by name", async () => {
    assert.equal((await send(`${named}/in?a=b`, ["hook.test"])).status, 204);
    const [{ path, headers }] = calls;
    assert.deepEqual([path, headers.host, headers.authorization], ["/in?a=b", `hook.test:${port}`, "Basic YTpi"]);
  });

  await t.test("errors name the remedy", async () => {
    const secure = `https://hook.test:${await listen(t, https.createServer(selfSigned(["hook.test"])))}`;
    await assert.rejects(send(secure, ["hook.test"]), /NODE_EXTRA_CA_CERTS/);
    await assert.rejects(send(secure, ["hook.test"], { environment: {} }), /NODE_EXTRA_CA_CERTS/);
    refusal = 407;
    await assert.rejects(send(secure, ["hook.test"]), /407: check the user and password in HTTPS_PROXY/);
    await assert.rejects(send(named, ["hook.test"]), /407: check the user and password in HTTP_PROXY/);
  });
});

test("a process reaches its model and its endpoints through a proxy, all under a private CA", async (t) => {
  const tls = selfSigned(["localhost", "hook.test", "model.test"]);
  const folder = await mkdtemp(join(tmpdir(), "weir-ca-"));
  cleanUp(t, () => rm(folder, { recursive: true }));
  await writeFile(join(folder, "ca.pem"), tls.cert);
  const proxy = await startProxy(t, { tls });
  const heard = new Set();
  const server = https.createServer(tls, ({ socket, headers }, response) => {
    heard.add(`${socket.servername} ${headers.host} ${"proxy-authorization" in headers}`);
    const choices = [{ finish_reason: "stop", message: { content: '{"facts": []}' } }];
    response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify({ choices }));
  });
  const port = await listen(t, server);
  const { api } = await startWeir(t, ["serve"], {
    DATABASE_URL: await freshDatabase(t),
    NODE_EXTRA_CA_CERTS: join(folder, "ca.pem"),
    https_proxy: proxy.url.replace("//", "//me:sesame@"),
    LLM_BASE_URL: `https://model.test:${port}/v1`,
    LLM_MODEL: "test-model",
    WEBHOOK_ALLOWED_HOSTS: "hook.test,localhost,misnamed.test",
    WEBHOOK_MAX_ATTEMPTS: 1,
  });
  await api.say("mira", "I keep bees.");
  const hosts = ["hook.test", "localhost", "misnamed.test"];
  const endpoints = await Promise.all(
    hosts.map((host) => api.post(`${W}/webhooks`, { url: `https://${host}:${port}` })),
  );
  await api.drain();
  const errors = [];
  for (const { id } of endpoints) {
    const ended = async () =>
      (await api.get(`${W}/webhooks/${id}/deliveries`)).operations.find(({ status }) =>
        /completed|failed/.test(status),
      );
    errors.push((await until(ended)).error_message);
  }
  assert.deepEqual(errors, [null, null, "The request to the endpoint failed (ERR_TLS_CERT_ALTNAME_INVALID)"]);
  assert.deepEqual(heard, new Set(["hook.test", "localhost", "model.test"].map((h) => `${h} ${h}:${port} false`)));
  const tunnels = ["hook.test", "misnamed.test", "model.test"].map((host) => `CONNECT ${host}:${port}`);
  assert.deepEqual(
    [new Set(proxy.asked), new Set(proxy.logins)],
    [new Set(tunnels), new Set([`Basic ${btoa("me:sesame")}`])],
  );
});
