import type { Service } from "../core/duty.js";
import { SetupError, toError } from "../core/errors.js";
import { createLogger, type Logger } from "../core/log.js";
import type { Settings } from "../core/settings/schema.js";
import type { Database } from "../db/database.js";
import { isUnavailable } from "../db/faults.js";
import { listenerFor } from "../db/listener.js";
import { migrate } from "../db/migrate.js";
import { createSchemaWatch } from "../db/schema-watch.js";
import { joinServer, openPool } from "../db/server.js";
import { registerWorkspaces } from "../features/chat/workspace-row.js";
import { RESERVED_TYPE_NAMES } from "../features/own-tasks/names.js";
import { queueServices } from "../queue/services.js";
import { declareTaskType } from "../queue/task-types.js";
import { definitionsOf } from "./definition.js";
import { createScheduler } from "./scheduler.js";
import { librarySettings } from "./settings.js";
import { asConnection, toTaskType } from "./task-type.js";
import type { ConnectOptions, Task, Weir } from "./types.js";

type Prepare = (opened: { db: Database; url: string; settings: Settings; log: Logger }) => Promise<Service[]>;

/** Opens and migrates Weir's database, for a process that only enqueues. */
export function connect(options: ConnectOptions = {}): Promise<Weir> {
  return open(options, () => Promise.resolve([]));
}

/** Runs these tasks, and no others, in this process until `close`. */
export async function startWorker({ tasks, ...options }: ConnectOptions & { tasks: readonly Task[] }): Promise<Weir> {
  const definitions = definitionsOf(tasks);
  if (definitions.length === 0) throw new SetupError("A worker needs at least one task");
  return open(options, async ({ db, url, settings, log }) => {
    const taskTypes = definitions.map((task) => toTaskType(task, db, log));
    const listener = listenerFor(settings, { url, sql: db, log });
    const services = [
      ...queueServices({
        db,
        settings: withOwnSlots(settings),
        listener,
        taskTypes,
        log,
        onIntake: registerWorkspaces,
      }),
      await createScheduler(db, definitions, log),
    ];
    for (const type of taskTypes) await declareTaskType(db, type, log);
    return listener ? [...services, listener] : services;
  });
}

/** Settings that are shared with `weir` may reserve slots for built-in work, which does not run here. */
function withOwnSlots(settings: Settings): Settings {
  const own = settings.DERIVER_RESERVED_SLOTS?.split(/\s*,\s*/).filter(
    (entry) => !RESERVED_TYPE_NAMES.some((name) => entry.startsWith(`${name}=`)),
  );
  return { ...settings, DERIVER_RESERVED_SLOTS: own?.join() };
}

async function open(options: ConnectOptions, prepare: Prepare): Promise<Weir> {
  const unknown = Object.keys(options).find((name) => name !== "databaseUrl" && name !== "settings");
  // Or a misspelt URL would quietly start an embedded database.
  if (unknown) throw new SetupError(`${unknown} is not an option; there are databaseUrl and settings`);
  const settings = librarySettings(options);
  const log = createLogger(settings.LOG_LEVEL);
  const server = await joinServer(settings, log);
  const db = openPool(server.url, settings, log);
  const usersDb = db.sibling({ forUsers: true });
  let services: Service[] = [];
  let stopping: Promise<unknown> | undefined;
  const stop = (): Promise<unknown> => (stopping ??= Promise.all(services.map((service) => service.stop())));
  // The process is the caller's, so only the work ends.
  const schemaWatch = createSchemaWatch(db, settings, log, (err) => {
    log.error({ err }, "the worker stops");
    // `close` reports a failure.
    stop().catch(() => undefined);
  });
  async function close(): Promise<void> {
    await stop();
    await Promise.all([db.close(), usersDb.close()]);
    await server.leave();
  }

  try {
    await migrate(db);
    services = await prepare({ db, url: server.url, settings, log });
    if (services.length > 0) services.push(schemaWatch);
    for (const service of services) await service.start();
  } catch (error) {
    await close();
    if (!isUnavailable(error)) throw error;
    throw new SetupError(`Cannot use the database: ${toError(error.cause).message}`, { cause: error.cause });
  }
  let closing: Promise<void> | undefined;
  return { ...asConnection(usersDb), databaseUrl: server.url, close: () => (closing ??= close()) };
}
