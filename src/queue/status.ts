import type { Sql } from "../db/database.js";
import { Params } from "../db/params.js";
import { IS_GATED, IS_HELD, IS_RUNNING, whereUnits, type UnitFilter } from "./filter.js";
import { readTotals, type Sums } from "./totals.js";

/** Counts of items, in spite of the names, which are Honcho's. */
export interface Counts {
  total_work_units: number;
  completed_work_units: number;
  in_progress_work_units: number;
  pending_work_units: number;
  pending_stalled_work_units: number;
  pending_ready_work_units: number;
  pending_held_work_units: number;
  failed_work_units: number;
}

export interface QueueStatus extends Counts {
  sessions: Record<string, Counts & { session_id: string }> | null;
  sessions_truncated: boolean;
}

const MAX_SESSIONS = 1000;

const SUMS = `
  coalesce(sum(pending_items), 0) as unfinished,
  coalesce(sum(pending_items) filter (where ${IS_RUNNING}), 0) as running,
  coalesce(sum(pending_items) filter (where ${IS_GATED} and not ${IS_RUNNING}), 0) as stalled,
  coalesce(sum(pending_items) filter (where ${IS_HELD} and not ${IS_GATED} and not ${IS_RUNNING}), 0) as held,
  coalesce(sum(completed_items), 0) as completed,
  coalesce(sum(failed_items), 0) as failed`;

/** The totals and the sessions come from one statement, so that they describe the same moment. */
export async function queueStatus(sql: Sql, filter: UnitFilter, includeSessions: boolean): Promise<QueueStatus> {
  const kept = includeSessions ? undefined : await readTotals(sql, filter);
  if (kept) return { ...toCounts(kept), sessions: null, sessions_truncated: false };

  const params = new Params();
  const units = `weir.queue_units u where ${whereUnits(filter, params)}`;
  const [totals, ...sessions] = await sql.query<Sums & { session_id: string }>(
    includeSessions && filter.sessionId === undefined
      ? `select session_id, ${SUMS} from ${units}
         group by rollup (session_id) having grouping(session_id) = 1 or session_id is not null
         order by grouping(session_id) desc, sum(pending_items) > 0 desc, max(newest_item_at) desc, session_id
         limit ${MAX_SESSIONS + 2}`
      : `select ${SUMS} from ${units}`,
    params.values,
  );
  if (!totals) throw new Error("The status query returned no totals");
  const entries = sessions
    .slice(0, MAX_SESSIONS)
    .map((sums) => [sums.session_id, { session_id: sums.session_id, ...toCounts(sums) }] as const);
  return {
    ...toCounts(totals),
    sessions: entries.length > 0 ? Object.fromEntries(entries) : null,
    sessions_truncated: sessions.length > MAX_SESSIONS,
  };
}

function toCounts({ unfinished, running, stalled, held, completed, failed }: Sums): Counts {
  return {
    total_work_units: unfinished + completed,
    completed_work_units: completed,
    in_progress_work_units: running,
    pending_work_units: unfinished - running,
    pending_stalled_work_units: stalled,
    pending_ready_work_units: unfinished - running - stalled,
    pending_held_work_units: held,
    failed_work_units: failed,
  };
}
