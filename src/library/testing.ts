import { toError, WeirError } from "../core/errors.js";
import { givenKey } from "../features/own-tasks/names.js";
import { isStaging } from "../queue/intake.js";
import { definitionOf } from "./definition.js";
import { toSubmission } from "./submission.js";
import type { Connection, Progress, Task } from "./types.js";

export interface RunOptions {
  workspace?: string;
  attempt?: number;
  signal?: AbortSignal;
  /** Answers the queries of the handler's writes. By default each gets no rows. */
  connection?: Connection;
}

interface Effects {
  progress: Progress[];
  /** What the handler's writes sent. */
  queries: { text: string; values: unknown[] }[];
  /** What its writes enqueued. */
  enqueued: { task: string; workspace: string; key: string; payload: unknown }[];
}

export type Run<Result> = Effects &
  (
    | { status: "completed"; result: Result }
    | { status: "postponed"; seconds: number }
    | { status: "failed"; error: Error; retryable: boolean; seconds?: number }
  );

/** Runs one attempt as a worker would, with no database. It rejects a payload that `enqueue` would reject. */
export function runTask<Input, Result>(
  task: Task<Input, Result>,
  payload: NoInfer<Input>,
  options?: RunOptions,
): Promise<Run<Result>> {
  return runBatch(task, [payload], options);
}

/** Like `runTask`, with several payloads of one key. */
export async function runBatch<Input, Result>(
  task: Task<Input, Result>,
  payloads: readonly NoInfer<Input>[],
  { workspace, attempt = 1, signal = new AbortController().signal, connection }: RunOptions = {},
): Promise<Run<Result>> {
  const definition = definitionOf(task);
  const items = await Promise.all(payloads.map((payload) => toSubmission(definition, payload, { workspace })));
  const [first] = items;
  if (!first || items.length > definition.maxItems || items.some(({ key }) => key !== first.key)) {
    throw new WeirError("invalid", `A batch of ${task.name} has 1 to ${definition.maxItems} payloads, all of one key`);
  }

  const effects: Effects = { progress: [], queries: [], enqueued: [] };
  const outcome = await definition.attempt(
    items.map(({ payload }) => payload),
    {
      workspace: first.workspaceId,
      key: givenKey(first.key),
      operationIds: items.map((_item, index) => String(index + 1)),
      attempt,
      signal,
      progress: (progress) => void effects.progress.push(progress),
    },
  );
  if (outcome.kind === "postpone") return { ...effects, status: "postponed", seconds: outcome.ms / 1000 };
  if (outcome.kind === "fail") {
    const { error, retryable, retryInMs } = outcome;
    return { ...effects, status: "failed", error, retryable, seconds: retryInMs && retryInMs / 1000 };
  }
  try {
    await outcome.write?.(recorder(effects, connection));
    return { ...effects, status: "completed", result: outcome.result as Result };
  } catch (error) {
    return { ...effects, status: "failed", error: toError(error), retryable: true };
  }
}

type Staged = Awaited<ReturnType<typeof toSubmission>>;

function recorder({ queries, enqueued }: Effects, connection: Connection | undefined): Connection {
  return {
    async query(text, values = []) {
      if (!isStaging(text)) {
        queries.push({ text, values });
        return (await connection?.query(text, values)) ?? { rows: [] };
      }
      const staged = JSON.parse(String(values[0])) as Staged[];
      const rows = staged.map(({ taskType: task, workspaceId: workspace, key, payload }) => ({
        id: String(enqueued.push({ task, workspace, key: givenKey(key), payload })),
      }));
      return { rows };
    },
  };
}
