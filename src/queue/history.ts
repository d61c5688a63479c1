/** The queue's recent past, worked out from the items that are still kept, so that no write pays for it. */
import type { Sql } from "../db/database.js";
import { Params } from "../db/params.js";
import { whereTypes, type UnitFilter } from "./filter.js";
import { itemsOfBatch } from "./prune.js";

interface HistoryRequest {
  seconds: number;
  /** For how long finished items are kept. */
  retentionSeconds: number;
  /** The most rows that each of the statement's walks may read. */
  maxRows?: number;
}

export interface QueueHistory {
  step_seconds: number;
  steps: { at: string; unfinished: number; completed: number }[];
}

export const HISTORY_STEPS = 120;
const MAX_ROWS = 100_000;

/**
 * Walks back from the present count of unfinished items, undoing arrivals and endings. A walk that reaches its limit
 * knows nothing before its oldest row, so the steps that begin before that are left out. Endings are walked for all workspaces at
 * once, so a workspace whose items all fit in the first walk takes its endings from there.
 */
export async function queueHistory(
  sql: Sql,
  filter: Pick<UnitFilter, "workspaceId" | "taskType">,
  { seconds, retentionSeconds, maxRows = MAX_ROWS }: HistoryRequest,
): Promise<QueueHistory> {
  const params = new Params();
  const stepSeconds = seconds / HISTORY_STEPS;
  const [workspace, limit] = [params.add(filter.workspaceId), `${params.add(maxRows)}::int`];
  const step = `${params.add(stepSeconds)}::float8`;
  const start = `now() - make_interval(secs => ${params.add(Math.min(seconds, retentionSeconds))})`;
  const ofType = `u.workspace_id = ${workspace} and ${whereTypes(filter, params)}`;
  const counted = (unitId: string): string =>
    `(select from weir.queue_units u where u.id = ${unitId} and ${ofType} offset 0)`;
  const cuts = ["arrived", "settles", "completed", "stopped"].map(
    (walk) => `(select min(at) from ${walk} having count(*) = ${limit})`,
  );
  const steps = await sql.query<QueueHistory["steps"][number]>(
    `with arrived as (
       select created_at as at, unit_id, state, finished_at from weir.queue_items where workspace_id = ${workspace}
       order by id desc limit ${limit}
     ), size as (
       select count(*) = ${limit} as is_large from arrived
     ), settles as (
       select finished_at as at, * from weir.queue_completions
       where finished_at > ${start} and (select is_large from size)
       order by finished_at desc limit ${limit}
     ), completed as (
       select c.at from (select * from settles order by at desc) c
       cross join lateral unnest(c.unit_ids, c.firsts, c.lasts) as batch(unit_id, first, last)
       cross join lateral ${counted("batch.unit_id")} u
       cross join lateral (${itemsOfBatch()} offset 0) i
       order by c.at desc limit ${limit}
     ), stopped as (
       select stopped_at as at, unit_id from weir.queue_items
       where stopped_at > ${start} and (select is_large from size)
       order by stopped_at desc limit ${limit}
     ), changes as (
       select greatest(floor(extract(epoch from now() - at)::float8 / ${step}), 0)::int as back,
              sum(added) as added, sum(completed) as completed
       from (select at, 1 as added, 0 as completed from arrived cross join lateral ${counted("unit_id")} u
             where at > ${start}
             union all select finished_at, -1, (state = 'completed')::int
             from arrived cross join lateral ${counted("unit_id")} u
             where finished_at > ${start} and not (select is_large from size)
             union all select at, -1, 0 from stopped cross join lateral ${counted("unit_id")} u
             union all select at, -1, 1 from completed) change
       group by 1
     ), steps as (
       select now() - make_interval(secs => back * ${step}) as at, coalesce(completed, 0) as completed,
              coalesce(sum(added) over (order by back rows between unbounded preceding and 1 preceding), 0) as added_since
       from generate_series(0, ${HISTORY_STEPS - 1}) as back left join changes using (back)
     )
     select at, completed::int,
            greatest((select sum(unfinished) from weir.queue_totals u where ${ofType}) - added_since, 0)::int as unfinished
     from steps where at >= greatest(${start}, greatest(${cuts.join(", ")}) + make_interval(secs => ${step})) order by at`,
    params.values,
  );
  return { step_seconds: stepSeconds, steps };
}
