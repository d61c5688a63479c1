import { setTimeout as sleep } from "node:timers/promises";
import { Duty } from "../core/duty.js";
import type { Logger } from "../core/log.js";
import type { Database } from "../db/database.js";
import type { Listener } from "../db/listener.js";
import { placeEvents } from "./log.js";

const STEP_EVENTS = 5000;
const GATHER_MS = 50;

/** Keeps the event log's positions up to date. */
export function createSequencer(db: Database, listener: Listener | undefined, log: Logger, pollMs: number): Duty {
  const sequencer = new Duty("event sequencer", log, async () => {
    const placed = await placeEvents(db, STEP_EVENTS);
    if (placed === STEP_EVENTS) return 0;
    // Under load, fewer and larger steps.
    await sleep(GATHER_MS);
    return pollMs;
  });
  listener?.on("weir_events", () => {
    sequencer.wake();
  });
  return sequencer;
}
