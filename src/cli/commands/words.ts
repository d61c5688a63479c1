import type { Schemas } from "../../client/index.js";
import { figure } from "./terminal.js";

export const WAITS: Record<Schemas["WaitingReason"], string> = {
  below_threshold: "waiting for more messages",
  backoff: "waiting to try again after a failure",
  scheduled: "scheduled for later",
  paused: "paused",
  provider: "waiting for the model's provider or budget",
  blocked: "blocked by a failed item",
};
export const REASONS = Object.keys(WAITS) as Schemas["WaitingReason"][];

const SPANS = [
  ["d", 86_400],
  ["h", 3600],
  ["m", 60],
] as const;

/** Such as "in 29m" or "5s ago". */
export function relative(time: string): string {
  const seconds = (Date.parse(time) - Date.now()) / 1000;
  const [unit, size] = SPANS.find(([, length]) => Math.abs(seconds) >= 2 * length) ?? ["s", 1];
  const span = `${Math.round(Math.abs(seconds) / size)}${unit}`;
  return seconds > 0 ? `in ${span}` : `${span} ago`;
}

/** In UTC, as a representation gives it. */
export function day(time: string): string {
  return time.slice(0, 10);
}

export function describeProgress({ progress }: Schemas["Operation"]): string | undefined {
  if (progress?.processed === undefined) return progress?.stage;
  const total = progress.total === undefined ? "" : ` of ${figure(progress.total)}`;
  return `${progress.stage}: ${figure(progress.processed)}${total}`;
}

export function describeWait({ status, waiting_reason, next_retry_at }: Schemas["Operation"]): string | undefined {
  if (status !== "pending") return undefined;
  const why = waiting_reason ? WAITS[waiting_reason] : "waiting for its turn";
  return next_retry_at ? `${why}; due ${relative(next_retry_at)}` : why;
}

const TROUBLES: Record<Schemas["ModelTrouble"]["state"], string> = {
  slow: "is slow",
  out: "is out",
  fallback: "is out, and the fallback model answers",
};

/** One line for the task types that share a model and its trouble. */
export function describeTroubles(troubles: Schemas["ModelTrouble"][]): string[] {
  const types = new Map<string, string[]>();
  for (const { task_type, model, state, since, error } of troubles) {
    const line = `The model ${model} ${TROUBLES[state]}, since ${since} (${relative(since)}). ${error}`;
    types.set(line, [...(types.get(line) ?? []), task_type]);
  }
  return [...types].map(([line, names]) => `${names.join(", ")}: ${line}`);
}

export function describePauses(pauses: Schemas["Pause"][]): string[] {
  return pauses.map((pause) => {
    const { session_id: session, observer_id: observer, sender_id: sender, task_type: type } = pause;
    const scope = Object.entries({ session, observer, sender, type, unit: pause.work_unit_key })
      .flatMap(([flag, value]) => (value === null ? [] : `${flag} ${value}`))
      .join(", ");
    return `Paused ${relative(pause.created_at)}: ${scope || "the whole workspace"}`;
  });
}
