import { z } from "zod";
import { WAITING_REASONS, type UnitFilter } from "../../queue/filter.js";
import { id, optional, text, time } from "../../http/schemas/fields.js";

export const unitQuery = z.object({
  session_id: text.optional(),
  observer_id: text.optional(),
  sender_id: text.optional().describe("The observed peer"),
  task_type: text.optional().describe("Without it: representation, summary and dream"),
});

/** A built-in type's name may have a dot. */
export const taskType = z
  .string()
  .min(1, "must not be empty")
  .max(512, "must have at most 512 characters")
  .regex(/^(weir\.)?[a-zA-Z0-9_-]+$/, "may hold only ASCII letters, digits, _ and -, after an optional weir.");

// Strict, because a misspelt field would widen the request to the whole workspace.
export const unitSelection = z
  .strictObject({
    session_id: optional(id),
    observer_id: optional(id),
    sender_id: optional(id),
    task_type: optional(taskType),
    work_unit_key: optional(text.min(1, "must not be empty")),
  })
  .meta({ id: "UnitSelection", description: "Each field narrows the choice. With none, the whole workspace." });

export function toUnitFilter(
  workspaceId: string,
  given: z.output<typeof unitSelection> | null | undefined,
): UnitFilter {
  return {
    workspaceId,
    sessionId: given?.session_id,
    observerId: given?.observer_id,
    observedId: given?.sender_id,
    taskType: given?.task_type,
    key: given?.work_unit_key,
  };
}

const counts = {
  total_work_units: z.int().describe("Completed + in progress + pending"),
  completed_work_units: z.int().describe("Completed and not yet cleaned up"),
  in_progress_work_units: z.int().describe("Every unfinished item of a unit that a worker holds"),
  pending_work_units: z.int().describe("Stalled + ready"),
  pending_stalled_work_units: z.int().describe("Held by the token gate"),
  pending_ready_work_units: z.int().describe("Past the gate"),
  pending_held_work_units: z.int().describe("The part of ready that cannot be claimed yet"),
  failed_work_units: z.int().describe("Finally failed; not part of the total"),
};

const sessionStatus = z.object({ session_id: z.string(), ...counts }).meta({ id: "SessionQueueStatus" });

const modelTrouble = z
  .object({
    task_type: z.string(),
    model: z.string(),
    state: z
      .enum(["slow", "out", "fallback"])
      .describe("slow: asked, and silent for 20 seconds or more. fallback: out, and the fallback model answers"),
    since: time.describe("When it was first asked without answering"),
    error: z.string(),
  })
  .meta({ id: "ModelTrouble" });

export const queueStatusReply = z
  .object({
    ...counts,
    sessions: z
      .record(z.string(), sessionStatus)
      .nullable()
      .describe(
        "At most 1,000, unfinished first. Null with session_id or include_sessions=false, or if there are none.",
      ),
    sessions_truncated: z.boolean(),
    model_trouble: z.array(modelTrouble).optional().describe("Present only while a model is slow or out"),
  })
  .meta({ id: "QueueStatus", description: "All counts are of queue items." });

export const queueHistoryReply = z
  .object({
    step_seconds: z.number(),
    steps: z
      .array(
        z.object({
          at: time.describe("When the step ends"),
          unfinished: z.int().describe("Items that were unfinished then"),
          completed: z.int().describe("Items that completed during it"),
        }),
      )
      .describe("Oldest first; the last ends now"),
  })
  .meta({ id: "QueueHistory" });

export const waitingReason = z.enum(WAITING_REASONS).meta({ id: "WaitingReason" });

const workUnit = z
  .object({
    work_unit_key: z.string(),
    task_type: z.string(),
    session_id: z.string().nullable(),
    session_name: z.string().nullable().describe("The same as session_id"),
    observer: z.string().nullable(),
    observed: z.string().nullable(),
    pending_items: z.int().describe("Unfinished items, those of a running batch included"),
    pending_tokens: z.int(),
    tokens_until_threshold: z.int().describe("0 once the gate is open"),
    hit_threshold: z.boolean().describe("Whether the gate is open: by tokens, by age or by a flush"),
    in_progress: z.boolean(),
    oldest_item_at: time,
    newest_item_at: time,
    waiting_reason: waitingReason
      .nullable()
      .describe("Null when it runs or waits only for a free worker, unless its model is slow or out"),
    ready_at: time.nullable().describe("When the wait ends by itself; null if there is no wait, or no such time"),
    attempts: z.int().describe("Failed attempts of the first item"),
    last_error: z.string().nullable(),
  })
  .meta({ id: "WorkUnit" });

export const workUnitPage = z
  .object({
    items: z.array(workUnit),
    total: z.int(),
    current_page: z.string(),
    current_page_backwards: z.string(),
    previous_page: z.string().nullable(),
    next_page: z.string().nullable(),
    representation_batch_max_tokens: z.int(),
    flush_enabled: z.boolean(),
  })
  .meta({ id: "WorkUnitPage" });

export const flushReply = z
  .object({
    work_units: z.int().describe("Matching units with unfinished items"),
    items: z.int().describe("Their unfinished items"),
    released_items: z.int().describe("Those of the items that the gate had been holding"),
  })
  .meta({ id: "FlushResult" });
