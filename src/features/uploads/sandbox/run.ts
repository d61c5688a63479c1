import { fork } from "node:child_process";
import { WeirError, type ErrorCode } from "../../../core/errors.js";
import type { Extraction } from "../extract.js";

export interface Job extends Extraction {
  timeoutMs: number;
  maxMemoryBytes: number;
}

export type Outcome = { text: string } | { code: ErrorCode; message: string } | { fault: string };

const MAX_RUNNING = 2;
const MAX_WAITING = 32;

let running = 0;
const waiting: (() => void)[] = [];

/** Uses a child process, because a thread's memory limit does not cover the buffers that decompression fills. */
export async function extractApart(job: Job, signal?: AbortSignal): Promise<string> {
  if (running < MAX_RUNNING) running++;
  else if (waiting.length < MAX_WAITING) await new Promise<void>((resolve) => waiting.push(resolve));
  else throw new WeirError("unavailable", "Too many files wait to be read; try again shortly");
  try {
    signal?.throwIfAborted();
    const outcome = await run(job, signal);
    if ("text" in outcome) return outcome.text;
    if ("fault" in outcome) throw new Error(`The file reader failed: ${outcome.fault}`);
    throw new WeirError(outcome.code, outcome.message);
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}

function run(job: Job, signal?: AbortSignal): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    // It gets none of the service's secrets, and cannot write a file's text to the log.
    const child = fork(new URL("guard.js", import.meta.url), {
      env: {},
      execArgv: ["--disallow-code-generation-from-strings"],
      stdio: ["ignore", "ignore", "ignore", "ipc"],
      serialization: "advanced",
      killSignal: "SIGKILL",
      timeout: job.timeoutMs + 10_000,
      signal,
    });
    let outcome: Outcome = { code: "unavailable", message: "Reading the file was interrupted; try again shortly" };
    child.on("error", reject);
    child.once("message", (message: Outcome) => {
      outcome = message;
      child.kill("SIGKILL");
    });
    child.once("close", () => {
      resolve(outcome);
    });
    // A child that died before it could read this is reported when it closes.
    child.send(job, () => undefined);
  });
}
