import { only, type Transaction } from "../db/database.js";

/** A cron schedule's workspace, task type, expression and time zone. */
export type ScheduleKey = [string, string, string, string];

/** Locks the schedule's row, adding it if it is new, and returns when it is next due and the database's time. */
export async function lockSchedule(tx: Transaction, key: ScheduleKey): Promise<{ nextAt: string | null; now: string }> {
  return only(
    await tx.query(
      `insert into weir.queue_schedules as s (workspace_id, task_type, cron, time_zone) values ($1, $2, $3, $4)
       on conflict (workspace_id, task_type, cron, time_zone) do update set next_at = s.next_at
       returning next_at as "nextAt", clock_timestamp() as now`,
      key,
    ),
  );
}

export async function moveSchedule(tx: Transaction, key: ScheduleKey, nextAt: Date): Promise<void> {
  await tx.query(
    "update weir.queue_schedules set next_at = $5 where (workspace_id, task_type, cron, time_zone) = ($1, $2, $3, $4)",
    [...key, nextAt.toISOString()],
  );
}
