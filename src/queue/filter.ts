import type { Params } from "../db/params.js";
import { NOW } from "./readiness.js";

export const WAITING_REASONS = ["below_threshold", "backoff", "scheduled", "paused", "provider", "blocked"] as const;
export type WaitingReason = (typeof WAITING_REASONS)[number];

/** Each field that is given narrows the choice of units. */
export interface UnitFilter {
  workspaceId: string;
  sessionId?: string;
  observerId?: string;
  observedId?: string;
  /** Without a type or a key, only the tracked types. */
  taskType?: string;
  key?: string;
  waitingReason?: WaitingReason;
}

// The states of a unit `u` that has work, as status and the work-unit rows report them.
export const IS_RUNNING = "u.lease_id is not null";
export const IS_GATED = `u.gate_opens_at > ${NOW}`;
const TYPE_IS_HELD = `u.task_type = any(array(select name from weir.queue_task_types where held_until > ${NOW}))`;
export const IS_HELD = `(u.held_until > ${NOW} or ${TYPE_IS_HELD})`;
export const WAITING_REASON = `
  case when ${IS_RUNNING} then null
       when ${IS_GATED} then 'below_threshold'
       when u.held_until > ${NOW} then u.hold_reason
       when ${TYPE_IS_HELD} then 'provider' end`;

/** The condition on the unit `u`. */
export function whereUnits(filter: UnitFilter, params: Params): string {
  const equal: [string, string | undefined][] = [
    ["u.workspace_id", filter.workspaceId],
    ["u.session_id", filter.sessionId],
    ["u.observer_id", filter.observerId],
    ["u.observed_id", filter.observedId],
    ["u.task_type", filter.taskType],
    ["u.key", filter.key],
    [WAITING_REASON, filter.waitingReason],
  ];
  const conditions = equal.flatMap(([column, value]) =>
    value === undefined ? [] : `${column} = ${params.add(value)}`,
  );
  if (filter.taskType === undefined && filter.key === undefined) {
    conditions.push("u.task_type = any(array(select name from weir.queue_task_types where tracked))");
  }
  return conditions.join(" and ");
}
