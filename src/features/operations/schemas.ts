import { z } from "zod";
import { STATUSES } from "../../queue/operations/operation.js";
import { id, optional, queryInt, time } from "../../http/schemas/fields.js";
import { taskType, unitSelection, waitingReason } from "./queue-schemas.js";

export const operationStatus = z.enum(STATUSES).meta({ id: "OperationStatus" });

export const progress = z
  .object({
    stage: z.string(),
    at: time,
    processed: z.number().optional(),
    total: z.number().optional(),
    detail: z.record(z.string(), z.number()).optional(),
  })
  .meta({ id: "OperationProgress" });

export const operation = z
  .object({
    id: z.string(),
    task_type: z.string(),
    status: operationStatus,
    parent_id: z.string().nullable(),
    work_unit_key: z.string().nullable().describe("Null for a parent"),
    session_id: z.string().nullable(),
    items_count: z.int().describe("1 for a queue item; for a parent its children, or an import's rows"),
    waiting_reason: waitingReason.nullable().describe("Why the unit of a pending item waits"),
    error_message: z.string().nullable(),
    retry_count: z.int().describe("Failed attempts since it was queued or retried"),
    next_retry_at: time.nullable().describe("The end of its backoff, or its scheduled time"),
    progress: progress.nullable(),
    result_metadata: z.unknown().describe("What the work returned; null if nothing"),
    task_payload: z.unknown().describe("Null unless include_payload is true"),
    created_at: time,
    updated_at: time,
    completed_at: time.nullable().describe("When it completed, failed or was cancelled"),
  })
  .meta({ id: "Operation", description: "One queue item, or a parent of several." });

export const operationPaging = {
  limit: queryInt(1, 100).prefault(20),
  offset: queryInt(0, 1_000_000_000).prefault(0),
  cursor: z.string().optional(),
};

export const operationPage = z
  .object({
    total: z.int(),
    limit: z.int(),
    offset: z.int(),
    operations: z.array(operation),
    next_cursor: z.string().nullable(),
  })
  .meta({ id: "OperationPage" });

export const failedSelection = z
  .strictObject({
    ...unitSelection.shape,
    type: optional(taskType).describe("The same as task_type"),
    message_id: optional(id),
    parent_id: optional(id),
  })
  .meta({ id: "FailedSelection", description: "Each field narrows the choice. With none, all that has failed." });

export const bulkReply = z.object({ count: z.int().describe("The items changed") }).meta({ id: "BulkResult" });

const label = z.string().nullable();
const pause = z
  .object({
    session_id: label,
    observer_id: label,
    sender_id: label,
    task_type: label,
    work_unit_key: label,
    created_at: time,
  })
  .meta({ id: "Pause" });

export const pauseList = z.object({ pauses: z.array(pause).describe("Those now in force") }).meta({ id: "PauseList" });
