import type { Context } from "../chat/resource.js";
import { Duty } from "../../core/duty.js";
import type { Logger } from "../../core/log.js";
import type { Database } from "../../db/database.js";
import { tryLockName } from "../../db/locks.js";
import { appendEvents } from "../../events/log.js";
import { IS_HELD, IS_RUNNING } from "../../queue/filter.js";
import { DUE_AT, IS_WAITING, NOW } from "../../queue/readiness.js";
import { WEBHOOK } from "../webhooks/delivery.js";

interface Crossing {
  type: "lagging" | "caught_up";
  workspaceId: string;
  backlog: number;
  threshold: number;
}

/*
 * Reads only units that are in line, due or running, each through its index: idle workspaces and gated units cost nothing.
 * `behind` is what waits behind running batches. It delays recovery, or one long unit would cross at every claim.
 * Webhook deliveries are left out, since each crossing adds to them and could so cause the next.
 */
const CROSSINGS = `
  with sums as (
    select workspace_id, sum(pending_items) filter (where not ${IS_RUNNING}) as backlog,
           sum(pending_items - lease_items) as behind
    from weir.queue_units u
    where (ready_since is not null or ${IS_RUNNING}
           or ${IS_WAITING} and ${DUE_AT} <= ${NOW})
      and ${IS_HELD} is not true and task_type <> '${WEBHOOK}'
    group by 1
  ), levels as (
    select workspace_id, coalesce(backlog, 0) as backlog, coalesce(behind, 0) as behind, l.since is not null as lagging,
           coalesce((select (configuration #>> '{limits,lag_threshold}')::bigint from weir.workspaces
                     where id = workspace_id), $1) as threshold
    from sums full join weir.lagging l using (workspace_id)
  ), crossed as (
    select * from levels
    where lagging <> (threshold > 0 and backlog + case when lagging then behind else 0 end > threshold)
  ), began as (
    insert into weir.lagging (workspace_id) select workspace_id from crossed where not lagging
  ), ended as (
    delete from weir.lagging where workspace_id in (select workspace_id from crossed where lagging)
  )
  select case when lagging then 'caught_up' else 'lagging' end as type, workspace_id as "workspaceId", backlog, threshold
  from crossed`;

/** Logs an event for each workspace whose backlog has crossed its threshold since any process last looked. */
export function noteCrossings(db: Database, defaultThreshold: number): Promise<void> {
  return db.transaction(async (tx) => {
    if (!(await tryLockName(tx, "lagging"))) return;
    const crossings = await tx.query<Crossing>(CROSSINGS, [defaultThreshold]);
    await appendEvents(
      tx,
      crossings.map(({ type, workspaceId, ...data }) => ({ type, workspaceId, data })),
    );
  });
}

/** Runs in API processes too, since a backlog grows most when no worker runs. */
export function createLagWatch({ db, settings }: Context, log: Logger): Duty {
  return new Duty("lag watch", log, async () => {
    await noteCrossings(db, settings.WEIR_LAG_THRESHOLD);
    return Math.max(settings.DERIVER_POLLING_SLEEP_INTERVAL_SECONDS * 1000, 250);
  });
}
