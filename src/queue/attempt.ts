import { toError } from "../core/errors.js";
import type { Logger } from "../core/log.js";
import type { Database } from "../db/database.js";
import { isOverrun, isUnavailable } from "../db/faults.js";
import type { NewEvent } from "../events/log.js";
import type { Fate, Observer } from "./observer.js";
import type { Settler, SettleResult } from "./settler.js";
import type { Batch, Item, Outcome, TaskType, Unit } from "./task.js";
import { judge, type Ending, type RetryPolicy, type Verdict } from "./settlement.js";

/** As an abort's reason: the attempt is not to blame, and its batch goes back at no cost. */
export class HandBack extends Error {}

const OUTAGE_WAIT_MS = 1000;

/** Runs the handler. Every way that it can end becomes an ending, even when it ignores its signal. */
export function runHandler(db: Database, type: TaskType, batch: Batch, signal: AbortSignal): Promise<Ending> {
  return new Promise((resolve) => {
    signal.addEventListener("abort", () => {
      // A lapsed lease counts, or a handler that blocks its process for that long would be run for ever.
      resolve(signal.reason instanceof HandBack ? { kind: "postpone", ms: 0 } : { kind: "crash" });
    });
    const run = async (): Promise<Outcome> => type.run(batch, signal);
    void run()
      .catch((thrown: unknown) => outcomeOf(db, toError(thrown)))
      .then(resolve);
  });
}

async function outcomeOf(db: Database, error: Error): Promise<Outcome> {
  if (!isUnavailable(error)) return { kind: "fail", error, retryable: true };
  if (isOverrun(error) && (await db.isUp())) return { kind: "fail", error: toError(error.cause), retryable: true };
  return { kind: "postpone", ms: OUTAGE_WAIT_MS, reason: "backoff", error };
}

export interface Conclude {
  settler: Settler;
  policy: RetryPolicy;
  log: Logger;
  observer?: Observer;
}

/** Commits how an attempt ended. If the database refuses a handler's results, that is the attempt's failure. */
export async function conclude(
  context: Conclude,
  type: Omit<TaskType, "run">,
  batch: Batch,
  ending: Ending,
): Promise<SettleResult> {
  const verdict = judge(batch, ending, type, context.policy);
  const failures =
    verdict.itemState === "failed" ? batch.items.flatMap((item) => failureEvents(type, batch.unit, item)) : [];
  const { write, ...report } = ending.kind === "done" ? ending : { write: undefined, events: failures };
  const eventsIfEmpty = type.emptyEvents?.(batch.unit);
  const result = await context.settler.settle({ batch, verdict, eventsIfEmpty, ...report }, write);
  if (result.kind === "refused" && ending.kind === "done") {
    return conclude(context, type, batch, { kind: "fail", error: result.error, retryable: true });
  }

  context.observer?.ended(batch, result.kind === "settled" ? fateOf(ending, verdict) : "lost");
  const about = { unit: batch.unit.key, items: batch.items.length };
  if (result.kind === "refused") context.log.error({ ...about, err: result.error }, "batch could not be settled");
  else if (result.kind === "lost") context.log.warn(about, "lease lost; nothing committed");
  else if (ending.kind === "done") context.log.debug(about, "batch completed");
  else if (ending.kind === "postpone") context.log.debug({ ...about, ...verdict }, "batch postponed");
  else context.log.warn({ ...about, ...verdict }, "batch failed");
  return result;
}

function fateOf({ kind }: Ending, { itemState }: Verdict): Fate {
  if (itemState !== "pending") return itemState;
  if (kind === "postpone") return "postponed";
  return kind === "crash" ? "crashed" : "retried";
}

function failureEvents(type: Omit<TaskType, "run">, unit: Unit, item: Item): NewEvent[] {
  const failed: NewEvent = {
    type: "operation_failed",
    workspaceId: unit.workspaceId,
    sessionId: unit.sessionId,
    peerIds: [...new Set([unit.observerId, unit.observedId])].filter((id) => id !== null),
    data: { operation_id: String(item.id), task_type: type.name, work_unit_key: unit.key },
  };
  return [failed, ...(type.failureEvents?.(unit, item) ?? [])];
}
