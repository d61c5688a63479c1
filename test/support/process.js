import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { apiAt } from "./api.js";
import { asEnvironment } from "./app.js";
import { cleanUp } from "./clean-up.js";
import { childEnvironment } from "./environment.js";
import { until } from "./wait.js";

export const WEIR = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

/** Runs a Node script that prints JSON lines. It is killed after the test. */
export function spawnNode(t, args, env) {
  const child = spawn(process.execPath, args, { env: childEnvironment(env), stdio: ["pipe", "pipe", "pipe"] });
  const exited = once(child, "close").then(([code, signal]) => code ?? signal);
  const handle = {
    child,
    exited,
    stdout: "",
    stderr: "",
    lines: [],
    /** Waits for a line with all these fields. */
    line: (wanted) =>
      until(() => {
        const found = handle.lines.find((line) => Object.entries(wanted).every(([key, value]) => line[key] === value));
        if (!found && child.exitCode !== null) throw new Error(`Exited with ${child.exitCode}: ${handle.stderr}`);
        return found;
      }, JSON.stringify(wanted)),
    kill(signal = "SIGKILL") {
      child.kill(signal);
      return exited;
    },
  };
  createInterface(child.stdout).on("line", (line) => {
    handle.stdout += `${line}\n`;
    if (/^\{.*\}$/.test(line)) handle.lines.push(JSON.parse(line));
  });
  child.stderr.on("data", (chunk) => (handle.stderr += chunk));
  cleanUp(t, () => handle.kill());
  return handle;
}

/** Runs the `weir` command and waits until it is ready. With an API, the result has a client as `api`. */
export async function startWeir(t, args, settings) {
  const weir = spawnNode(t, [WEIR, ...args], asEnvironment(settings));
  const { api } = await weir.line({ msg: "ready" });
  return Object.assign(weir, { api: api ? apiAt((await weir.line({ msg: "listening" })).url) : undefined });
}
