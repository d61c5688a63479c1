import { z } from "zod";
import type { Json } from "../core/json.js";
import { parseTime } from "../core/time.js";
import { keyProblem, ownUnitKey } from "../features/own-tasks/names.js";
import type { Submission } from "../queue/submit.js";
import type { Definition } from "./definition.js";
import type { EnqueueOptions } from "./types.js";
import { check, maxAttempts, parsePayload, toStored, workspace } from "./values.js";

const TIME = "must be a Date or an ISO 8601 time";

const enqueueOptions = z.strictObject({
  workspace,
  idempotencyKey: z
    .string()
    .min(1)
    .refine((key) => !keyProblem(key), { error: ({ input }) => keyProblem(String(input)) })
    .optional(),
  runAfter: z
    .union([z.date(), z.string()], TIME)
    .transform((time) => parseTime(typeof time === "string" ? time : time.toISOString()))
    .pipe(z.string(TIME))
    .optional(),
  maxAttempts,
  coalesce: z.boolean().optional(),
});

const weight = z.int32().min(0);

/**
 * Checks all that queueing and running the item will need, while its caller can still be told. What is stored is the
 * schema's input, since a transform must not be applied twice.
 */
export async function toSubmission(
  task: Definition,
  input: unknown,
  given: EnqueueOptions,
): Promise<Submission & { payload: Json }> {
  const { workspace: workspaceId, ...options } = check("enqueue options", enqueueOptions, given);
  const what = `payload of ${task.name}`;
  const stored = toStored(what, input);
  const payload = await parsePayload(what, task.payload, stored);
  return {
    ...options,
    workspaceId,
    taskType: task.name,
    key: ownUnitKey(task.name, workspaceId, check(`key of ${task.name}`, z.string(), task.key(payload))),
    weight: task.weight ? check(`weight of ${task.name}`, weight, task.weight(payload)) : 1,
    payload: stored,
  };
}
