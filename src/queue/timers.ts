import { only, type Sql } from "../db/database.js";
import { prepared } from "../db/session.js";
import { LEASED_ITEMS, toBatch, UNIT_COLUMNS, type BatchRow } from "./claim.js";
import { DUE_AT, IS_WAITING, NOW } from "./readiness.js";
import type { Batch, Standing } from "./task.js";

/** The waits before looking again at work that is due but locked. */
export const LOCKED_WAIT = { firstMs: 2, maxMs: 250 };

/** Makes units claimable once their age limit, backoff or scheduled time has passed. */
export async function promoteDue(sql: Sql, limit: number): Promise<number> {
  const promoted = await sql.query(
    prepared(`update weir.queue_units set ready_since = ${DUE_AT}
     where ctid = any(array(
       select ctid from weir.queue_units where ${IS_WAITING} and ${DUE_AT} <= ${NOW}
       order by ${DUE_AT} limit $1 for no key update skip locked))
     returning 1`),
    [limit],
  );
  if (promoted.length > 0) sql.hint("weir_work");
  return promoted.length;
}

/** Takes over batches whose lease has run out. The lease id changes, so the old worker can no longer settle. */
export async function seizeExpired(
  sql: Sql,
  taskTypes: string[],
  limit: number,
  leaseSeconds: number,
): Promise<(Batch & { standing: Standing | null })[]> {
  const rows = await sql.query<BatchRow & { standing: Standing | null }>(
    prepared(`update weir.queue_units u
     set lease_id = gen_random_uuid(), lease_until = ${NOW} + make_interval(secs => $3)
     where ctid = any(array(
       select ctid from weir.queue_units
       where lease_id is not null and lease_until <= ${NOW} and task_type = any($1)
       order by lease_until limit $2 for no key update skip locked))
     returning ${UNIT_COLUMNS}, u.lease_standing as standing, ${LEASED_ITEMS} as items`),
    [taskTypes, limit, leaseSeconds],
  );
  return rows.map((row) => ({ ...toBatch(row), standing: row.standing }));
}

/** Milliseconds until there is something to claim, promote or seize: 0 if there is now, Infinity if never. */
export async function msUntilDue(sql: Sql, taskTypes: string[]): Promise<number> {
  const rows = await sql.query<{ ms: number }>(
    prepared(`select greatest(0, 1000 * (extract(epoch from least(
       'infinity',
       (select ${DUE_AT} from weir.queue_units where ${IS_WAITING} order by 1 limit 1),
       (select lease_until from weir.queue_units where lease_id is not null and task_type = any($1) order by 1 limit 1),
       (select min(greatest(t.held_until, ${NOW})) from weir.queue_task_types t
        cross join lateral (
          select from weir.queue_units where ready_since is not null and task_type = t.name
          order by workspace_id, ready_since limit 1) ready
        where t.name = any($1))
     )) - extract(epoch from ${NOW})))::float8 as ms`),
    [taskTypes],
  );
  return only(rows).ms;
}

/** Those of the task types that have a unit in line. */
export async function withReadyWork(sql: Sql, taskTypes: string[]): Promise<string[]> {
  const rows = await sql.query<{ name: string }>(
    `select name from unnest($1::text[]) as name
     cross join lateral (
       select from weir.queue_units where ready_since is not null and task_type = name
       order by workspace_id, ready_since limit 1) ready`,
    [taskTypes],
  );
  return rows.map(({ name }) => name);
}
