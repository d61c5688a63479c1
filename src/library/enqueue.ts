import { errorCode, SetupError, WeirError } from "../core/errors.js";
import { only } from "../db/database.js";
import { stage } from "../queue/intake.js";
import { definitionOf } from "./definition.js";
import { toSubmission } from "./submission.js";
import type { Connection, EnqueueOptions, Task } from "./types.js";

/** With the bound on a payload, this keeps one statement within what a jsonb value holds. */
const MAX_ITEMS = 1000;
const UNDEFINED_TABLE = "42P01";

/** Adds a task, and returns its operation id. In an open transaction, the task exists if and only if that commits. */
export async function enqueue<Input>(
  connection: Connection,
  task: Task<Input>,
  payload: NoInfer<Input>,
  options: EnqueueOptions = {},
): Promise<string> {
  return only(await enqueueMany(connection, task, [{ ...options, payload }]));
}

/** Adds up to 1,000 tasks in one statement, in the order given: all of them or none. */
export async function enqueueMany<Input>(
  connection: Connection,
  task: Task<Input>,
  items: readonly (EnqueueOptions & { payload: NoInfer<Input> })[],
): Promise<string[]> {
  const definition = definitionOf(task);
  if (items.length > MAX_ITEMS) throw new WeirError("too_large", `One call enqueues at most ${MAX_ITEMS} tasks`);
  if (items.length === 0) return [];
  const submissions = await Promise.all(
    items.map(({ payload, ...options }) => toSubmission(definition, payload, options)),
  );
  try {
    return (await stage(connection, submissions)).map(String);
  } catch (cause) {
    if (errorCode(cause) !== UNDEFINED_TABLE) throw cause;
    throw new SetupError("This database has no Weir tables: run `weir migrate` or start a worker on it", { cause });
  }
}
