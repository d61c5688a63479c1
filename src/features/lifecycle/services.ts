import type { Context } from "../chat/resource.js";
import type { Service } from "../../core/duty.js";
import type { Logger } from "../../core/log.js";
import type { Listener } from "../../db/listener.js";
import { createSequencer } from "../../events/sequencer.js";
import { Tail } from "../../events/tail.js";
import { createLagWatch } from "./lag.js";
import { Watch } from "./watch.js";

/** What a process's streams and waiting requests share. */
export interface Lifecycle {
  tail: Tail;
  watch: Watch;
}

export function createLifecycle(
  app: Context & { log: Logger },
  listener: Listener | undefined,
  { worker }: { worker: boolean },
): { lifecycle: Lifecycle; duties: Service[] } {
  const { db, settings, log } = app;
  const pollMs = settings.DERIVER_POLLING_SLEEP_INTERVAL_SECONDS * 1000;
  const tail = new Tail(db, listener, log, pollMs);
  const watch = new Watch(db, tail, log);
  const duties: Service[] = [tail, watch, createLagWatch(app, log)];
  // A worker has a sequencer of its own.
  if (!worker) duties.push(createSequencer(db, listener, log, pollMs));
  return { lifecycle: { tail, watch }, duties };
}
