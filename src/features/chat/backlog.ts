import { WeirError } from "../../core/errors.js";
import { onePer } from "../../core/one-per.js";
import type { Settings } from "../../core/settings/schema.js";
import type { Sql } from "../../db/database.js";
import { readBacklogLevel, type BacklogLevel } from "../../queue/backlog.js";
import { readLimits, type Limits } from "./workspace-row.js";

/** A workspace's key can change its configuration, so its own limit can only lower the server's. */
export function backlogLimit(settings: Settings, limits: Limits): number {
  return Math.min(settings.WEIR_MAX_BACKLOG || Infinity, limits?.max_backlog || Infinity);
}

export async function checkBacklog(sql: Sql, settings: Settings, workspaceId: string): Promise<void> {
  const refusal = await backlogRefusal(sql, settings, workspaceId);
  if (refusal) throw refusal;
}

/** The error for new work if the workspace's backlog has reached its limit. */
export async function backlogRefusal(sql: Sql, settings: Settings, id: string): Promise<WeirError | undefined> {
  return refusalAt(sql, settings, id, (await readLimits(sql, [id])).get(id));
}

/** `backlogRefusal` for a caller that has read the workspace's limits. */
export async function refusalAt(
  sql: Sql,
  settings: Settings,
  id: string,
  limits: Limits,
): Promise<WeirError | undefined> {
  const limit = backlogLimit(settings, limits);
  if (limit === Infinity || (await sharedLevel(sql, settings, id, limit)) !== "full") return undefined;
  const name = limit === settings.WEIR_MAX_BACKLOG ? "WEIR_MAX_BACKLOG" : "limits.max_backlog";
  return new WeirError(
    "backlog_full",
    `The backlog of workspace ${id} has reached its limit of ${limit} (${name}). Nothing was stored; try again later`,
  );
}

/** A large backlog that is held can take a read of many units, so its requests share one answer for a moment. */
const SHARED = { fromLimit: 10_000, ms: 1000 };
// By settings, since those name the database.
const answersOf = onePer<Settings, Map<string, Promise<BacklogLevel>>>(() => new Map());

function sharedLevel(sql: Sql, settings: Settings, id: string, limit: number): Promise<BacklogLevel> {
  if (limit < SHARED.fromLimit) return readBacklogLevel(sql, id, limit);
  const [answers, key] = [answersOf(settings), `${id} ${limit}`];
  const shared = answers.get(key);
  if (shared) return shared;
  const answer = readBacklogLevel(sql, id, limit);
  answers.set(key, answer);
  const forget = (): boolean => answers.delete(key);
  answer.then((level) => (level === "far" ? forget() : setTimeout(forget, SHARED.ms).unref()), forget);
  return answer;
}
