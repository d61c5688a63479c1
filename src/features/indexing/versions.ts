import { Duty, type Service } from "../../core/duty.js";
import type { Logger } from "../../core/log.js";
import { only, type Database, type Transaction } from "../../db/database.js";
import { queueFill } from "./fill.js";

const PAGE_ROWS = 100;

/** As a process starts, queues a fill for each workspace if an index has another version. Null: it is not kept. */
export function createVersionCheck(db: Database, log: Logger, versions: Map<string, string | null>): Service {
  const unchecked = new Map(versions);
  const step = async (): Promise<number> => {
    for (const [taskType, version] of unchecked) {
      if (await db.transaction((tx) => queueSome(tx, taskType, version))) unchecked.delete(taskType);
    }
    return unchecked.size > 0 ? 0 : Infinity;
  };
  const duty = new Duty("index versions", log, step);
  return {
    async start() {
      // Before the process is ready, so that a new database's first workspaces need no fill. The duty retries.
      await step().catch(() => undefined);
      duty.start();
    },
    stop: () => duty.stop(),
  };
}

/** True once there is no workspace left. */
async function queueSome(tx: Transaction, taskType: string, version: string | null): Promise<boolean> {
  const { after } = only(
    await tx.query<{ after: string | null }>(
      `insert into weir.index_versions as v values ($1, $2, '')
       on conflict (task_type) do update
       set version = $2, queued_through = case when v.version = $2 then v.queued_through else '' end
       returning queued_through as after`,
      [taskType, version ?? ""],
    ),
  );
  if (after === null) return true;
  const workspaces = await tx.query<{ id: string }>(
    "select id from weir.workspaces where id > $1 and is_active order by id limit $2 for key share",
    [after, version === null ? 0 : PAGE_ROWS],
  );
  for (const { id } of workspaces) await queueFill(tx, taskType, id);
  const through = workspaces[PAGE_ROWS - 1]?.id ?? null;
  await tx.query("update weir.index_versions set queued_through = $2 where task_type = $1", [taskType, through]);
  return through === null;
}
