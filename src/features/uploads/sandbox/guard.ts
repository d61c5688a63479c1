// A child process's main thread. It stays free to watch the thread that parses, which may never yield.
import { Worker } from "node:worker_threads";
import { errorCode } from "../../../core/errors.js";
import type { Job, Outcome } from "./run.js";

const MIB = 1024 * 1024;

process.once("disconnect", () => process.kill(process.pid, "SIGKILL"));

process.on("message", (job: Job) => {
  const megabytes = Math.floor(job.maxMemoryBytes / MIB);
  const report = (outcome: Outcome): void => void process.send?.(outcome);
  const tooLarge: Outcome = { code: "too_large", message: `The file expands to more than ${megabytes} MiB when read` };

  new Worker(new URL("thread.js", import.meta.url), {
    workerData: job,
    resourceLimits: { maxOldGenerationSizeMb: megabytes },
  })
    .once("message", report)
    .once("error", (error) => {
      const corrupt: Outcome = { code: "invalid", message: "The file is corrupt and cannot be read" };
      report(errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY" ? tooLarge : corrupt);
    });
  setInterval(() => {
    if (process.memoryUsage.rss() > job.maxMemoryBytes) report(tooLarge);
  }, 10);
  setTimeout(() => {
    report({
      code: "too_large",
      message: `The file takes more than ${job.timeoutMs / 1000} seconds to read; split it`,
    });
  }, job.timeoutMs);
});
