import { Duty } from "../../core/duty.js";
import type { Logger } from "../../core/log.js";
import type { Context } from "../../db/context.js";
import type { Database } from "../../db/database.js";
import { tryLockName } from "../../db/locks.js";
import { appendEvents, type NewEvent } from "../../events/log.js";
import { readLag } from "../../queue/depth.js";
import { readLimits } from "../chat/workspace-row.js";
import { WEBHOOK } from "../webhooks/delivery.js";

/** Logs an event for each workspace whose lag has crossed its threshold since any process last looked. */
export function noteCrossings(db: Database, defaultThreshold: number): Promise<void> {
  return db.transaction(async (tx) => {
    if (!(await tryLockName(tx, "lagging"))) return;
    // Webhook deliveries are left out, since each crossing adds to them and could so cause the next.
    const lags = new Map((await readLag(tx, WEBHOOK)).map((lag) => [lag.workspaceId, lag]));
    const rows = await tx.query<{ id: string }>("select workspace_id as id from weir.lagging");
    const lagging = new Set(rows.map(({ id }) => id));
    const ids = [...new Set([...lags.keys(), ...lagging])];
    const limits = await readLimits(tx, ids);
    const events = ids.flatMap((workspaceId): NewEvent[] => {
      const { ready = 0, behind = 0 } = lags.get(workspaceId) ?? {};
      const threshold = limits.get(workspaceId)?.lag_threshold ?? defaultThreshold;
      const was = lagging.has(workspaceId);
      // What waits behind running batches delays recovery, or one long unit would cross at every claim.
      const is = threshold > 0 && ready + (was ? behind : 0) > threshold;
      return is === was
        ? []
        : [{ type: is ? "lagging" : "caught_up", workspaceId, data: { backlog: ready, threshold } }];
    });
    if (events.length === 0) return;
    await tx.query(
      `with ended as (delete from weir.lagging where workspace_id = any($1) returning workspace_id)
       insert into weir.lagging (workspace_id) select unnest($1::text[]) collate "C" except select * from ended`,
      [events.map(({ workspaceId }) => workspaceId)],
    );
    await appendEvents(tx, events);
  });
}

/** Runs in API processes too, since lag grows most when no worker runs. */
export function createLagWatch({ db, settings }: Context, log: Logger): Duty {
  return new Duty("lag watch", log, async () => {
    await noteCrossings(db, settings.WEIR_LAG_THRESHOLD);
    return Math.max(settings.DERIVER_POLLING_SLEEP_INTERVAL_SECONDS * 1000, 250);
  });
}
