import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { cleanUp } from "./clean-up.js";
import { childEnvironment } from "./environment.js";
import { WEIR } from "./process.js";

/** Makes the command take its pipes for a terminal. */
export const TERMINAL = {
  TERM: "xterm",
  NODE_OPTIONS: "--import data:text/javascript,process.stdin.isTTY=process.stderr.isTTY=true",
};

/** Returns a function that starts `weir` against the server. Its `done` gives the exit code and the output. */
export function cliAt(t, url, shared = {}) {
  function start(args, env = {}) {
    const child = spawn(process.execPath, [WEIR, ...(Array.isArray(args) ? args : args.split(" "))], {
      env: childEnvironment({ WEIR_URL: url, ...shared, ...env }),
    });
    const run = { child, stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (run[name] += text));
    run.done = once(child, "close").then(([code]) => ({ code, stdout: run.stdout, stderr: run.stderr }));
    cleanUp(t, () => (child.kill("SIGKILL"), run.done));
    return run;
  }
  async function ok(args, env) {
    const { code, stdout, stderr } = await start(args, env).done;
    assert.equal(code, 0, stderr);
    return stdout;
  }
  async function fails(expected, pattern, args, env) {
    const result = await start(args, env).done;
    assert.equal(result.code, expected, result.stderr);
    assert.match(result.stderr, pattern);
    assert.doesNotMatch(result.stderr, /^\s+at /m);
    return result;
  }
  return { start, ok, fails, json: async (args, env) => JSON.parse(await ok(`${args} --json`, env)) };
}

/** The URL of a server that stands in for a broken or a foreign one. */
export async function standIn(t, handle) {
  const server = createServer(handle).listen(0, "127.0.0.1");
  await once(server, "listening");
  cleanUp(t, () => (server.closeAllConnections(), server.close()));
  return `http://127.0.0.1:${server.address().port}`;
}
