import { once } from "node:events";
import { errorCode, WeirError } from "../../core/errors.js";
import { isJsonObject } from "../../core/json.js";
import type { Logger } from "../../core/log.js";
import type { Context } from "../../db/context.js";
import type { Sql } from "../../db/database.js";
import { EMBED } from "../../models/embedding/embedder.js";
import { flush } from "../../queue/flush.js";
import { findByPayload, nextItemId } from "../../queue/lookup.js";
import { requirePeers } from "../chat/peers.js";
import { checkSession } from "../chat/session-row.js";
import type { Stage, Waited, WaitOptions } from "../chat/stages.js";
import { pairOf, peerIdsOf, type Pair } from "../conclusions/pair.js";
import { readPermissions } from "../dreams/permission.js";
import { dreamKey, queueDream } from "../dreams/request.js";
import { sessionKey } from "../indexing/job.js";
import type { Watch, Watched } from "./watch.js";

type Obstacle = Omit<Waited, "stage">;

type WaitContext = Context & { watch: Watch; log: Logger };

/** Waits until stored messages have reached a stage. It never throws, since they are stored whatever happens here. */
export async function waitForStage(app: WaitContext, options: WaitOptions): Promise<Waited> {
  const { stage: goal, signal, operationIds } = options;
  if (goal === "captured" || goal === "indexed") return { stage: goal };
  const hasWork = goal === "embedded" ? app.embedder && app.settings.EMBED_MESSAGES : operationIds.length > 0;
  if (!hasWork) return { stage: "indexed", reason: "no_work" };

  let stage: Stage = "indexed";
  const advance = async (): Promise<Obstacle | undefined> => {
    const items = await (goal === "embedded" ? embed : extract)(app, options);
    const obstacle = items && obstacleIn(items);
    if (obstacle) return obstacle;
    stage = goal === "embedded" ? goal : "extracted";
    const missed = goal === "consolidated" ? await consolidate(app, options, items ?? []) : undefined;
    if (!missed) stage = goal;
    return missed;
  };
  // A query that is stuck must not hold up the reply. A wait on the watch ends before this, and knows more.
  const overdue = async (): Promise<Obstacle> => {
    if (!signal.aborted) await once(signal, "abort");
    await new Promise(setImmediate);
    return { reason: "timeout" };
  };
  const obstacle = await Promise.race([advance(), overdue()]).catch((err: unknown): Obstacle => {
    if (errorCode(err) === "not_found") return { reason: "removed" };
    app.log.warn({ err }, "a request could not wait for its messages");
    return { reason: "unavailable" };
  });
  return { stage, ...obstacle };
}

const isPending = ({ state }: Watched): boolean => state === "pending";
const isLost = ({ state }: Watched): boolean => state !== "pending" && state !== "completed";
/** Of a dream's step: whether it was the last. Undefined if the dream was skipped. */
const wasLast = ({ result }: Watched): unknown => (isJsonObject(result) ? result.finished : undefined);
const isDecided = (items: Watched[]): boolean => items.some(isLost) || !items.some(isPending);

function obstacleIn(items: Watched[]): Obstacle | undefined {
  if (items.length === 0) return { reason: "timeout" };
  const item = items.find(isLost) ?? items.find((one) => isPending(one) && one.waitingReason) ?? items.find(isPending);
  if (!item || item.state === "completed") return undefined;
  return { reason: item.state === "pending" ? (item.waitingReason ?? "timeout") : item.state, operationId: item.id };
}

/** Undefined for a repeated request whose items are done and gone. */
async function embed({ db, watch }: WaitContext, options: WaitOptions): Promise<Watched[] | undefined> {
  const { workspaceId, sessionId, messageIds, signal } = options;
  const items = await findByPayload(
    db,
    workspaceId,
    [sessionKey(EMBED, workspaceId, sessionId)],
    "message_id",
    messageIds,
  );
  const ids = items.map(({ id }) => id);
  return ids.length === 0 ? undefined : watch.until(workspaceId, ids, signal, isDecided);
}

async function extract({ db, watch }: WaitContext, options: WaitOptions): Promise<Watched[]> {
  const { workspaceId, operationIds, signal } = options;
  // New messages were let through as they were stored. Those of a repeated request may still be at the gate.
  const gated = (items: Watched[]): string[] =>
    items.flatMap((item) => (isPending(item) && item.unreleased ? (item.key ?? []) : []));
  const items = await watch.until(
    workspaceId,
    operationIds,
    signal,
    (seen) => isDecided(seen) || gated(seen).length > 0,
  );
  if (isDecided(items) || signal.aborted) return items;
  for (const key of new Set(gated(items))) await flush(db, { workspaceId, key });
  return watch.until(workspaceId, operationIds, signal, isDecided);
}

async function consolidate(
  app: WaitContext,
  options: WaitOptions,
  extracted: Watched[],
): Promise<Obstacle | undefined> {
  const { workspaceId, sessionId, signal } = options;
  const [permission] = await readPermissions(app.db, app.settings, workspaceId, [sessionId]);
  if (!permission) return { reason: "removed" };
  if (!app.settings.DREAM_ENABLED || !permission.dream) return { reason: "no_work" };

  const pairs = new Map(
    extracted.map((item) => [`${item.observerId ?? ""}:${item.observedId ?? ""}`, pairOf({ workspaceId, ...item })]),
  );
  let ids: number[] = [];
  for (const pair of pairs.values()) ids.push(await dreamFor(app, pair, sessionId));
  // Each step of a dream is an item, which queues the next.
  const goesOn = (item: Watched): boolean => item.state === "completed" && wasLast(item) === false;
  for (;;) {
    const items = await app.watch.until(workspaceId, ids, signal, (seen) => isDecided(seen) || seen.some(goesOn));
    if (items.some(isLost) || !items.some(goesOn)) {
      return obstacleIn(items) ?? (items.every(wasLast) ? undefined : { reason: "no_work" });
    }
    ids = [];
    for (const item of items)
      ids.push(goesOn(item) ? await nextStep(app.db, pairOf({ workspaceId, ...item }), item.id) : item.id);
  }
}

function dreamFor({ db }: Context, pair: Pair, sessionId: string): Promise<number> {
  const { workspaceId } = pair;
  return db.transaction(async (tx) => {
    await requirePeers(tx, workspaceId, peerIdsOf(pair));
    await checkSession(tx, { workspaceId, sessionId });
    await queueDream(tx, pair, { sessionId });
    return nextStep(tx, pair);
  });
}

/** The step after the one given, or else the one that waits to begin. */
async function nextStep(sql: Sql, pair: Pair, after?: number): Promise<number> {
  const id = await nextItemId(sql, pair.workspaceId, dreamKey(pair, "omni"), after);
  if (id === undefined) throw new WeirError("not_found", "The dream has been removed");
  return id;
}
