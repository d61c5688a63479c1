import { Duty } from "../core/duty.js";
import { SetupError, toError } from "../core/errors.js";
import type { Logger } from "../core/log.js";
import type { Database, Transaction } from "../db/database.js";
import { registerWorkspaces } from "../features/chat/workspace-row.js";
import { lockSchedule, moveSchedule, type ScheduleKey } from "../queue/schedules.js";
import { submit, type Submission } from "../queue/submit.js";
import { nextTime, type Cron } from "../core/cron.js";
import type { Definition } from "./definition.js";
import { toSubmission } from "./submission.js";

/** One stored schedule. The payloads stay in the code, so changing one loses no time. */
interface Recurrence extends Cron {
  taskType: string;
  workspace: string;
  items: Submission[];
}

/** Timers stand still while a machine sleeps, so the database's clock is asked at least this often. */
const MAX_WAIT_MS = 60_000;

/** Enqueues the tasks' scheduled payloads. Rejects if one of them could not be enqueued. */
export async function createScheduler(db: Database, tasks: Definition[], log: Logger): Promise<Duty> {
  const lookAt = new Map((await recurrencesOf(tasks)).map((recurrence) => [recurrence, 0]));
  return new Duty("scheduler", log, async () => {
    for (const [recurrence, at] of lookAt) {
      if (at > performance.now()) continue;
      const waitMs = await db.transaction((tx) => enqueueIfDue(tx, recurrence));
      lookAt.set(recurrence, performance.now() + Math.min(waitMs, MAX_WAIT_MS));
    }
    return Math.min(...lookAt.values()) - performance.now();
  });
}

async function recurrencesOf(tasks: Definition[]): Promise<Recurrence[]> {
  const recurrences = new Map<string, Recurrence>();
  for (const task of tasks) {
    for (const { payload, ...when } of task.schedules) {
      // Coalesced, so that runs do not pile up behind a slow, failing or paused one.
      const item = await toSubmission(task, payload, { workspace: when.workspace, coalesce: true }).catch(
        (cause: unknown) => {
          throw new SetupError(`The schedule "${when.cron}" cannot run. ${toError(cause).message}`, { cause });
        },
      );
      const name = JSON.stringify([task.name, when.workspace, when.cron, when.timeZone]);
      recurrences.set(name, { ...when, taskType: task.name, items: [...(recurrences.get(name)?.items ?? []), item] });
    }
  }
  return [...recurrences.values()];
}

/** The row's lock lets one worker through for each time. Returns the milliseconds until the next. */
async function enqueueIfDue(tx: Transaction, recurrence: Recurrence): Promise<number> {
  await registerWorkspaces(tx, [recurrence.workspace]);
  const key: ScheduleKey = [recurrence.workspace, recurrence.taskType, recurrence.cron, recurrence.timeZone];
  const stored = await lockSchedule(tx, key);
  const now = new Date(stored.now);
  if (stored.nextAt !== null) {
    const waitMs = Date.parse(stored.nextAt) - now.getTime();
    if (waitMs > 0) return waitMs;
    await submit(tx, recurrence.items);
  }
  // Counted from now, so all the times that were missed make one run.
  const next = nextTime(recurrence, now);
  await moveSchedule(tx, key, next);
  return next.getTime() - now.getTime();
}
