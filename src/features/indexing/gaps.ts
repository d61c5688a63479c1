import { onePer } from "../../core/one-per.js";
import type { Context } from "../../db/context.js";
import type { Database } from "../../db/database.js";
import { EMBED } from "../../models/embedding/embedder.js";
import { hasWorkOfType } from "../../queue/lookup.js";
import { requireWorkspace } from "../chat/workspace-row.js";
import { queueFill } from "./fill.js";

const REST_MS = 3_600_000;
const MAX_REMEMBERED = 10_000;

const filledAt = onePer<Database, Map<string, number>>(() => new Map());

/**
 * For a search that has met texts without vectors. If no work is queued for them, as after a process without an
 * embedder stored them, it queues a fill: at most once an hour, since a text that the model refuses stays a gap.
 */
export async function noteGap({ db }: Context, workspaceId: string): Promise<void> {
  const times = filledAt(db);
  if (performance.now() < (times.get(workspaceId) ?? -Infinity) + REST_MS) return;
  if (await hasWorkOfType(db, workspaceId, EMBED)) return;
  if (times.size >= MAX_REMEMBERED) times.clear();
  times.set(workspaceId, performance.now());
  await db.transaction(async (tx) => {
    await requireWorkspace(tx, workspaceId);
    await queueFill(tx, EMBED, workspaceId);
  });
}
