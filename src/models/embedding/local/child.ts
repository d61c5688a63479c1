// The local model's process. It embeds one text at a time, those of urgent jobs first.
import { setImmediate as nextTurn } from "node:timers/promises";
import { toError } from "../../../core/errors.js";
import type { Job, Order, Report } from "./messages.js";
import type { Run } from "./model.js";

const [folder = "", name = ""] = process.argv.slice(2);
const jobs = new Map<number, Job>();
let wake: (() => void) | undefined;

// There is nothing to save, and the runtime can hang or crash in an orderly exit.
const end = (): void => void process.kill(process.pid, "SIGKILL");
const report = (message: Report): void => void process.send?.(message, () => undefined);

process.on("disconnect", end);
if (!process.connected) end();
// A terminal signals the whole group, but Weir still needs vectors for the work that it finishes.
for (const signal of ["SIGINT", "SIGHUP"]) process.on(signal, () => undefined);
process.on("message", (order: Order) => {
  if ("cancel" in order) jobs.delete(order.cancel);
  else jobs.set(order.id, order);
  wake?.();
});

async function serve(run: Run): Promise<never> {
  for (;;) {
    // Lets in the orders that came during the last text.
    await nextTurn();
    const waiting = [...jobs.values()];
    const job = waiting.find(({ urgent }) => urgent) ?? waiting[0];
    const input = job?.inputs.shift();
    if (!job) await new Promise<void>((resolve) => (wake = resolve));
    if (!job) continue;
    try {
      if (input) report({ id: job.id, ...(await run(input)) });
      if (job.inputs.length === 0) jobs.delete(job.id);
    } catch (error) {
      jobs.delete(job.id);
      report({ id: job.id, error: toError(error).message });
    }
  }
}

try {
  // Imported here, so that a runtime which cannot load on this machine is reported like a model that cannot.
  const run = await (await import("./model.js")).loadModel(folder, name);
  await run({ text: "Ready?", role: "query" });
  report({ loaded: true });
  await serve(run);
} catch (error) {
  report({ error: toError(error).message });
}
