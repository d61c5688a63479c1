import { z } from "zod";
import { nextTime } from "../../core/cron.js";
import type { Settings } from "../../core/settings/schema.js";
import type { Context } from "../../db/context.js";
import { only, type Transaction } from "../../db/database.js";
import { enqueueOnce } from "../../queue/coalesce.js";
import { newOperationIds, type NewItem } from "../../queue/enqueue.js";
import type { Pair } from "../conclusions/pair.js";
import type { Page } from "./page.js";

export const WIKI = "weir.wiki";

/** When the first and the last of the changes were made, in milliseconds. `delayMs`: how long it was put off. */
const check = z.object({ do: z.literal("check"), first: z.number(), last: z.number(), delayMs: z.number().default(0) });
/** `asked`: by a client, so that it waits for no schedule. */
const refresh = z.object({ do: z.literal("refresh"), page_id: z.string(), asked: z.boolean() });
const plan = z.object({
  do: z.literal("plan"),
  observer_id: z.string().optional(),
  observed_id: z.string().optional(),
  refresh: z.string(),
  time_zone: z.string(),
  /** The last pair that has been planned. */
  after: z.tuple([z.string(), z.string()]).optional(),
});
export const wikiPayload = z.discriminatedUnion("do", [check, refresh, plan]);
export type Work<Name> = Extract<z.output<typeof wikiPayload>, { do: Name }>;

export function unitOf(
  { workspaceId, observerId, observedId }: Pair,
  name: string,
  ...rest: string[]
): Omit<NewItem, "payload"> {
  const key = [WIKI, workspaceId, name, observerId, observedId, ...rest].join(":");
  return { workspaceId, taskType: WIKI, key, observerId, observedId };
}

/** Asks which of the pair's pages have become stale, once its conclusions have been quiet for a while. */
export async function queueCheck(tx: Transaction, { settings }: Context, pair: Pair, delayMs = 0): Promise<void> {
  const last = Date.now() + delayMs;
  const runAfter = new Date(last + settings.WIKI_QUIET_SECONDS * 1000).toISOString();
  const item = { ...unitOf(pair, "check"), runAfter, payload: { do: "check", first: last, last, delayMs } };
  await enqueueOnce(tx, item, (waiting) =>
    delayMs > 0 ? waiting : { do: "check", first: Math.min(check.parse(waiting).first, last), last },
  );
}

/** At most one waits for each page. Without `at` it is a client's request. Gives its operation's id. */
export async function queueRefresh(tx: Transaction, page: Page, at?: Date): Promise<number> {
  const id = only(await newOperationIds(tx, 1));
  const payload = { do: "refresh", page_id: page.id, asked: at === undefined };
  const item = { ...unitOf(page, "page", page.id), id, runAfter: at?.toISOString(), payload };
  return (await enqueueOnce(tx, item, (waiting) => (payload.asked ? payload : waiting))) ?? id;
}

/** When a stale page may refresh by itself; undefined if it never does. */
export function dueAt(settings: Settings, { refresh: when, timeZone, refreshedAt }: Page): Date | undefined {
  if (when === "manual") return undefined;
  if (when !== "on_change") return nextTime({ cron: when, timeZone }, new Date());
  return new Date(refreshedAt === null ? 0 : Date.parse(refreshedAt) + settings.WIKI_MIN_INTERVAL_SECONDS * 1000);
}
