import { isatty } from "node:tty";
import { setFlagsFromString } from "node:v8";
import { createLogger, standardOutput } from "../core/log.js";
import { version } from "../core/package.js";
import { loadSettings, withoutSecrets } from "../core/settings/load.js";
import { loadTasks } from "../library/load.js";
import { readableLog } from "./readable-log.js";
import { runService } from "./service.js";

/** Beyond the grace period: time to hand claims back and to stop the embedded database. */
const EXIT_MARGIN_MS = 20_000;
/** A terminal and npm both pass one Ctrl-C on, so a repeat this soon is the same request. */
const SAME_REQUEST_MS = 1000;

/** On a machine with much memory, V8 would let garbage grow to three times what is in use before it collects. */
const HEAP_GROWTH_PERCENT = 40;

const GATE_SETTING = /^DERIVER_(REPRESENTATION_BATCH_|FLUSH_ENABLED$)/;

/** Runs the service as this process: settings from the environment, shutdown on a signal. */
export async function runProcess(roles: { api: boolean; worker: boolean }, taskFiles: string[] = []): Promise<void> {
  setFlagsFromString(`--heap-growing-percent=${HEAP_GROWTH_PERCENT}`);
  const { settings, warnings } = loadSettings(process.env);
  const tasks = await loadTasks(taskFiles);
  const log = createLogger(settings.LOG_LEVEL, isatty(1) ? readableLog(settings, standardOutput()) : undefined);
  log.info({ version, settings: withoutSecrets(settings) }, "starting");
  for (const warning of warnings) log.warn(warning);
  if (!settings.DERIVER_ENABLED) log.warn("DERIVER_ENABLED is false: this process derives nothing");

  const shutdown = new AbortController();
  let askedAt = Infinity;
  const stop = (signal: NodeJS.Signals): void => {
    if (performance.now() - askedAt > SAME_REQUEST_MS) process.exit(1);
    if (shutdown.signal.aborted) return;
    askedAt = performance.now();
    log.info({ signal }, "shutting down");
    shutdown.abort();
    setTimeout(
      () => {
        log.error("shutdown took too long; exiting");
        process.exit(1);
      },
      settings.WEIR_SHUTDOWN_GRACE_SECONDS * 1000 + EXIT_MARGIN_MS,
    ).unref();
  };
  process.on("SIGINT", stop).on("SIGTERM", stop).on("SIGHUP", stop);

  const worker = roles.worker && settings.DERIVER_ENABLED;
  // A process that is added to a running Weir with no word on the gate is not asking for the default one.
  const keepGate =
    !(roles.api && roles.worker) &&
    !Object.keys(process.env).some((name) => GATE_SETTING.test(name) && process.env[name]);
  // Holds the process open even when it has neither a port nor a duty.
  const keepAlive = setInterval(() => undefined, 60_000);
  try {
    await runService({ settings, log, api: roles.api, worker, tasks, keepGate, signal: shutdown.signal });
  } finally {
    clearInterval(keepAlive);
  }
  log.info("stopped");
}
