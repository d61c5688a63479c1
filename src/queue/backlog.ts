/** The limit on a workspace's backlog, at which ingestion is refused. */
import { WeirError } from "../core/errors.js";
import type { Settings } from "../core/settings/schema.js";
import { only, type Sql } from "../db/database.js";
import { prepared } from "../db/session.js";
import { wherePastGate } from "./filter.js";
import { NOW } from "./readiness.js";

// A workspace's key can change its configuration, so its own limit can only lower the server's. Null is no limit.
const NEAR_LIMIT = prepared(`
  select g.id, own.most from unnest($1::text[]) as g(id)
  cross join lateral (
    select least(nullif($2::bigint, 0), nullif((select (configuration #>> '{limits,max_backlog}')::bigint
                                                from weir.workspaces where id = g.id), 0)) as most offset 0) own
  where own.most <= (select sum(unfinished) from weir.queue_totals where workspace_id = g.id)`);

/*
 * Items under the gate do not count, since it may take more messages to release them, nor those scheduled for later.
 * Erasures and webhooks do not either: a dead endpoint must not stop ingestion. Units are read only if those in line
 * leave the answer open.
 */
const IS_FULL = `
  with types as (
    select task_type, sum(unfinished - out_of_line) as in_line from weir.queue_totals t
    where workspace_id = $1 and (select essential from weir.queue_task_types where name = t.task_type) is not true
    group by 1
  )
  select case when in_line >= $2 then true else in_line + (
           select coalesce(sum(waiting.items), 0) from types t cross join lateral (
             select sum(pending_items) as items from weir.queue_units u
             where ${wherePastGate("$1", "t.task_type")}
               and (hold_reason = 'scheduled' and held_until > ${NOW}) is not true) waiting) >= $2 end as "isFull"
  from (select coalesce(sum(in_line), 0) as in_line from types) sums`;

/** Those of the workspaces that may be full, each with its limit. One cheap statement, which rules out nearly all. */
export async function nearLimit(sql: Sql, settings: Settings, workspaceIds: string[]): Promise<Map<string, number>> {
  const rows = await sql.query<{ id: string; most: number }>(NEAR_LIMIT, [
    [...new Set(workspaceIds)],
    settings.WEIR_MAX_BACKLOG,
  ]);
  return new Map(rows.map(({ id, most }) => [id, most]));
}

/** A large backlog that is held can take a read of many units, so its requests share one answer for a moment. */
const SHARED = { fromLimit: 10_000, ms: 1000 };
const answers = new Map<string, Promise<boolean>>();

function isFull(sql: Sql, id: string, limit: number): Promise<boolean> {
  const key = `${id} ${limit}`;
  const shared = answers.get(key);
  if (shared) return shared;
  const answer = sql.query<{ isFull: boolean }>(IS_FULL, [id, limit]).then((rows) => only(rows).isFull);
  if (limit < SHARED.fromLimit) return answer;
  answers.set(key, answer);
  const forget = (): boolean => answers.delete(key);
  answer.then(() => setTimeout(forget, SHARED.ms).unref(), forget);
  return answer;
}

/** The error for new work if the workspace's backlog has reached its limit. */
export async function backlogRefusal(sql: Sql, settings: Settings, id: string): Promise<WeirError | undefined> {
  const limit = (await nearLimit(sql, settings, [id])).get(id);
  if (limit === undefined || !(await isFull(sql, id, limit))) return undefined;
  const name = limit === settings.WEIR_MAX_BACKLOG ? "WEIR_MAX_BACKLOG" : "limits.max_backlog";
  return new WeirError(
    "backlog_full",
    `The backlog of workspace ${id} has reached its limit of ${limit} (${name}). Nothing was stored; try again later`,
  );
}

export async function checkBacklog(sql: Sql, settings: Settings, workspaceId: string): Promise<void> {
  const refusal = await backlogRefusal(sql, settings, workspaceId);
  if (refusal) throw refusal;
}
