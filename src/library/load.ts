import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { errorCode, SetupError, toError } from "../core/errors.js";
import { definitionsOf, isTask, type Definition } from "./definition.js";

/** The tasks that these modules export: by name, as the default, or in an array or object. */
export async function loadTasks(files: string[]): Promise<Definition[]> {
  const tasks: unknown[] = [];
  for (const file of files) {
    const found = tasksIn(await load(file), 3);
    if (found.length === 0) throw new SetupError(`${file} exports no task: export what defineTask returns`);
    tasks.push(...found);
  }
  try {
    return definitionsOf(tasks);
  } catch (cause) {
    throw new SetupError(toError(cause).message, { cause });
  }
}

function tasksIn(value: unknown, levels: number): unknown[] {
  if (isTask(value)) return [value];
  if (levels === 0 || typeof value !== "object" || value === null) return [];
  return Object.values(value).flatMap((member) => tasksIn(member, levels - 1));
}

async function load(file: string): Promise<unknown> {
  if (!existsSync(file)) throw new SetupError(`There is no tasks file ${file}`);
  try {
    return await import(pathToFileURL(file).href);
  } catch (cause) {
    const code = errorCode(cause);
    // A fault in the user's own code is shown with its stack.
    if (code === undefined) throw cause;
    const remedy =
      code === "ERR_UNKNOWN_FILE_EXTENSION" ? ". For TypeScript, compile it or use Node 22.18 or later" : "";
    throw new SetupError(`Cannot load ${file}: ${toError(cause).message}${remedy}`, { cause });
  }
}
