/** A workspace's counts, which triggers keep in `queue_totals` so that status need not read every unit. */
import { only, type Database, type Sql } from "../db/database.js";
import { tryLockName } from "../db/locks.js";
import { Params } from "../db/params.js";
import { IS_HELD, TYPE_IS_HELD, wherePastGate, whereTypes, type UnitFilter } from "./filter.js";

export type Sums = Record<"unfinished" | "running" | "stalled" | "held" | "completed" | "failed", number>;

const COUNTS = ["unfinished", "running", "out_of_line", "completed", "failed"];
const SUMMED = COUNTS.map((count) => `sum(${count}) as ${count}`).join(", ");

/**
 * `out_of_line` counts items that are neither running nor claimable. They are stalled unless their unit is past its
 * gate, so only such units are read, to correct the sums. Gives undefined for a filter narrower than a task type, and
 * while the workspace has a pause, since that may cover any unit.
 */
export async function readTotals(sql: Sql, filter: UnitFilter): Promise<Sums | undefined> {
  const { workspaceId, taskType: _taskType, everyType: _everyType, ...narrower } = filter;
  if (Object.values<unknown>(narrower).some((value) => value !== undefined)) return undefined;
  const params = new Params();
  const workspace = params.add(workspaceId);
  const [sums] = await sql.query<Sums>(
    `select coalesce(sum(unfinished), 0) as unfinished, coalesce(sum(running), 0) as running,
            coalesce(sum(out_of_line - past_gate), 0) as stalled,
            coalesce(sum(held + case when type_is_held then unfinished - running - out_of_line else 0 end), 0) as held,
            coalesce(sum(completed), 0) as completed, coalesce(sum(failed), 0) as failed
     from (select task_type, ${TYPE_IS_HELD} as type_is_held, ${SUMMED} from weir.queue_totals u
           where workspace_id = ${workspace} and ${whereTypes(filter, params)} group by 1) t
     cross join lateral (
       select coalesce(sum(pending_items), 0) as past_gate, coalesce(sum(pending_items) filter (where ${IS_HELD}), 0) as held
       from weir.queue_units u
       where ${wherePastGate(workspace, "t.task_type")}) timed
     having not exists (select from weir.queue_pauses where workspace_id = ${workspace})`,
    params.values,
  );
  return sums;
}

/** Folds at most `limit` of the connections' rows into one for each workspace and type, and says how many. */
export function foldTotals(db: Database, limit: number): Promise<number> {
  return db.transaction(async (tx) => {
    // Only one fold runs at a time, and it skips locked rows, so it never waits.
    if (!(await tryLockName(tx, "totals"))) return 0;
    const folded = await tx.query<{ count: number; empty: string[] }>(
      `with taken as (
         delete from weir.queue_totals where ctid = any(array(
           select ctid from weir.queue_totals where writer <> 0 limit $1 for update skip locked))
         returning *
       ), folded as (
         insert into weir.queue_totals as t select workspace_id, task_type, 0, ${SUMMED} from taken group by 1, 2
         on conflict (workspace_id, task_type, writer) do update
           set ${COUNTS.map((count) => `${count} = t.${count} + excluded.${count}`).join(", ")}
         returning ctid as tid, *
       )
       select count(*), array(select tid::text from folded where ${COUNTS.map((count) => `${count} = 0`).join(" and ")}) as empty
       from taken`,
      [limit],
    );
    const { count, empty } = only(folded);
    if (empty.length > 0) await tx.query("delete from weir.queue_totals where ctid = any($1::tid[])", [empty]);
    return count;
  });
}
