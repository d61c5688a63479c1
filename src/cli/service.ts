import { setTimeout as sleep } from "node:timers/promises";
import Koa from "koa";
import { backoffMs } from "../core/backoff.js";
import type { Service } from "../core/duty.js";
import { SetupError, toError } from "../core/errors.js";
import type { Logger } from "../core/log.js";
import { checkAccess } from "../core/settings/access.js";
import type { Settings } from "../core/settings/schema.js";
import { loadTokenizer } from "../core/tokens.js";
import type { Context } from "../db/context.js";
import type { Database } from "../db/database.js";
import { isRefusal, isUnavailable } from "../db/faults.js";
import { listenerFor } from "../db/listener.js";
import { migrate } from "../db/migrate.js";
import type { Prune } from "../db/pruner.js";
import { createSchemaWatch } from "../db/schema-watch.js";
import { joinServer, openPool } from "../db/server.js";
import { routes } from "../features/api.js";
import { isMember } from "../features/chat/access.js";
import { registerWorkspaces } from "../features/chat/workspace-row.js";
import { modelUsesOf } from "../features/feature.js";
import { features } from "../features/index.js";
import { ledger } from "../features/model-calls/usage.js";
import { measureRequests } from "../features/monitoring/requests.js";
import { startTelemetry, type Telemetry } from "../features/monitoring/telemetry.js";
import { createApp } from "../http/app.js";
import type { Definition } from "../library/definition.js";
import { createScheduler } from "../library/scheduler.js";
import { toTaskType } from "../library/task-type.js";
import { EMBED } from "../models/embedding/embedder.js";
import { createEmbedder } from "../models/embedding/index.js";
import { createModels } from "../models/index.js";
import { liftProviderHolds } from "../queue/lift-holds.js";
import { queueServices } from "../queue/services.js";
import type { TaskType } from "../queue/task.js";
import { declareTaskType } from "../queue/task-types.js";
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
  const db = openPool(server.url, settings, log);
  // A pool of its own, so that neither requests nor handlers can starve the other.
  const workDb = db.sibling({});
  let telemetry: Telemetry | undefined;
  // Later than `options.signal`, since the work that finishes during a shutdown still needs its vectors.
  const stopped = new AbortController();
  try {
    telemetry = await startTelemetry(db, log);
    const calling = { db: workDb, settings, log, ledger, onModelCall: telemetry.onModelCall };
    const shared = { settings, features, embedder: createEmbedder(calling, stopped.signal) };
    await serve({ db, ...shared }, { db: workDb, ...shared }, server.url, telemetry, options);
  } finally {
    stopped.abort();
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
  const calling = { ...work, log, ledger, onModelCall: telemetry.onModelCall };
  const models = createModels(calling, modelUsesOf(features), signal);
  const taskTypes = [
    ...features.flatMap(
      (feature) => feature.tasks?.({ ...work, models, log, onUnsupported: telemetry.onUnsupported }) ?? [],
    ),
    ...tasks.map((task) => toTaskType(task, work.db, log)),
  ];
  const listener = listenerFor(settings, { url: databaseUrl, sql: work.db, log });
  telemetry.watch(taskTypes, listener);
  const context = { ...app, listener, log, models, stopping: signal, telemetry, observer: telemetry };

  const services: Service[] = [];
  if (options.worker) {
    const prunes = features.flatMap(({ cleanUp }): Prune[] => (cleanUp ? [(limit) => cleanUp(work, limit)] : []));
    const hooks = { observer: telemetry, onIntake: registerWorkspaces, prunes };
    services.push(
      ...queueServices({ ...work, listener, taskTypes, log, ...hooks }),
      await createScheduler(work.db, tasks, log),
    );
  }
  services.push(...features.flatMap((feature) => feature.services?.({ ...options, app: context, work, models }) ?? []));
  services.push(createSchemaWatch(work.db, settings, log, outdated.abort.bind(outdated)));
  if (listener) services.push(listener);
  loadTokenizer();
  // With the database down the API still starts, and answers 503 until it is back.
  let prepared = await prepare(app.db, taskTypes, options);
  const koa = createApp({
    app: context,
    routes,
    isMember,
    measure: measureRequests(telemetry),
    isPrepared: () => prepared,
    monitoringOnly: !options.api,
  });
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
    if (worker) await liftProviderHolds(db, [...modelUsesOf(features).map(({ purpose }) => purpose), EMBED]);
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
