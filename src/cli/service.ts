import { setTimeout as sleep } from "node:timers/promises";
import Koa from "koa";
import type { Context } from "../features/chat/resource.js";
import { loadTokenizer } from "../core/tokens.js";
import { backoffMs } from "../core/backoff.js";
import { SetupError, toError } from "../core/errors.js";
import type { Logger } from "../core/log.js";
import { checkAccess } from "../core/settings/access.js";
import type { Settings } from "../core/settings/schema.js";
import { Database } from "../db/database.js";
import { isRefusal, isUnavailable } from "../db/faults.js";
import { listenerFor } from "../db/listener.js";
import { migrate } from "../db/migrate.js";
import { createSchemaWatch } from "../db/schema-watch.js";
import { joinServer } from "../db/server.js";
import { erasureTask } from "../features/erasure/task.js";
import { createApp } from "../http/app.js";
import type { Definition } from "../library/definition.js";
import { createScheduler } from "../library/scheduler.js";
import { toTaskType } from "../library/task-type.js";
import { createLifecycle } from "../features/lifecycle/services.js";
import { memoryTasks } from "../memory/tasks.js";
import { createModels } from "../models/index.js";
import { PURPOSES } from "../models/model.js";
import { liftProviderHolds } from "../queue/lift-holds.js";
import { declareTaskType } from "../queue/task-types.js";
import type { TaskType } from "../queue/task.js";
import { Claims } from "../features/own-tasks/claims.js";
import { startTelemetry, type Telemetry } from "../features/monitoring/telemetry.js";
import { exportTask } from "../features/transfers/export/task.js";
import { importTask } from "../features/transfers/import/task.js";
import { webhookTask } from "../features/webhooks/task.js";
import { backgroundServices } from "./background.js";
import { openPort } from "./port.js";

interface ServiceOptions {
  settings: Settings;
  log: Logger;
  api: boolean;
  worker: boolean;
  /** Users' own task types, run beside the built-in ones. */
  tasks?: Definition[];
  /** Leaves the gate that another process has stored as it is. */
  keepGate?: boolean;
  /** Asks for a graceful shutdown. */
  signal: AbortSignal;
  /** Called once the database is prepared and everything runs. */
  onReady?: (url: string) => void;
}

/** Runs Weir until it is told to stop. Whatever was started is stopped again, however it ends. */
export async function runService(options: ServiceOptions): Promise<void> {
  const { settings, log } = options;
  for (const warning of checkAccess(settings)) log.warn(warning);
  // Tried first, so that a start that is bound to fail changes neither the schema nor the gate of those that run.
  await (await openPort(new Koa(), settings, options.api)).stop(0);
  const server = await joinServer(settings, log);
  const pool = { poolSize: settings.DB_POOL_SIZE, poolTimeoutMs: settings.DB_POOL_TIMEOUT * 1000 };
  const db = new Database({ url: server.url, ...pool, log });
  // A pool of its own, so that neither requests nor handlers can starve the other.
  const workDb = db.sibling({});
  let telemetry: Telemetry | undefined;
  try {
    telemetry = await startTelemetry(db, log);
    await serve({ db, settings }, { db: workDb, settings }, server.url, telemetry, options);
  } finally {
    await Promise.all([db.close(), workDb.close(), telemetry?.stop()]);
    await server.leave();
  }
}

async function serve(
  app: Context,
  work: Context,
  databaseUrl: string,
  telemetry: Telemetry,
  options: ServiceOptions,
): Promise<void> {
  const { settings, log, tasks = [] } = options;
  const outdated = new AbortController();
  const signal = AbortSignal.any([options.signal, outdated.signal]);
  const taskTypes = [
    ...memoryTasks({ ...work, models: createModels({ ...work, log, onModelCall: telemetry.onModelCall }), log }),
    erasureTask(work),
  ];
  taskTypes.push(importTask(work), exportTask(work), webhookTask(work));
  taskTypes.push(...tasks.map((task) => toTaskType(task, work.db, log)));
  const listener = listenerFor(settings, { url: databaseUrl, sql: work.db, log });
  telemetry.watch(taskTypes, listener);
  const services = options.worker ? backgroundServices(work, listener, taskTypes, log, telemetry) : [];
  if (options.worker) services.push(await createScheduler(work.db, tasks, log));
  const claims = new Claims({ ...app, log, observer: telemetry }, listener);
  if (options.api) services.push(claims);
  const { lifecycle, duties } = createLifecycle({ ...app, log }, listener, options);
  services.push(...duties);
  services.push(createSchemaWatch(work.db, settings, log, outdated.abort.bind(outdated)));
  if (listener) services.push(listener);
  loadTokenizer();
  // With the database down the API still starts, and answers 503 until it is back.
  let prepared = await prepare(app.db, taskTypes, options);
  const context = { ...app, ...lifecycle, listener, claims, log, stopping: signal, telemetry, observer: telemetry };
  const koa = createApp({ app: context, isPrepared: () => prepared, monitoringOnly: !options.api });
  const http = await openPort(koa, settings, options.api);
  log.info({ url: http.url }, "listening");
  try {
    for (let failures = 1; !prepared && !signal.aborted; failures++) {
      const waitMs = backoffMs(failures, { baseMs: 200, maxMs: 2000 });
      if (!(await sleep(waitMs, true, { signal }).catch(() => false))) break;
      prepared = await prepare(app.db, taskTypes, options);
    }
    if (signal.aborted) return;
    for (const service of services) await service.start();
    log.info({ api: options.api, worker: options.worker }, "ready");
    options.onReady?.(http.url);
    await new Promise((resolve) => {
      if (signal.aborted) resolve(undefined);
      signal.addEventListener("abort", resolve);
    });
    outdated.signal.throwIfAborted();
  } finally {
    const graceMs = settings.WEIR_SHUTDOWN_GRACE_SECONDS * 1000;
    await Promise.all([http.stop(graceMs), ...services.map((service) => service.stop())]);
  }
}

/** Migrates and stores the gate's settings. False if the database cannot be reached now. */
async function prepare(
  db: Database,
  taskTypes: TaskType[],
  { log, keepGate, worker }: ServiceOptions,
): Promise<boolean> {
  try {
    const applied = await migrate(db);
    if (applied.length > 0) log.info({ applied }, "migrated the database");
    // A user's type states its gate in code, so it never has a default one.
    for (const type of taskTypes) await declareTaskType(db, type, log, keepGate && type.definition === undefined);
    if (worker) await liftProviderHolds(db, PURPOSES);
    return true;
  } catch (err) {
    const cause = isUnavailable(err) ? err.cause : err;
    if (isRefusal(cause)) {
      throw new SetupError(`The database refused Weir: ${toError(cause).message}. Check DATABASE_URL.`);
    }
    if (!isUnavailable(err)) throw err;
    log.warn({ err }, "waiting for the database");
    return false;
  }
}
