import { backoffMs, type Backoff } from "../core/backoff.js";
import type { Settings } from "../core/settings/schema.js";
import { abbreviate } from "../core/text.js";
import type { Batch, Outcome, TaskType } from "./task.js";

export interface RetryPolicy {
  maxAttempts: number;
  maxCrashes: number;
  backoff: Backoff;
}

export function retryPolicy(settings: Settings): RetryPolicy {
  return {
    maxAttempts: settings.DERIVER_MAX_ATTEMPTS,
    maxCrashes: settings.DERIVER_MAX_CRASHES,
    backoff: { baseMs: settings.DERIVER_RETRY_BASE_SECONDS * 1000, maxMs: settings.DERIVER_RETRY_MAX_SECONDS * 1000 },
  };
}

/** What an attempt's outcome does to the batch's items and their unit. */
export interface Settlement {
  itemState: "pending" | "completed" | "failed";
  /** Added to the items' counts. */
  attempts?: 1;
  crashes?: 1;
  error?: string;
  holdReason?: "backoff" | "scheduled" | "provider" | "blocked";
  holdMs?: number;
  /** The size of the next batch, while looking for the item that fails. */
  halveTo?: number;
  /** The unit's new count of crashes. */
  unitCrashes?: number;
}

const MAX_ERROR_LENGTH = 1000;
const CRASH_ERROR = "The worker stopped or lost its lease while running this work";

export function settlementOf(
  { items, unitCrashes }: Pick<Batch, "items" | "unitCrashes">,
  outcome: Outcome,
  type: Pick<TaskType, "maxAttempts" | "onFailure">,
  policy: RetryPolicy,
): Settlement {
  if (outcome.kind === "done") return { itemState: "completed" };
  const message = outcome.kind === "crash" ? CRASH_ERROR : outcome.error?.message;
  const error = message === undefined ? undefined : abbreviate(message, MAX_ERROR_LENGTH);
  if (outcome.kind === "postpone") {
    const hold = outcome.ms > 0 ? { holdReason: outcome.reason ?? "scheduled", holdMs: outcome.ms } : {};
    return { itemState: "pending", error, ...hold };
  }

  const askedMs = outcome.kind === "fail" ? outcome.retryInMs : undefined;
  const backOff = (failures: number): Partial<Settlement> =>
    failures > 0 ? { holdReason: "backoff", holdMs: askedMs ?? backoffMs(failures, policy.backoff) } : {};
  const suspicion = outcome.kind === "crash" && { unitCrashes: (unitCrashes ?? 0) + 1 };
  const [item, ...others] = items;
  if (!item || others.length > 0) {
    // Nothing counts against an item until it fails alone. Only a fault that may pass is worth waiting out.
    const mayPass = outcome.kind === "fail" && outcome.retryable;
    return {
      itemState: "pending",
      error,
      halveTo: Math.ceil(items.length / 2),
      ...suspicion,
      ...backOff(mayPass ? 1 : 0),
    };
  }

  // A first crash is usually a restart, so the work resumes at once. Later ones wait, so that other work gets done
  // between the crashes. Only a crash that no other work can have caused fails an item.
  const { cost, spent, failures } =
    outcome.kind === "crash"
      ? {
          cost: { crashes: 1 as const },
          spent: !outcome.inCompany && item.crashes + 1 >= policy.maxCrashes,
          failures: item.crashes,
        }
      : {
          cost: { attempts: 1 as const },
          spent:
            !outcome.retryable || item.attempts + 1 >= (item.maxAttempts ?? type.maxAttempts ?? policy.maxAttempts),
          failures: item.attempts + 1,
        };
  if (!spent) return { itemState: "pending", error, halveTo: 1, ...suspicion, ...cost, ...backOff(failures) };
  return { itemState: "failed", error, ...cost, ...(type.onFailure === "block" && { holdReason: "blocked" }) };
}
