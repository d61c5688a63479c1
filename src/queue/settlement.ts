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

/** How an attempt ended: as its handler said, or with its lease running out. */
export type Ending = Outcome | { kind: "crash" };

/** What an ending does to the batch's items and their unit. */
export interface Verdict {
  itemState: "pending" | "completed" | "failed";
  /** Added to the items' counts. */
  attempts?: 1;
  crashes?: 1;
  error?: string;
  holdReason?: "backoff" | "scheduled" | "provider" | "blocked";
  holdMs?: number;
  /** The size of the next batch, while looking for the item that fails. */
  halveTo?: number;
}

const MAX_ERROR_LENGTH = 1000;
const CRASH_ERROR = "The worker stopped or lost its lease while running this work";

export function judge(
  { items }: Pick<Batch, "items">,
  ending: Ending,
  type: Pick<TaskType, "maxAttempts" | "onFailure">,
  policy: RetryPolicy,
): Verdict {
  if (ending.kind === "done") return { itemState: "completed" };
  const message = ending.kind === "crash" ? CRASH_ERROR : ending.error?.message;
  const error = message === undefined ? undefined : abbreviate(message, MAX_ERROR_LENGTH);
  if (ending.kind === "postpone") {
    const hold = ending.ms > 0 ? { holdReason: ending.reason ?? "scheduled", holdMs: ending.ms } : {};
    return { itemState: "pending", error, ...hold };
  }

  const askedMs = ending.kind === "fail" ? ending.retryInMs : undefined;
  const backOff = (failures: number): Partial<Verdict> =>
    failures > 0 ? { holdReason: "backoff", holdMs: askedMs ?? backoffMs(failures, policy.backoff) } : {};
  const [item, ...others] = items;
  if (!item || others.length > 0) {
    // Nothing counts against an item until it fails alone. Only a fault that may pass is worth waiting out.
    const mayPass = ending.kind === "fail" && ending.retryable;
    return { itemState: "pending", error, halveTo: Math.ceil(items.length / 2), ...backOff(mayPass ? 1 : 0) };
  }

  // A first crash is usually a restart, so the work resumes at once. Later ones wait, with jitter, which parts
  // innocent units from one that keeps killing the worker that they share.
  const { cost, spent, failures } =
    ending.kind === "crash"
      ? { cost: { crashes: 1 as const }, spent: item.crashes + 1 >= policy.maxCrashes, failures: item.crashes }
      : {
          cost: { attempts: 1 as const },
          spent: !ending.retryable || item.attempts + 1 >= (item.maxAttempts ?? type.maxAttempts ?? policy.maxAttempts),
          failures: item.attempts + 1,
        };
  if (!spent) return { itemState: "pending", error, halveTo: 1, ...cost, ...backOff(failures) };
  return { itemState: "failed", error, ...cost, ...(type.onFailure === "block" && { holdReason: "blocked" }) };
}
