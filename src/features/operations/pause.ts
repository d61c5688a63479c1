import type { Database } from "../../db/database.js";
import type { UnitFilter } from "../../queue/filter.js";
import { pause, type Pause } from "../../queue/pause.js";
import { registerWorkspaces } from "../chat/workspace-row.js";

/** A pause may be all that a workspace has, and it must still be possible to list and erase that workspace. */
export function addPause(db: Database, filter: UnitFilter): Promise<Pause[]> {
  return db.transaction(async (tx) => {
    await registerWorkspaces(tx, [filter.workspaceId]);
    return pause(tx, filter);
  });
}
