import type { Service } from "../core/duty.js";
import type { Logger } from "../core/log.js";
import type { Settings } from "../core/settings/schema.js";
import type { Database } from "../db/database.js";
import type { Listener } from "../db/listener.js";
import { createPruner, type Prune } from "../db/pruner.js";
import { pruneEvents } from "../events/log.js";
import { createSequencer } from "../events/sequencer.js";
import type { OnIntake } from "./intake.js";
import type { Observer } from "./observer.js";
import { pruneItems, pruneParents } from "./prune.js";
import { retryPolicy } from "./settlement.js";
import { reserveSlots } from "./slots.js";
import type { TaskType } from "./task.js";
import { foldTotals } from "./totals.js";
import { Worker } from "./worker.js";

interface QueueOptions {
  db: Database;
  settings: Settings;
  listener: Listener | undefined;
  taskTypes: TaskType[];
  log: Logger;
  observer?: Observer;
  onIntake?: OnIntake;
  /** What to clean up besides the queue and its events. */
  prunes?: Prune[];
}

/** What keeps a queue going: a worker, the event sequencer and the pruner. */
export function queueServices(options: QueueOptions): Service[] {
  const { db, settings, listener, taskTypes, log, observer, onIntake, prunes = [] } = options;
  const pollMs = settings.DERIVER_POLLING_SLEEP_INTERVAL_SECONDS * 1000;
  const workerOf = (types: TaskType[], slots: number, reserved?: Record<string, number>): Worker =>
    new Worker({
      db,
      listener,
      log,
      taskTypes: types,
      pollMs,
      observer,
      onIntake,
      slots,
      reserved,
      leaseSeconds: settings.DERIVER_LEASE_SECONDS,
      graceMs: settings.WEIR_SHUTDOWN_GRACE_SECONDS * 1000,
      policy: retryPolicy(settings),
    });
  const { DERIVER_WORKERS: slots, DERIVER_RESERVED_SLOTS: reservations } = settings;
  const foreground = taskTypes.filter(({ backgroundSlots }) => backgroundSlots === undefined);
  const workers = [
    workerOf(foreground, slots, reserveSlots(slots, foreground, reservations)),
    ...taskTypes.flatMap((type) => (type.backgroundSlots === undefined ? [] : workerOf([type], type.backgroundSlots))),
  ];
  const sequencer = createSequencer(db, listener, log, pollMs);
  const pruner = createPruner(log, pruneIntervalMs(settings), [
    (limit) => pruneItems(db, "completed", settings.DERIVER_QUEUE_RETENTION_SECONDS, limit),
    (limit) => pruneItems(db, "stopped", settings.DERIVER_QUEUE_ERROR_RETENTION_SECONDS, limit),
    (limit) => pruneParents(db, limit),
    (limit) => foldTotals(db, limit),
    (limit) => pruneEvents(db, settings.WEIR_EVENT_RETENTION_SECONDS, limit),
    ...prunes,
  ]);
  return [...workers, sequencer, pruner];
}

/** Once a minute, or sooner when something is to be kept for less than that. */
function pruneIntervalMs(settings: Settings): number {
  const shortest = Math.min(
    settings.DERIVER_QUEUE_RETENTION_SECONDS,
    settings.DERIVER_QUEUE_ERROR_RETENTION_SECONDS,
    settings.WEIR_EVENT_RETENTION_SECONDS,
    settings.WEIR_IDEMPOTENCY_RETENTION_SECONDS,
  );
  return Math.max(Math.min(shortest, 60), 0.5) * 1000;
}
