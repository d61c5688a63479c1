import { once } from "node:events";
import { requirePeers } from "../chat/peers.js";
import type { Context, SessionRef } from "../chat/resource.js";
import { checkSession } from "../chat/session-row.js";
import { errorCode, WeirError } from "../../core/errors.js";
import type { Logger } from "../../core/log.js";
import type { Sql } from "../../db/database.js";
import { readPermissions } from "../dreams/permission.js";
import { dreamKey, queueDream } from "../dreams/request.js";
import { peerIdsOf, type Pair } from "../conclusions/pair.js";
import type { WaitingReason } from "../../queue/filter.js";
import { flush } from "../../queue/flush.js";
import type { Fate, Watch } from "./watch.js";

export const STAGES = ["captured", "indexed", "extracted", "consolidated"] as const;
type Stage = (typeof STAGES)[number];

interface Waited {
  /** The last stage that has really happened. */
  stage: Stage;
  /** Why that is not the one asked for. With `no_work`, there is nothing left to wait for. */
  reason?: WaitingReason | "no_work" | "failed" | "cancelled" | "removed" | "timeout" | "unavailable";
  operationId?: number;
}

type Obstacle = Omit<Waited, "stage">;

interface WaitOptions extends SessionRef {
  /** The messages' representation items, for all observers. */
  operationIds: number[];
  stage: Stage;
  /** Fires at the timeout. */
  signal: AbortSignal;
}

type WaitContext = Context & { watch: Watch; log: Logger };

/** Waits until stored messages have reached a stage. It never throws, since they are stored whatever happens here. */
export async function waitForStage(app: WaitContext, options: WaitOptions): Promise<Waited> {
  const { stage: goal, signal, operationIds } = options;
  if (!needsWork(goal)) return { stage: goal };
  if (operationIds.length === 0) return { stage: "indexed", reason: "no_work" };

  let stage: Stage = "indexed";
  const advance = async (): Promise<Obstacle | undefined> => {
    const fates = await extract(app, options);
    const obstacle = obstacleIn(fates);
    if (obstacle) return obstacle;
    stage = "extracted";
    const missed = goal === "consolidated" ? await consolidate(app, options, fates) : undefined;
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

export function needsWork(stage: Stage | undefined): boolean {
  return stage === "extracted" || stage === "consolidated";
}

const isPending = ({ state }: Fate): boolean => state === "pending";
const isLost = ({ state }: Fate): boolean => state !== "pending" && state !== "completed";
const isDecided = (fates: Fate[]): boolean => fates.some(isLost) || !fates.some(isPending);

function obstacleIn(fates: Fate[]): Obstacle | undefined {
  if (fates.length === 0) return { reason: "timeout" };
  const fate = fates.find(isLost) ?? fates.find((one) => isPending(one) && one.waitingReason) ?? fates.find(isPending);
  if (!fate || fate.state === "completed") return undefined;
  return { reason: fate.state === "pending" ? (fate.waitingReason ?? "timeout") : fate.state, operationId: fate.id };
}

async function extract({ db, watch }: WaitContext, options: WaitOptions): Promise<Fate[]> {
  const { workspaceId, operationIds, signal } = options;
  // New messages were let through as they were stored. Those of a repeated request may still be at the gate.
  const gated = (fates: Fate[]): string[] =>
    fates.flatMap((fate) => (isPending(fate) && fate.unreleased ? (fate.key ?? []) : []));
  const fates = await watch.until(
    workspaceId,
    operationIds,
    signal,
    (seen) => isDecided(seen) || gated(seen).length > 0,
  );
  if (isDecided(fates) || signal.aborted) return fates;
  for (const key of new Set(gated(fates))) await flush(db, { workspaceId, key });
  return watch.until(workspaceId, operationIds, signal, isDecided);
}

async function consolidate(app: WaitContext, options: WaitOptions, extracted: Fate[]): Promise<Obstacle | undefined> {
  const { workspaceId, sessionId, signal } = options;
  const [permission] = await readPermissions(app.db, app.settings, workspaceId, [sessionId]);
  if (!permission) return { reason: "removed" };
  if (!app.settings.DREAM_ENABLED || !permission.dream) return { reason: "no_work" };

  const pairs = new Map(
    extracted.map(({ observerId, observedId }) => [
      `${observerId}:${observedId}`,
      { workspaceId, observerId, observedId },
    ]),
  );
  let ids: number[] = [];
  for (const pair of pairs.values()) ids.push(await dreamFor(app, pair, sessionId));
  // Each step of a dream is an item, which queues the next.
  const goesOn = ({ state, finished }: Fate): boolean => state === "completed" && finished === false;
  for (;;) {
    const fates = await app.watch.until(workspaceId, ids, signal, (seen) => isDecided(seen) || seen.some(goesOn));
    if (fates.some(isLost) || !fates.some(goesOn)) {
      return obstacleIn(fates) ?? (fates.every(({ finished }) => finished) ? undefined : { reason: "no_work" });
    }
    ids = [];
    for (const fate of fates)
      ids.push(goesOn(fate) ? await nextStep(app.db, { workspaceId, ...fate }, fate.id) : fate.id);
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
  const [step] = await sql.query<{ id: number }>(
    `select i.id from weir.queue_units u join weir.queue_items i on i.unit_id = u.id
     where u.workspace_id = $1 and u.key = $2
       and coalesce(i.id > $3, i.state = 'pending' and (i.position between u.lease_from and u.lease_through) is not true)
     order by i.position limit 1`,
    [pair.workspaceId, dreamKey(pair, "omni"), after],
  );
  if (!step) throw new WeirError("not_found", "The dream has been removed");
  return step.id;
}
