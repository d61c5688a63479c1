import { z } from "zod";
import { WeirError } from "../core/errors.js";
import type { Json } from "../core/json.js";
import { DAY } from "../core/time.js";
import { typeNameProblem } from "../features/own-tasks/names.js";
import { cronProblem } from "../core/cron.js";
import type { Connection, Schema, TaskContext } from "./types.js";
import { maxAttempts, workspace } from "./values.js";

function callable<T>(): z.ZodType<T> {
  return z.custom<T>((value) => typeof value === "function", "must be a function");
}

function refuse<T>(problemOf: (value: T) => string | undefined): (value: T, ctx: z.RefinementCtx) => void {
  return (value, ctx) => {
    const problem = problemOf(value);
    if (problem) ctx.addIssue(problem);
  };
}

const schedule = z
  .strictObject({
    cron: z.string().trim().max(500),
    timeZone: z.string().default("UTC"),
    workspace,
    payload: z.unknown().optional(),
  })
  .superRefine(refuse(cronProblem));

export const singleOptions = z.strictObject({
  name: z.string().superRefine(refuse(typeNameProblem)),
  payload: z.custom<Schema<unknown, unknown>>((value) => "~standard" in Object(value), "must be a zod schema"),
  key: callable<(payload: unknown) => unknown>(),
  maxAttempts,
  timeoutSeconds: z
    .number()
    .positive()
    .max(7 * DAY)
    .optional(),
  onFailure: z.enum(["skip", "block"]).default("skip"),
  schedules: z.array(schedule).default([]),
  run: callable<(payload: unknown, context: TaskContext) => unknown>(),
});

export const batchOptions = singleOptions.extend({
  weight: callable<(payload: unknown) => unknown>().optional(),
  threshold: z.int().min(0).default(0),
  maxAgeSeconds: z
    .number()
    .min(0)
    .max(365 * DAY)
    .default(60),
  maxItems: z.int().min(1).max(1000).default(100),
});

/** How a handler ended, for a worker or for a test to act on. */
export type HandlerOutcome =
  | { kind: "done"; result: Json; write?: (tx: Connection) => Promise<void> }
  | { kind: "postpone"; ms: number }
  | { kind: "fail"; error: Error; retryable: boolean; retryInMs?: number };

/** A checked task. One that runs alone is a batch of one. */
export interface Definition extends z.output<typeof batchOptions> {
  batched: boolean;
  /** Runs the handler. It belongs to the copy of the package that defined the task, and so knows its error classes. */
  attempt(stored: Json[], context: Omit<TaskContext, "write">): Promise<HandlerOutcome>;
}

/** Shared by all copies of the package: a tasks file may import another one than the `weir` that loads it. */
export const DEFINITION = Symbol.for("weir-deriver.task");

export function isTask(value: unknown): value is { name: string; [DEFINITION]: Definition } {
  return typeof value === "object" && value !== null && DEFINITION in value;
}

export function definitionOf(task: unknown): Definition {
  if (!isTask(task)) throw new WeirError("invalid", "Expected a task from defineTask or defineBatchTask");
  return task[DEFINITION];
}

export function definitionsOf(tasks: readonly unknown[]): Definition[] {
  const definitions = [...new Set(tasks)].map(definitionOf);
  const twice = definitions.find(({ name }, index) => definitions.findIndex((other) => other.name === name) < index);
  if (twice) throw new WeirError("invalid", `Two tasks are named ${twice.name}`);
  return definitions;
}
