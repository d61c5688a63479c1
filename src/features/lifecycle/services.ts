import type { Service } from "../../core/duty.js";
import { onePer } from "../../core/one-per.js";
import type { Context } from "../../db/context.js";
import { createSequencer } from "../../events/sequencer.js";
import { Tail } from "../../events/tail.js";
import type { ApiContext } from "../../http/route.js";
import { createLagWatch } from "./lag.js";
import { Watch } from "./watch.js";

const pollMs = ({ settings }: Context): number => settings.DERIVER_POLLING_SLEEP_INTERVAL_SECONDS * 1000;

/** What a process's streams and waiting requests share. */
export const tailOf = onePer((app: ApiContext) => new Tail(app.db, app.listener, app.log, pollMs(app)));
export const watchOf = onePer((app: ApiContext) => new Watch(app.db, tailOf(app), app.log));

export function lifecycleServices({ app, worker }: { app: ApiContext; worker: boolean }): Service[] {
  // A worker has a sequencer of its own.
  const sequencers = worker ? [] : [createSequencer(app.db, app.listener, app.log, pollMs(app))];
  return [tailOf(app), watchOf(app), createLagWatch(app, app.log), ...sequencers];
}
