import assert from "node:assert/strict";
import { test } from "node:test";
import { loadSettings } from "#weir/core/settings/load.js";
import { destinationProblem, isPublicAddress, RefusedDestination } from "#weir/features/webhooks/guard.js";
import { post } from "#weir/features/webhooks/post.js";
import { startReceiver } from "../../support/receiver.js";
import { signal } from "../../support/wait.js";

const problem = (url, allowed = ["*"]) => destinationProblem(new URL(url), allowed);

test("only public addresses count as public", () => {
  const refused = `0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 127.255.0.9 169.254.1.1 172.16.0.1 172.31.255.255 192.168.0.1
    198.18.0.1 224.0.0.1 255.255.255.255 :: ::1 ::ffff:127.0.0.1 ::ffff:b00:1 ::10.0.0.1 64:ff9b::a00:1 2002:a00:1::
    2001::1 2001:db8::1 fc00::1 fd12::1 fe80::1 fe80::1%eth0 ff02::1 nonsense`;
  for (const address of refused.split(/\s+/)) assert.equal(isPublicAddress(address), false, address);
  for (const address of ["11.0.0.1", "100.128.0.1", "172.15.255.255", "172.32.0.1", "223.1.1.1", "2a00::1"])
    assert.equal(isPublicAddress(address), true, address);
});

test("reserved, unassigned and oddly spelt addresses are not public, but their neighbours are", () => {
  const refused = `192.0.0.9 192.0.2.1 192.88.99.1 198.51.100.1 203.0.113.1 240.0.0.1 192.31.196.1 192.52.193.1
    192.175.48.1 2620:4f:8000::1 2001:1ff::1 3fff:fff::1 ::b00:1 ::11.0.0.1 1fff::1 4000::1 fe00::1 fe80::1%br-0.1
    11.1 0xb.0.0.1 184549377`;
  for (const address of refused.split(/\s+/)) assert.equal(isPublicAddress(address), false, address);
  for (const address of ["192.0.1.1", "198.20.0.0", "2000::", "2001:200::", "3fff:1000::", "2a00::1%br-0.1"])
    assert.equal(isPublicAddress(address), true, address);
});

test("a private host is refused however it is spelt, unless it is named", () => {
  for (const host of ["127.1", "2130706433", "0x7f.1", "0177.0.0.1", "[::ffff:10.0.0.1]", "LocalHost.", "a.localhost"])
    assert.match(problem(`http://${host}/`), /not a public address/, host);
  assert.match(problem("ftp://hook.test/"), /http/);
  assert.match(problem("http://*/"), /one host/);
  assert.equal(problem("https://hook.test/"), undefined);
  assert.equal(problem("http://10.0.0.7:81/", ["*", "10.0.0.7"]), undefined);
  assert.match(problem("https://hook.test/", ["10.0.0.7"]), /not in WEBHOOK_ALLOWED_HOSTS/);
});

test("the allowed hosts are spelt as URLs spell them, and take no port", () => {
  const allowed = (WEBHOOK_ALLOWED_HOSTS) => loadSettings({ WEBHOOK_ALLOWED_HOSTS }).settings.WEBHOOK_ALLOWED_HOSTS;
  assert.deepEqual(allowed(undefined), ["*"]);
  assert.deepEqual(allowed("Hook.Test, ::1,*"), ["hook.test", "[::1]", "*"]);
  assert.throws(() => allowed("hook.test:9000"), /without ports/);
});

test("sending", async (t) => {
  const dropped = signal();
  const { url, port, calls } = await startReceiver(t, ({ path }, response) => {
    const redirect = { "/away": `http://hook.test:${port}/`, "/near": "/", "/loop": "/loop" }[path];
    if (redirect) response.writeHead(307, { location: redirect }).end();
    else if (path === "/moved") response.writeHead(302, { location: "/" }).end();
    else if (path === "/unending") response.on("close", dropped.resolve).write("more to come");
    else if (path !== "/silent") return 204;
  });
  const asked = [];
  function lookup(host, { all }, callback) {
    asked.push(host);
    setImmediate(callback, null, all ? [{ address: "127.0.0.1", family: 4 }] : "127.0.0.1", 4);
  }
  async function send(to, allowedHosts = ["127.0.0.1"], timeoutMs = 30_000) {
    calls.length = asked.length = 0;
    const options = { allowedHosts, timeoutMs, lookup, environment: {}, signal: new AbortController().signal };
    return (await post({ url: to, credentials: "YTpi", headers: {}, body: "{}" }, options)).status;
  }
  const named = `http://hook.test:${port}/`;

  await t.test("a name that leads to loopback is refused on connecting, unless it is allowed", async () => {
    await assert.rejects(send(named, ["*"]), RefusedDestination);
    assert.deepEqual([asked, calls], [["hook.test"], []]);
    assert.equal(await send(named, ["hook.test"]), 204);
  });

  await t.test("a host outside the list is not even looked up", async () => {
    await assert.rejects(send(named), RefusedDestination);
    assert.deepEqual(asked, []);
    await assert.rejects(send(`${url}/away`), /Refused a redirect: hook.test is not in/);
    assert.deepEqual([asked, calls.length], [[], 1]);
  });

  await t.test("a redirect's address is checked too", async () => {
    await assert.rejects(send(`${url}/away`, ["*", "127.0.0.1"]), RefusedDestination);
    assert.deepEqual([asked, calls.length], [["hook.test"], 1]);
  });

  await t.test("credentials follow a redirect only within their origin", async () => {
    const logins = () => calls.map(({ headers }) => headers.authorization);
    assert.equal(await send(`${url}/near`), 204);
    assert.deepEqual(logins(), ["Basic YTpi", "Basic YTpi"]);
    assert.equal(await send(`${url}/away`, ["127.0.0.1", "hook.test"]), 204);
    assert.deepEqual(logins(), ["Basic YTpi", undefined]);
  });

  await t.test("redirects, time and the reply are bounded", async () => {
    assert.deepEqual([await send(`${url}/loop`), calls.length], [307, 4]);
    assert.deepEqual([await send(`${url}/moved`), calls.length], [302, 1]);
    assert.equal(await send(`${url}/unending`), 200);
    await dropped;
    await assert.rejects(send(`${url}/silent`, undefined, 50), /did not answer in 0.05 s/);
  });
});
