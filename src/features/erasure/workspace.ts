import type { Transaction } from "../../db/database.js";
import { deleteSome, STEP_ROWS, type Step, type Subject } from "./subject.js";

/** Large tables are emptied in steps, the dependent ones first. Small ones go with the workspace's row. */
const TABLES = [
  "messages",
  "conclusions",
  "peer_cards",
  "sessions",
  "peers",
  "events",
  "queue_parents",
  "queue_pauses",
  "queue_schedules",
  "queue_task_types",
];

export async function eraseWorkspace(tx: Transaction, { workspaceId }: Subject): Promise<Step> {
  let messages = 0;
  for (const table of TABLES) {
    const deleted = await deleteSome(tx, table, "workspace_id = $1", [workspaceId]);
    if (table === "messages") messages = deleted;
    if (deleted === STEP_ROWS) return { messages, finished: false };
  }
  return { messages, finished: true };
}
