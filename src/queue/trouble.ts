import { stringifyJson } from "../core/json.js";
import type { Sql } from "../db/database.js";
import { NOW } from "./readiness.js";

/** What is wrong with the provider that a task type depends on. Unlike a hold, it stops no claim. */
interface Trouble {
  model: string;
  /** With `fallback` the work goes on, so it does not count as waiting. */
  state: "slow" | "out" | "fallback";
  since: string;
  error: string;
}

/** The condition that the work of the task type `t` waits for its provider. */
export const IS_TROUBLED = `t.trouble_until > ${NOW} and t.trouble ->> 'state' <> 'fallback'`;

/** Shown for `ms`, unless it is noted again. Of two workers' reports, the one that goes back further stands. */
export async function noteTrouble(sql: Sql, taskType: string, trouble: Trouble, ms: number): Promise<void> {
  await sql.query(
    `update weir.queue_task_types set trouble = $2, trouble_until = ${NOW} + $3 * interval '1 millisecond'
     where name = $1 and (trouble_until > ${NOW} and trouble ->> 'since' < $4 collate "C") is not true`,
    [taskType, stringifyJson({ ...trouble }), ms, trouble.since],
  );
}

/** Takes back the report with this `since`, and leaves another worker's. */
export async function clearTrouble(sql: Sql, taskType: string, since: string): Promise<void> {
  await sql.query(
    "update weir.queue_task_types set trouble = null, trouble_until = null where name = $1 and trouble ->> 'since' = $2",
    [taskType, since],
  );
}

export async function listTroubles(
  sql: Sql,
  taskType: string | undefined,
): Promise<(Trouble & { task_type: string })[]> {
  const rows = await sql.query<{ name: string; trouble: Trouble }>(
    `select name, trouble from weir.queue_task_types where trouble_until > ${NOW} and name = coalesce($1, name) order by name`,
    [taskType],
  );
  return rows.map(({ name, trouble }) => ({ task_type: name, ...trouble }));
}
