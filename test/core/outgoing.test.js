import assert from "node:assert/strict";
import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { test } from "node:test";
import { brotliCompressSync, constants, deflateSync, gzipSync } from "node:zlib";
import Anthropic from "@anthropic-ai/sdk";
import OpenAI from "openai";
import { createFetch } from "#weir/core/outgoing/fetch.js";
import { passageTo } from "#weir/core/outgoing/passage.js";
import { proxyFor } from "#weir/core/outgoing/proxies.js";
import { loadSettings } from "#weir/core/settings/load.js";
import { createClient } from "#weir/models/client.js";
import { listen, startProxy } from "../support/proxy.js";
import { selfSigned } from "../support/self-signed.js";
import { signal } from "../support/wait.js";

const PROXY = "http://proxy.test:3128";
const chosen = (url, environment) => proxyFor(new URL(url), environment)?.url.origin;

test("each scheme has its variable, in either case", () => {
  for (const [url, environment, expected] of [
    ["https://a.test", { HTTPS_PROXY: PROXY }, PROXY],
    ["https://a.test", { https_proxy: PROXY, HTTPS_PROXY: "http://other.test" }, PROXY],
    ["https://a.test", { https_proxy: "", HTTPS_PROXY: ` ${PROXY}/ ` }, PROXY],
    ["https://a.test", { HTTPS_PROXY: "user:word@proxy.test:3128" }, PROXY],
    ["https://a.test", { HTTP_PROXY: PROXY }, undefined],
    ["http://a.test", { http_proxy: PROXY }, PROXY],
    ["http://a.test", { HTTPS_PROXY: PROXY }, undefined],
    ["http://a.test", { HTTP_PROXY: PROXY, no_proxy: "a.test" }, undefined],
  ])
    assert.equal(chosen(url, environment), expected, JSON.stringify(environment));
});

test("loopback and what NO_PROXY names are reached directly", () => {
  for (const [NO_PROXY, direct, proxied] of [
    ["", "localhost LocalHost. a.localhost 127.1 127.8.0.1:11434 0.0.0.0 [::1] [::ffff:127.0.0.1]", "notlocalhost"],
    ["a.test, .B.test *.c.test", "a.test x.a.test a.test. b.test x.y.b.test x.c.test", "xa.test a.test.x.test"],
    ["a.test:8080,b.test:80", "a.test:8080 b.test", "a.test b.test:81"],
    ["10.0.0.0/8,192.0.2.1,fd00::/8", "10.9.8.7 192.0.2.1:81 [fd00::1]", "192.0.2.10 [fc00::1] 10.test"],
    ["fd00:0::1,[fd00::2]:81", "[fd00::1] [fd00::2]:81", "[fd00::2]"],
    ["x.test,*", "a.test", ""],
  ]) {
    const through = (host) => chosen(`http://${host}`, { HTTP_PROXY: PROXY, NO_PROXY });
    for (const host of direct.split(" ")) assert.equal(through(host), undefined, host);
    for (const host of proxied.split(" ").filter(Boolean)) assert.equal(through(host), PROXY, host);
    assert.deepEqual(loadSettings({ NO_PROXY }).warnings, []);
  }
  assert.match(loadSettings({ NO_PROXY: "10.0.0.0/33" }).warnings[0], /NO_PROXY has entries that are ignored/);
});

test("a malformed proxy gets a warning and stops only the requests that need it, without its password", () => {
  for (const https_proxy of ["not a url", "socks5://proxy.test", "http://", "http://u:12/sesame@p.test", "p:99999"]) {
    const isClear = (text) => text.startsWith("https_proxy must be an http or https URL") && !text.includes("sesame");
    assert.deepEqual(loadSettings({ https_proxy }).warnings.map(isClear), [true], https_proxy);
    assert.throws(
      () => chosen("https://a.test", { https_proxy }),
      ({ code, message }) => code === "PROXY_INVALID" && isClear(message),
    );
    assert.equal(chosen("https://localhost", { https_proxy }), undefined);
  }
});

/** The code that each provider's library passes on when a request fails. */
function codesFor(baseUrl, environment = {}) {
  Object.assign(process.env, environment);
  const clients = [OpenAI, Anthropic].map((Library) => createClient(Library, { baseUrl }));
  for (const name of Object.keys(environment)) delete process.env[name];
  return Promise.all(clients.map((client) => client.post("/", { body: {} }).catch((error) => error.cause?.code)));
}

