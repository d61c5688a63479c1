import { z } from "zod";
import { stringifyJson, type Json } from "../../core/json.js";
import { DAY } from "../../core/time.js";
import { keyProblem, MAX_KEY_BYTES } from "./names.js";
import { MAX_BATCH_ITEMS } from "./types.js";
import { freeObject, givenTime, id, list, optional, text } from "../../http/schemas/fields.js";
import { progress } from "../operations/schemas.js";

const MAX_VALUE_KIB = 256;
const MAX_TASKS = 1000;
const MAX_WEIGHT = 1_000_000_000;

const holder = freeObject();
const value = z
  .unknown()
  .transform((given, ctx): Json => {
    const { data, error } = holder.safeParse({ given });
    for (const { message } of error?.issues ?? []) ctx.addIssue(message);
    const cleaned = data?.given ?? null;
    if (Buffer.byteLength(stringifyJson(cleaned)) > MAX_VALUE_KIB * 1024) {
      ctx.addIssue(`must have at most ${MAX_VALUE_KIB} KiB as JSON`);
    }
    return cleaned;
  })
  .optional()
  .describe(`Any JSON, up to ${MAX_VALUE_KIB} KiB`);

const key = z
  .string()
  .min(1, "must not be empty")
  .superRefine((given, ctx) => {
    const problem = keyProblem(given);
    if (problem) ctx.addIssue(problem);
  })
  .meta({ maxLength: MAX_KEY_BYTES });

const attempts = z.int().min(1).max(1000);
const onFailure = z.enum(["skip", "block"]).meta({ id: "OnFailure" });

export const taskTypeDefinition = z
  .strictObject({
    max_attempts: optional(attempts).describe("By default DERIVER_MAX_ATTEMPTS"),
    lease_seconds: optional(z.number().min(0.5).max(DAY)).describe("By default DERIVER_LEASE_SECONDS"),
    on_failure: optional(onFailure).describe("After a final failure its key moves on (skip, the default) or waits"),
    threshold: optional(z.int().min(0).max(MAX_WEIGHT)).describe("The weight that a key waits for; by default 0"),
    max_age_seconds: optional(
      z
        .number()
        .min(0)
        .max(365 * DAY),
    ).describe("The longest wait for the threshold; by default 1800, and 0 is for ever"),
    batch_items: optional(z.int().min(1).max(MAX_BATCH_ITEMS)).describe(
      `The most tasks in a lease; by default 1, or ${MAX_BATCH_ITEMS} with a threshold`,
    ),
  })
  .meta({ id: "TaskTypeDefinition" });

export const taskType = z
  .object({
    name: z.string(),
    max_attempts: z.int(),
    lease_seconds: z.number(),
    on_failure: onFailure,
    threshold: z.int(),
    max_age_seconds: z.number(),
    batch_items: z.int(),
  })
  .meta({ id: "TaskType" });

export const taskTypeList = z.object({ task_types: z.array(taskType) }).meta({ id: "TaskTypeList" });

const newTask = z
  .strictObject({
    payload: value,
    key: optional(key).describe("Tasks that share a key run in order. Without one, a task waits for no other."),
    weight: optional(z.int().min(0).max(MAX_WEIGHT)).describe("Counts towards the threshold; by default 1"),
    session_id: optional(id).describe("A label for filters, pauses and erasure"),
    idempotency_key: optional(key).describe("Adds nothing while an unfinished task of the type has the same"),
    run_after: optional(givenTime),
    max_attempts: optional(attempts),
    coalesce: optional(z.boolean()).describe("Adds nothing while an equal payload waits under the same key"),
  })
  .meta({ id: "NewTask" });

export const taskSubmission = z
  .strictObject({ type: id, ...newTask.shape, tasks: optional(list(newTask, 1, MAX_TASKS)) })
  .superRefine((body, ctx) => {
    for (const field of ["payload", "idempotency_key"] as const) {
      if (body.tasks && (body[field] ?? null) !== null) {
        ctx.addIssue({ code: "custom", path: [field], message: "belongs in each of the tasks" });
      }
    }
  })
  .meta({
    id: "TaskSubmission",
    description: "One task, or several in tasks. The other fields are then their defaults.",
  });

export const acceptedTasks = z
  .object({
    operation_id: z
      .string()
      .nullable()
      .describe("The task, or the parent of several. Null if all are duplicates that share no parent."),
    tasks: z.array(
      z
        .object({ operation_id: z.string(), duplicate: z.boolean().describe("The id is that of earlier work") })
        .meta({ id: "AcceptedTask" }),
    ),
  })
  .meta({ id: "AcceptedTasks" });

export const taskClaim = z
  .strictObject({
    type: id,
    limit: optional(z.int().min(1).max(100)).describe("The most leases; by default 1"),
    wait_seconds: optional(z.number().min(0).max(55)).describe("How long to wait for work; by default 0"),
  })
  .meta({ id: "TaskClaim" });

const count = z.number().min(0).max(Number.MAX_SAFE_INTEGER);
const label = text.max(200);
const givenProgress = z
  .strictObject({
    stage: label,
    processed: optional(count),
    total: optional(count),
    detail: optional(
      z
        .record(label, z.number())
        .refine((detail) => Object.keys(detail).length <= 50, "must have at most 50 keys")
        .meta({ maxProperties: 50 }),
    ),
  })
  .meta({ id: "TaskProgress" });

const leaseSeconds = z.number().describe("The lease ends this long from now, unless a heartbeat comes first");

const leasedTask = z
  .object({
    operation_id: z.string(),
    payload: z.unknown(),
    weight: z.int(),
    retry_count: z.int().describe("Failed attempts so far"),
    progress: progress.omit({ at: true }).nullable().describe("As an earlier attempt left it"),
  })
  .meta({ id: "LeasedTask" });

const lease = z
  .object({
    lease_id: z.string(),
    lease_seconds: leaseSeconds,
    type: z.string(),
    key: z.string(),
    session_id: z.string().nullable(),
    tasks: z.array(leasedTask).describe("Oldest first. They complete or fail together."),
  })
  .meta({ id: "Lease" });

export const leaseList = z.object({ leases: z.array(lease) }).meta({ id: "LeaseList" });

export const taskHeartbeat = z.strictObject({ progress: optional(givenProgress) }).meta({ id: "TaskHeartbeat" });
export const renewal = z.object({ lease_seconds: leaseSeconds }).meta({ id: "LeaseRenewal" });
export const taskCompletion = z
  .strictObject({ result: value, progress: optional(givenProgress) })
  .meta({ id: "TaskCompletion" });

export const taskFailure = z
  .strictObject({
    error: text.describe("The first 1,000 characters are kept"),
    retryable: optional(z.boolean()).describe("False fails the task for good; by default true"),
    retry_in_seconds: optional(
      z
        .number()
        .min(0)
        .max(30 * DAY),
    ).describe("Replaces the usual backoff"),
  })
  .meta({ id: "TaskFailure" });
