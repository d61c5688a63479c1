import type { Logger } from "../core/log.js";
import type { Sql } from "../db/database.js";
import { givenKey } from "../features/own-tasks/names.js";
import { reportProgress } from "../queue/progress.js";
import type { Batch, TaskType } from "../queue/task.js";
import type { Definition } from "./definition.js";
import type { Connection, Progress } from "./types.js";

/** A user's task as the engine runs it. */
export function toTaskType(task: Definition, db: Sql, log: Logger): TaskType {
  const { name, maxAttempts, onFailure, threshold, maxAgeSeconds } = task;
  return {
    name,
    maxAttempts,
    onFailure,
    definition: { max_attempts: maxAttempts, on_failure: onFailure, timeout_seconds: task.timeoutSeconds },
    gate: threshold > 0 ? { threshold, maxAgeSeconds, flushAll: false } : undefined,
    cut: { items: task.maxItems, weight: threshold || undefined },
    async run(batch, signal) {
      const { unit, items } = batch;
      const progress = progressSender(db, batch, log);
      const outcome = await task.attempt(
        items.map(({ payload }) => payload),
        {
          workspace: unit.workspaceId,
          key: givenKey(unit.key),
          operationIds: items.map(({ id }) => String(id)),
          attempt: (items[0]?.attempts ?? 0) + 1,
          signal,
          progress: progress.report,
        },
      );
      await progress.sent();
      if (outcome.kind !== "done") return outcome;
      const { result, write } = outcome;
      return { kind: "done", result, write: write && ((tx) => inUsersTimeZone(tx, write)) };
    },
  };
}

/** Weir's connections run in UTC, but a user's `current_date` means the database's own time zone. */
async function inUsersTimeZone<T>(tx: Sql, write: (connection: Connection) => Promise<T>): Promise<T> {
  await tx.query("set local timezone to default");
  return write(asConnection(tx));
}

export function asConnection(sql: Sql): Connection {
  return { query: async (text, values) => ({ rows: await sql.query(text, values) }) };
}

/** Keeps one statement in flight however often a handler reports; the latest report wins. */
function progressSender(
  db: Sql,
  batch: Batch,
  log: Logger,
): { report: (progress: Progress) => void; sent: () => Promise<void> } {
  let waiting: Progress | undefined;
  let sending = Promise.resolve();
  async function send(): Promise<void> {
    const progress = waiting;
    waiting = undefined;
    try {
      if (progress) await reportProgress(db, batch, progress);
    } catch (err) {
      log.debug({ err, unit: batch.unit.key }, "progress was not stored");
    }
  }
  return {
    report(progress) {
      if (!waiting) sending = sending.then(send);
      waiting = progress;
    },
    sent: () => sending,
  };
}
