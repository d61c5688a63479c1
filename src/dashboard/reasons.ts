import type { Schemas } from "./api.js";
import { count, until } from "./format.js";
import type { Tone } from "./parts.js";

export type Reason = Schemas["WaitingReason"];

/** Most pressing first. `why` completes a sentence that starts with a count, such as "3 work units". */
export const REASONS: Record<Reason, { name: string; tone: Tone; why: string }> = {
  blocked: { name: "Blocked", tone: "bad", why: "behind a failed item. Retry or discard it to move on." },
  provider: {
    name: "Model slow or out",
    tone: "bad",
    why: "for the model, which is slow, down, limited or over budget.",
  },
  paused: { name: "Paused", tone: "wait", why: "to be resumed." },
  backoff: { name: "Retrying", tone: "bad", why: "to be tried again after an error." },
  below_threshold: {
    name: "Below threshold",
    tone: "wait",
    why: "for enough tokens to fill a batch. That is normal; Flush lets the work through now.",
  },
  scheduled: { name: "Scheduled", tone: "plain", why: "for a set time." },
};

/** Why one unit is where it is, in plain words. */
export function explain(unit: Schemas["WorkUnit"]): { name: string; tone: Tone; text: string } {
  const { waiting_reason: reason, ready_at } = unit;
  if (unit.in_progress && reason) return { ...REASONS[reason], text: "A worker waits for the model's answer." };
  if (unit.in_progress) return { name: "Running", tone: "busy", text: "A worker is on it." };
  if (reason === null) return { name: "Ready", tone: "busy", text: "Waits for a free worker." };
  const when = ready_at === null ? undefined : until(ready_at);
  const missing = count(unit.tokens_until_threshold, "more token");
  const texts: Record<Reason, string> = {
    below_threshold: when ? `Needs ${missing}, or runs anyway ${when}.` : `Needs ${missing}, or a flush.`,
    backoff: `${unit.attempts > 0 ? `Failed ${count(unit.attempts, "time")}` : "Its batch failed"}. Next try ${when ?? "soon"}.`,
    scheduled: `Starts ${when ?? "at its set time"}.`,
    paused: "Nothing runs until it is resumed.",
    provider: when ? `The model cannot be called. Next try ${when}.` : "Waits for the model to answer.",
    blocked: "A failed item holds it until that is retried or discarded.",
  };
  return { ...REASONS[reason], text: texts[reason] };
}
