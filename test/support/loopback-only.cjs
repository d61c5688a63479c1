// Preloaded into every Node process of a test run: throws on any lookup or connection that would leave the machine.
"use strict";
const dgram = require("node:dgram");
const dns = require("node:dns");
const { syncBuiltinESMExports } = require("node:module");
const net = require("node:net");

const LOOPBACK = new net.BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8, "ipv4");
LOOPBACK.addAddress("::1", "ipv6");

/** Node takes a missing host for this machine. */
function isLoopback(host) {
  if (!host) return true;
  const family = net.isIP(host);
  return family === 0 ? String(host).toLowerCase() === "localhost" : LOOPBACK.check(host, `ipv${family}`);
}

/** An address is its own answer, so no resolver is asked. Listening on 0.0.0.0 makes such a lookup. */
function mayLookUp(host) {
  return isLoopback(host) || net.isIP(host) !== 0;
}

/** The options that the arguments of `socket.connect` amount to. `net.connect` passes them on as one array. */
function connectOptions(args) {
  const [first, second] = Array.isArray(args[0]) ? args[0] : args;
  if (typeof first === "object" && first !== null) return first;
  if (typeof first === "string" && Number.isNaN(Number(first))) return { path: first };
  return { host: typeof second === "string" ? second : undefined };
}

/** A name that comes with a resolver of its own is judged later, by that resolver's answer. */
function mayConnect({ path, host, lookup }) {
  return Boolean(path) || isLoopback(host) || (typeof lookup === "function" && net.isIP(host) === 0);
}

/** The address among the arguments of a UDP socket's `send` or `connect`: a string that follows a port. */
function datagramHost(args) {
  return args.findLast((arg, index) => index > 0 && typeof arg === "string");
}

function refusal(action, host) {
  return Object.assign(new Error(`Tests stay on this machine: refused to ${action} ${host}`), {
    code: "ERR_LOOPBACK_ONLY",
  });
}

/** Calls `check` before each call of the method. It may change the arguments. */
function guard(owner, method, check) {
  // A proxy keeps the symbols that util.promisify looks for.
  owner[method] = new Proxy(owner[method], {
    apply(original, self, args) {
      check(args);
      return Reflect.apply(original, self, args);
    },
  });
}

function checkedLookup(lookup) {
  return (host, options, callback) =>
    lookup(host, options, (error, answer, family) => {
      const addresses = Array.isArray(answer) ? answer.map(({ address }) => address) : [answer];
      const outside = error ? undefined : addresses.find((address) => !isLoopback(address));
      callback(outside ? refusal("connect to", outside) : error, answer, family);
    });
}

guard(net.Socket.prototype, "connect", (args) => {
  const options = connectOptions(args);
  if (!mayConnect(options)) throw refusal("connect to", options.host);
  if (typeof options.lookup !== "function") return;
  (Array.isArray(args[0]) ? args[0] : args)[0] = { ...options, lookup: checkedLookup(options.lookup) };
});

for (const method of ["connect", "send"]) {
  guard(dgram.Socket.prototype, method, (args) => {
    if (!isLoopback(datagramHost(args))) throw refusal("send to", datagramHost(args));
  });
}

for (const api of [dns, dns.promises]) {
  guard(api, "lookup", ([host]) => {
    if (!mayLookUp(host)) throw refusal("look up", host);
  });
  // These ask a name server whatever the name.
  const queries = Object.keys(api).filter((name) => /^(resolve|reverse|lookupService)/.test(name));
  for (const owner of [api, api.Resolver.prototype]) {
    for (const method of queries.filter((name) => name in owner)) {
      guard(owner, method, ([host]) => {
        throw refusal("look up", host);
      });
    }
  }
}

syncBuiltinESMExports();

module.exports = { isLoopback, mayLookUp, mayConnect, connectOptions, datagramHost };
