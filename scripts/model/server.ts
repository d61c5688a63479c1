import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { ROOT, ScriptError } from "../lib/script.js";

const START_MS = 120_000;
const LOG_TAIL = 4000;

/** Lends `use` the address of a llama.cpp server. `ended` rejects, with its log, if it ends. */
export async function withModelServer(
  python: string,
  contextTokens: number,
  use: (url: string, ended: Promise<never>) => Promise<void>,
): Promise<void> {
  const args = [join(ROOT, "scripts/model/server.py"), String(contextTokens)];
  // It ends with its standard input, so it cannot outlive this process.
  const server = spawn(python, args, { env: { PATH: process.env.PATH }, detached: true });
  let log = "";
  server.stderr.setEncoding("utf8").on("data", (text: string) => (log = (log + text).slice(-LOG_TAIL)));
  server.on("error", (error) => (log += error.message));
  const closed = new Promise((resolve) => server.on("close", resolve));
  const ended = closed.then(() => Promise.reject(new ScriptError(`The model server has ended:\n${log}`)));
  const address = new Promise<string>((resolve) => {
    createInterface(server.stdout).on("line", (line) => {
      if (line.startsWith("http://")) resolve(line);
    });
  });
  const timer = setTimeout(() => server.kill("SIGKILL"), START_MS);
  try {
    const url = await Promise.race([address, ended]);
    clearTimeout(timer);
    await use(url, ended);
  } finally {
    clearTimeout(timer);
    server.kill("SIGKILL");
    await closed;
  }
}
