import type { Params } from "../db/params.js";
import { NOW } from "./readiness.js";
import { publicTypeName, storedTypeName } from "./task-types.js";
import { IS_TROUBLED } from "./trouble.js";

export const WAITING_REASONS = ["below_threshold", "backoff", "scheduled", "paused", "provider", "blocked"] as const;
export type WaitingReason = (typeof WAITING_REASONS)[number];

/** Each field that is given narrows the choice of units. */
export interface UnitFilter {
  workspaceId: string;
  sessionId?: string;
  observerId?: string;
  observedId?: string;
  /** Without a type or a key, only the tracked types, unless `everyType`. */
  taskType?: string;
  everyType?: boolean;
  key?: string;
  waitingReason?: WaitingReason;
}

// The states of a unit `u` that has work, as status and the work-unit rows report them.
export const IS_RUNNING = "u.lease_id is not null";
export const IS_GATED = `u.gate_opens_at > ${NOW}`;
export const IS_REVOCABLE = "u.task_type <> all(array(select name from weir.queue_task_types where irrevocable))";
export const TYPE_IS_HELD = `u.task_type = any(array(select name from weir.queue_task_types where held_until > ${NOW}))`;
export const PAUSE_HOLDS_UNIT = `
  p.workspace_id = u.workspace_id
  and ${["session_id", "observer_id", "observed_id", "key"].map((c) => `(p.${c} is null or p.${c} = u.${c})`).join(" and ")}
  and case when p.task_type is not null then p.task_type = ${publicTypeName("u.task_type")}
           else p.key is not null or not (select essential from weir.queue_task_types where name = u.task_type) end`;
// The first test is made once for the whole statement, and nearly always spares the second.
export const IS_PAUSED = `(u.workspace_id = any(array(select workspace_id from weir.queue_pauses))
                    and exists (select from weir.queue_pauses p where ${PAUSE_HOLDS_UNIT}))`;
export const IS_HELD = `(u.held_until > ${NOW} or ${TYPE_IS_HELD} or ${IS_PAUSED})`;
const TYPE_IS_TROUBLED = `u.task_type = any(array(select name from weir.queue_task_types t where ${IS_TROUBLED}))`;
export const WAITING_REASON = `
  case when ${IS_RUNNING} then case when ${TYPE_IS_TROUBLED} then 'provider' end
       when ${IS_PAUSED} then 'paused'
       when ${IS_GATED} then 'below_threshold'
       when u.held_until > ${NOW} then u.hold_reason
       when ${TYPE_IS_HELD} or ${TYPE_IS_TROUBLED} then 'provider' end`;

/** The condition on the unit `u`. */
export function whereUnits(filter: UnitFilter, params: Params): string {
  const equal: [string, string | undefined][] = [
    ["u.workspace_id", filter.workspaceId],
    ["u.session_id", filter.sessionId],
    ["u.observer_id", filter.observerId],
    ["u.observed_id", filter.observedId],
    ["u.key", filter.key],
    [WAITING_REASON, filter.waitingReason],
  ];
  const conditions = equal.flatMap(([column, value]) =>
    value === undefined ? [] : `${column} = ${params.add(value)}`,
  );
  return [...conditions, whereTypes(filter, params)].join(" and ");
}

/** The part of that condition which concerns `u.task_type`. */
export function whereTypes({ taskType: name, workspaceId, key, everyType }: UnitFilter, params: Params): string {
  if (name !== undefined) return `u.task_type = any(${params.add([name, storedTypeName({ name, workspaceId })])})`;
  if (key !== undefined || everyType) return "true";
  return "u.task_type = any(array(select name from weir.queue_task_types where tracked))";
}

/**
 * The units `u` of one workspace and type that are out of line, yet past their gate. Both arguments are SQL.
 * Spelt so as to match the index queue_units_timed.
 */
export function wherePastGate(workspaceId: string, taskType: string): string {
  return `workspace_id || ' ' || task_type = ${workspaceId} || ' ' || ${taskType}
    and case when held_until is null then gate_opens_at else '-infinity' end <= ${NOW}
    and opened_seq is not null and ready_since is null and lease_id is null and not ${IS_GATED}`;
}
