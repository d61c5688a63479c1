import { WeirError } from "../../core/errors.js";
import type { Json } from "../../core/json.js";
import { abbreviate } from "../../core/text.js";
import { WAITING_REASON, type WaitingReason } from "../filter.js";
import type { StampedProgress } from "../progress.js";
import { NOW } from "../readiness.js";
import { publicTypeName } from "../task-types.js";
import { ITEM_IS_RUNNING } from "../transitions.js";

export const STATUSES = ["pending", "processing", "completed", "failed", "cancelled"] as const;
export type Status = (typeof STATUSES)[number];

/** One queue item, or a parent of several. */
export interface Operation {
  id: string;
  task_type: string;
  status: Status;
  parent_id: string | null;
  work_unit_key: string | null;
  session_id: string | null;
  items_count: number;
  waiting_reason: WaitingReason | null;
  error_message: string | null;
  retry_count: number;
  next_retry_at: string | null;
  progress: StampedProgress | null;
  result_metadata: Json;
  task_payload: Json;
  created_at: string;
  updated_at: string;
  completed_at: string | null;
}

export const ITEMS = "weir.queue_items i join weir.queue_units u on u.id = i.unit_id";

const IS_NEXT = "i.state = 'pending' and i.position = u.head_position";
const PROGRESS = `coalesce(case when ${ITEM_IS_RUNNING} then u.lease_progress end, i.progress)`;

/** The columns of an operation, from ITEMS. */
export function itemColumns(includePayload: boolean): string {
  return `
    i.id::text, ${publicTypeName("u.task_type")} as task_type,
    case when ${ITEM_IS_RUNNING} then 'processing' else i.state end as status,
    i.parent_id::text, u.key as work_unit_key, u.session_id, 1 as items_count,
    case when i.state = 'pending' then coalesce(${WAITING_REASON}, case when i.run_after > ${NOW} then 'scheduled' end) end
      as waiting_reason,
    coalesce(case when ${IS_NEXT} then u.last_error end, i.error) as error_message, i.attempts as retry_count,
    case when i.state = 'pending'
         then (select at from greatest(i.run_after, case when ${IS_NEXT} then u.held_until end) as at
               where at > ${NOW} and isfinite(at)) end as next_retry_at,
    ${PROGRESS} as progress, i.result as result_metadata, ${includePayload ? "i.payload" : "null::jsonb"} as task_payload,
    i.created_at, coalesce(i.finished_at, (${PROGRESS} ->> 'at')::timestamptz, i.created_at) as updated_at,
    i.finished_at as completed_at`;
}

/**
 * Parents `p`, each with the counts `n` of its children and its status `s.status`. One whose remaining children are
 * all blocked by a failure has failed: nothing more will happen by itself. One whose children were all erased is cancelled.
 */
export const PARENTS = `
  weir.queue_parents p
  cross join lateral (
    select count(*) filter (where i.state = 'pending') as unfinished,
           count(*) filter (where i.state = 'pending' and u.hold_reason is distinct from 'blocked') as moving,
           count(*) filter (where ${ITEM_IS_RUNNING}) as running,
           count(*) filter (where i.state = 'completed') + p.gone_completed as completed,
           count(*) filter (where i.state = 'failed') + p.gone_failed as failed,
           count(*) filter (where i.state = 'cancelled') + p.gone_cancelled as cancelled,
           coalesce(max(i.attempts), 0) as attempts, max(i.finished_at) as finished_at,
           min(i.error) filter (where i.state = 'failed') as error,
           min(u.held_until) filter (where ${IS_NEXT} and u.held_until > ${NOW} and isfinite(u.held_until)) as next_at
    from ${ITEMS} where i.parent_id = p.id) n
  cross join lateral (
    select case when n.failed > 0 and n.moving = 0 then 'failed'
                when n.unfinished = 0 then case when n.cancelled > 0 or n.completed = 0 then 'cancelled' else 'completed' end
                when n.running + n.completed + n.failed > 0 then 'processing' else 'pending' end as status,
           n.unfinished + n.completed + n.failed + n.cancelled as children,
           greatest(p.created_at, n.finished_at, (p.progress ->> 'at')::timestamptz) as updated_at) s`;

/** The columns of an operation, from PARENTS. */
export function parentColumns(includePayload: boolean): string {
  return `
    p.id::text, ${publicTypeName("p.task_type")} as task_type, s.status, null as parent_id, null as work_unit_key, p.session_id,
    coalesce((p.progress ->> 'total')::bigint, s.children) as items_count, null as waiting_reason,
    n.error as error_message, n.attempts as retry_count, n.next_at as next_retry_at,
    coalesce(p.progress, jsonb_build_object(
      'stage', s.status, 'at', s.updated_at, 'processed', s.children - n.unfinished, 'total', s.children,
      'detail', jsonb_build_object('pending', n.unfinished - n.running, 'processing', n.running,
                                   'completed', n.completed, 'failed', n.failed, 'cancelled', n.cancelled))) as progress,
    p.result as result_metadata, ${includePayload ? "p.payload" : "null::jsonb"} as task_payload, p.created_at, s.updated_at,
    case when s.status not in ('pending', 'processing') then s.updated_at end as completed_at`;
}

export function operationNotFound(workspaceId: string, id: string): WeirError {
  return new WeirError("not_found", `There is no operation ${abbreviate(id, 100)} in workspace ${workspaceId}`);
}

/** An id that Weir cannot have made is as unknown as any other. */
export function parseOperationId(workspaceId: string, id: string): number {
  if (!/^[1-9]\d{0,14}$/.test(id)) throw operationNotFound(workspaceId, id);
  return Number(id);
}
