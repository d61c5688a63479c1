import { toError } from "../core/errors.js";
import type { Logger } from "../core/log.js";
import type { Database } from "../db/database.js";
import { isOverrun, isUnavailable } from "../db/faults.js";
import { failureEvents } from "./events.js";
import type { Observer, OutcomeLabel } from "./observer.js";
import { settlementOf, type RetryPolicy, type Settlement } from "./settlement.js";
import type { Settler, SettleResult } from "./settler.js";
import type { Batch, Outcome, TaskType } from "./task.js";

/** As an abort's reason: the attempt is not to blame, and its batch goes back at no cost. */
export class HandBack extends Error {}

export const HANDED_BACK: Outcome = { kind: "postpone", ms: 0 };

const OUTAGE_WAIT_MS = 1000;

export interface AttemptContext {
  db: Database;
  settler: Settler;
  policy: RetryPolicy;
  log: Logger;
  observer?: Observer;
  /** A lease that is lost before its time was revoked, as by a cancel or an erasure. That is no cause for a warning. */
  hasLapsed?: (batch: Batch) => boolean;
}

/** The path of a claimed batch: run its handler, decide what the outcome does to the items, commit, announce. */
export async function runAttempt(
  context: AttemptContext,
  type: TaskType,
  batch: Batch,
  signal: AbortSignal,
  run: { alone?: boolean },
  mayKeep?: () => boolean,
): Promise<SettleResult> {
  const outcome = await runHandler(context.db, type, batch, signal);
  return settleAttempt(
    context,
    type,
    batch,
    outcome.kind === "crash" ? { ...outcome, inCompany: !run.alone } : outcome,
    mayKeep,
  );
}

/** The steps after the handler. Expired leases and workers that come over HTTP join the path here. */
export async function settleAttempt(
  context: AttemptContext,
  type: Omit<TaskType, "run">,
  batch: Batch,
  outcome: Outcome,
  mayKeep?: () => boolean,
): Promise<SettleResult> {
  const settlement = settlementOf(batch, outcome, type, context.policy);
  const result = await commit(context.settler, type, batch, outcome, settlement, mayKeep);
  // If the database refuses a handler's results, that is the attempt's failure.
  if (result.kind === "refused" && outcome.kind === "done") {
    return settleAttempt(context, type, batch, { kind: "fail", error: result.error, retryable: true });
  }
  announce(context, batch, outcome, settlement, result);
  return result;
}

/** Every way that the handler can end becomes an outcome, even when it ignores its signal. */
function runHandler(db: Database, type: TaskType, batch: Batch, signal: AbortSignal): Promise<Outcome> {
  return new Promise((resolve) => {
    signal.addEventListener("abort", () => {
      // A lapsed lease counts, or a handler that blocks its process for that long would be run for ever.
      resolve(signal.reason instanceof HandBack ? HANDED_BACK : { kind: "crash" });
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

function commit(
  settler: Settler,
  type: Omit<TaskType, "run">,
  batch: Batch,
  outcome: Outcome,
  settlement: Settlement,
  mayKeep?: () => boolean,
): Promise<SettleResult> {
  const failures =
    settlement.itemState === "failed" ? batch.items.flatMap((item) => failureEvents(type, batch.unit, item)) : [];
  const { write, ...report } = outcome.kind === "done" ? outcome : { write: undefined, events: failures };
  return settler.settle(
    { batch, settlement, eventsIfEmpty: type.emptyEvents?.(batch.unit), ...report },
    write,
    mayKeep,
  );
}

function announce(
  { observer, log, hasLapsed }: AttemptContext,
  batch: Batch,
  outcome: Outcome,
  settlement: Settlement,
  result: SettleResult,
): void {
  observer?.ended(batch, result.kind === "settled" ? labelOf(outcome, settlement) : "lost");
  const about = { unit: batch.unit.key, items: batch.items.length };
  if (result.kind === "refused") log.error({ ...about, err: result.error }, "batch could not be settled");
  else if (result.kind === "lost") log[hasLapsed?.(batch) ? "warn" : "info"](about, "lease lost; nothing committed");
  else if (outcome.kind === "done") log.debug(about, "batch completed");
  else if (outcome.kind === "postpone") log.debug({ ...about, ...settlement }, "batch postponed");
  else log.warn({ ...about, ...settlement }, "batch failed");
}

function labelOf({ kind }: Outcome, { itemState }: Settlement): OutcomeLabel {
  if (itemState !== "pending") return itemState;
  if (kind === "postpone") return "postponed";
  return kind === "crash" ? "crashed" : "retried";
}