test("through a proxy", async (t) => {
  let refusal;
  const proxy = await startProxy(t, { refuse: (request) => refusal?.(request) });
  const port = await listen(
    t,
    http.createServer((request, response) => response.end(`${request.headers.host} ${request.url}`)),
  );
  const through = { HTTP_PROXY: proxy.url, HTTPS_PROXY: proxy.url };

  await t.test("plain HTTP is forwarded, with the proxy's credentials", async () => {
    const fetch = createFetch(1024, { HTTP_PROXY: proxy.url.replace("//", "//me:p%40ss%@") });
    assert.equal(await (await fetch(`http://model.test:${port}/v1?a=b`)).text(), `model.test:${port} /v1?a=b`);
    assert.equal((await fetch(`http://127.0.0.1:${port}`)).status, 200);
    assert.deepEqual(proxy.asked, [`GET http://model.test:${port}/v1?a=b`]);
    assert.deepEqual(proxy.logins, [`Basic ${btoa("me:p@ss%")}`]);
  });

  await t.test("the proxy's refusal or absence reaches the caller as a code", async () => {
    for (const [url, answer, code] of [
      ["https://model.test", 407, "PROXY_407"],
      ["https://model.test", 403, "PROXY_403"],
      ["https://model.test", 502, "PROXY_502"],
      ["https://model.test", "drop", "PROXY_UNREACHABLE"],
      ["http://model.test", 407, "PROXY_407"],
    ]) {
      refusal = () => answer;
      assert.deepEqual(await codesFor(url, through), [code, code]);
    }
    const gone = http.createServer();
    const closed = `127.0.0.1:${await listen(t, gone)}`;
    await once(gone.close(), "close");
    for (const url of ["http://model.test", "https://model.test"]) {
      const codes = await codesFor(url, { HTTP_PROXY: closed, HTTPS_PROXY: closed });
      assert.deepEqual(codes, ["PROXY_UNREACHABLE", "PROXY_UNREACHABLE"]);
    }
  });

  const passage = (addresses) => {
    const target = new URL(`http://hook.test:${port}`);
    return passageTo(target, proxyFor(target, through), addresses);
  };

  await t.test("given addresses, the proxy is told each in turn and never the name", async () => {
    proxy.asked.length = 0;
    refusal = ({ url, headers }) => (headers.host !== url ? 400 : url.startsWith("[") && 503);
    (await passage(["::1", "127.0.0.1"]).connect(new AbortController().signal)).destroy();
    assert.deepEqual(proxy.asked, [`CONNECT [::1]:${port}`, `CONNECT 127.0.0.1:${port}`]);
  });

  await t.test("giving up on a silent proxy closes the connection", async () => {
    const [patience, closed] = [new AbortController(), signal()];
    refusal = ({ socket }) => {
      socket.on("end", closed.resolve).resume();
      patience.abort();
      return "hang";
    };
    await assert.rejects(passage(["127.0.0.1"]).connect(patience.signal), { code: "PROXY_UNREACHABLE" });
    await closed;
  });

  await t.test("an unknown CA is refused with the remedy: directly, in a tunnel and at the proxy", async () => {
    refusal = undefined;
    const tls = selfSigned(["localhost", "model.test"]);
    const securePort = await listen(t, https.createServer(tls));
    for (const [host, environment, code] of [
      ["localhost", {}, "DEPTH_ZERO_SELF_SIGNED_CERT"],
      ["model.test", through, "DEPTH_ZERO_SELF_SIGNED_CERT"],
      ["model.test", { HTTPS_PROXY: (await startProxy(t, { tls })).url }, "PROXY_UNREACHABLE"],
    ]) {
      const sent = createFetch(1024, environment)(`https://${host}:${securePort}`);
      await assert.rejects(sent, { code, message: /NODE_EXTRA_CA_CERTS/ });
    }
  });
});

test("a reply's cap counts decoded bytes", async (t) => {
  const quick = { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } };
  const encoders = {
    identity: (bytes) => bytes,
    gzip: gzipSync,
    deflate: deflateSync,
    br: (bytes) => brotliCompressSync(bytes, quick),
    "gzip, gzip": (bytes) => gzipSync(gzipSync(bytes)),
  };
  let answer;
  const server = http.createServer((_request, response) => answer(response));
  const url = `http://127.0.0.1:${await listen(t, server)}`;
  const fetch = createFetch(65_536, {});
  for (const [coding, encode] of Object.entries(encoders)) {
    for (const status of [200, 500]) {
      const sending = (size) => (response) =>
        response.writeHead(status, { "content-encoding": coding }).end(encode(Buffer.alloc(size, "a")));
      answer = sending(65_536);
      const reply = await fetch(url);
      assert.deepEqual([reply.status, await reply.text()], [status, "a".repeat(65_536)]);
      answer = sending(65_537);
      await assert.rejects(fetch(url), { code: "REPLY_TOO_LARGE" }, `${coding} ${status}`);
    }
  }

  const mebibyte = gzipSync(Buffer.alloc(2 ** 20, " "));
  for (const status of [200, 429]) {
    // It never ends, so only a cap that counts as it reads can answer.
    answer = (response) =>
      response.writeHead(status, { "content-encoding": "gzip" }).write(Buffer.concat(Array(300).fill(mebibyte)));
    assert.deepEqual(await codesFor(url), ["REPLY_TOO_LARGE", "REPLY_TOO_LARGE"]);
  }

  answer = (response) => response.writeHead(401).write("{", () => response.socket.end());
  assert.equal((await fetch(url)).status, 401, "an error whose body breaks off keeps its status");
});
