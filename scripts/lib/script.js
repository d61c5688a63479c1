import { spawn } from "node:child_process";
import { constants } from "node:os";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** @type {NodeJS.Signals[]} */
export const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

/** A failure that its message explains in full. */
export class ScriptError extends Error {}

/**
 * Runs a script's body on a Node that is new enough, and shows expected failures without a stack.
 * @param {() => Promise<void>} body
 */
export async function main(body) {
  try {
    const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
    if (major < 20 || (major === 20 && minor < 19)) {
      throw new ScriptError(`Weir needs Node 20.19 or later, and this is ${process.versions.node}.`);
    }
    await body();
  } catch (error) {
    const expected = error instanceof ScriptError || (error instanceof Error && error.name === "SetupError");
    console.error(expected ? error.message : error);
    process.exitCode = 1;
  }
}

/**
 * Runs a program in the project's folder, and passes stop signals on so that it is not left behind.
 * @param {string} program
 * @param {string[]} args
 * @param {import("node:child_process").SpawnOptions} options
 * @returns {Promise<number>} the exit status as a shell would give it: above 128 if a signal ended it
 */
export async function run(program, args, options) {
  const child = spawn(program, args, { cwd: ROOT, ...options });
  /** @type {NodeJS.Signals | undefined} */
  let received;
  /** @param {NodeJS.Signals} signal */
  const forward = (signal) => child.kill((received = signal));
  for (const signal of STOP_SIGNALS) process.on(signal, forward);
  try {
    return await new Promise((resolve, reject) => {
      child.on("error", (error) => reject(new ScriptError(`Cannot run ${program}: ${error.message}`)));
      child.on("exit", (status, fatal) => {
        const signal = received ?? fatal;
        resolve(signal ? 128 + constants.signals[signal] : (status ?? 1));
      });
    });
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, forward);
  }
}

/**
 * Runs one step of the set-up. Its output goes to standard error, since standard output is Weir's log.
 * @param {string} title
 * @param {string} program
 * @param {string[]} args
 */
export async function step(title, program, args) {
  console.error(`${title}...`);
  const status = await run(program, args, { stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new ScriptError(`${title} ${status > 128 ? "was interrupted" : "failed"}.`);
}
