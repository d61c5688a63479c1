import { pruneIdempotencyKeys } from "../features/chat/idempotency.js";
import type { Context } from "../features/chat/resource.js";
import type { Service } from "../core/duty.js";
import type { Logger } from "../core/log.js";
import type { Listener } from "../db/listener.js";
import type { Prune } from "../db/pruner.js";
import { pruneReplies } from "../features/model-calls/ask.js";
import { pruneTransfers } from "../features/transfers/prune.js";
import type { Observer } from "../queue/observer.js";
import { queueServices } from "../queue/services.js";
import type { TaskType } from "../queue/task.js";
import { createFanOut } from "../features/webhooks/fan-out.js";

/** Everything that a worker process runs in the background. */
export function backgroundServices(
  app: Context,
  listener: Listener | undefined,
  taskTypes: TaskType[],
  log: Logger,
  observer: Observer,
): Service[] {
  const { db, settings } = app;
  const prunes: Prune[] = [
    (limit) => pruneIdempotencyKeys(db, settings.WEIR_IDEMPOTENCY_RETENTION_SECONDS, limit),
    (limit) => pruneReplies(db, limit),
    (limit) => pruneTransfers({ db, settings }, limit),
  ];
  return [
    ...queueServices({ db, settings, listener, taskTypes, log, observer, prunes }),
    createFanOut(app, listener, log),
  ];
}
