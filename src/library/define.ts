import { batchOptions, DEFINITION, singleOptions, type Definition } from "./definition.js";
import { runAttempt } from "./handler.js";
import type { BatchTaskDefinition, Task, TaskDefinition } from "./types.js";
import { check } from "./values.js";

/** Defines a task type whose handler takes one payload at a time. */
export function defineTask<Input, Payload, Result>(given: TaskDefinition<Input, Payload, Result>): Task<Input, Result> {
  const options = check("task definition", singleOptions, given);
  return toTask({ ...options, batched: false, threshold: 0, maxAgeSeconds: 0, maxItems: 1 });
}

/** Defines a task type whose handler takes the oldest payloads of one key together. */
export function defineBatchTask<Input, Payload, Result>(
  given: BatchTaskDefinition<Input, Payload, Result>,
): Task<Input, Result> {
  return toTask({ ...check("task definition", batchOptions, given), batched: true });
}

function toTask<Input, Result>(options: Omit<Definition, "attempt">): Task<Input, Result> {
  const definition: Definition = { ...options, attempt: (stored, context) => runAttempt(definition, stored, context) };
  return Object.freeze({ name: definition.name, [DEFINITION]: definition });
}
