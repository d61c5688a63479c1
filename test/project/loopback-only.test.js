// Only the guard's decisions are tested: a test that tried to get out would get out if the guard were broken.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { childEnvironment } from "../support/environment.js";
import guard from "../support/loopback-only.cjs";

const { connectOptions, datagramHost, isLoopback, mayConnect, mayLookUp } = guard;

test("loopback is recognised in each of its spellings", () => {
  for (const host of [
    "127.0.0.1",
    "127.8.9.10",
    "::1",
    "0:0:0:0:0:0:0:1",
    "::ffff:127.0.0.1",
    "LocalHost",
    undefined,
  ]) {
    assert.equal(isLoopback(host), true, host);
  }
});

test("other addresses and look-alike names are not loopback", () => {
  for (const host of ["192.0.2.1", "2001:db8::1", "::ffff:192.0.2.1", "127.0.0.1.invalid", "localhost.invalid"]) {
    assert.equal(isLoopback(host), false, host);
  }
});

test("a lookup is allowed only if it needs no name server", () => {
  assert.equal(mayLookUp("localhost"), true);
  assert.equal(mayLookUp("0.0.0.0"), true);
  assert.equal(mayLookUp("weir.invalid"), false);
});

test("a connection is judged by its host in each form of the call", () => {
  const forms = (host) => [[80, host], ["80", host], [{ port: 80, host }], [[{ port: 80, host }, null]]];
  for (const args of forms("127.0.0.1")) assert.equal(mayConnect(connectOptions(args)), true);
  for (const args of forms("192.0.2.1")) assert.equal(mayConnect(connectOptions(args)), false);
  assert.equal(mayConnect(connectOptions(["./local.sock"])), true);
});

test("a resolver of the caller's own excuses a name but not an address", () => {
  const lookup = () => {};
  assert.equal(mayConnect({ host: "weir.invalid" }), false);
  assert.equal(mayConnect({ host: "weir.invalid", lookup }), true);
  assert.equal(mayConnect({ host: "192.0.2.1", lookup }), false);
});

test("a datagram's address is told from its text", () => {
  assert.equal(datagramHost(["text", 53, "192.0.2.1", () => {}]), "192.0.2.1");
  assert.equal(datagramHost(["text", 0, 4, 53, "192.0.2.1"]), "192.0.2.1");
  assert.equal(datagramHost(["text", 53]), undefined);
});

test("a child gets the guard and the given variables, and none of the caller's others", (t) => {
  process.env.UNLISTED = "inherited";
  t.after(() => delete process.env.UNLISTED);
  const report = "JSON.stringify({ env: process.env, loaded: Object.keys(require.cache) })";
  const options = { env: childEnvironment({ GIVEN: "yes", NODE_OPTIONS: "--no-warnings" }) };
  const { env, loaded } = JSON.parse(execFileSync(process.execPath, ["--print", report], options));

  assert.equal(env.GIVEN, "yes");
  assert.equal(env.UNLISTED, undefined);
  assert.match(env.NODE_OPTIONS, /--no-warnings/);
  assert.ok(loaded.some((path) => path.endsWith("loopback-only.cjs")));
});
