import type { Context } from "../../db/context.js";
import { only, type Transaction } from "../../db/database.js";
import type { NewEvent } from "../../events/log.js";
import { enqueue, type NewItem } from "../../queue/enqueue.js";
import { createParent, lockProgress, updateParent } from "../../queue/parents.js";
import type { Batch, Report } from "../../queue/task.js";
import { peerExists, requirePeers } from "../chat/peers.js";
import { requireWorkspace } from "../chat/workspace-row.js";
import { lockPair, peerIdsOf, type Pair } from "../conclusions/pair.js";
import { pagesOf } from "./page.js";
import { defineMissing, nextPairs } from "./subjects.js";
import { unitOf, WIKI, type Work } from "./work.js";

/** A compile is a parent operation. One child walks the pairs and defines their pages, and each page is a further child. */

const PAIRS_PER_STEP = 10;
const STAGES = { planning: "planning", writing: "writing", done: "compiled" };

export function requestCompile({ db }: Context, workspaceId: string, asked: Omit<Work<"plan">, "do">): Promise<number> {
  return db.transaction(async (tx) => {
    await requireWorkspace(tx, workspaceId);
    await requirePeers(tx, workspaceId, [asked.observer_id ?? [], asked.observed_id ?? []].flat());
    const progress = { stage: STAGES.planning, processed: 0, total: 0 };
    const parentId = await createParent(tx, { workspaceId, taskType: WIKI, progress });
    const key = [WIKI, workspaceId, "plan"].join(":");
    await enqueue(tx, [{ workspaceId, taskType: WIKI, key, parentId, payload: { do: "plan", ...asked } }]);
    return parentId;
  });
}

/** Queues the refreshes of pages that are already defined, as one operation. */
export async function queueTogether(
  tx: Transaction,
  workspaceId: string,
  pages: (Pair & { id: string })[],
): Promise<number> {
  const progress = { stage: STAGES.writing, processed: 0, total: pages.length };
  const parentId = await createParent(tx, { workspaceId, taskType: WIKI, progress });
  await enqueue(
    tx,
    pages.map((page) => childFor(page, parentId)),
  );
  return parentId;
}

/** In a unit apart from the page's own, where a refresh may wait for its schedule. */
function childFor(page: Pair & { id: string }, parentId: number): NewItem {
  return { ...unitOf(page, "compile"), parentId, payload: { do: "refresh", page_id: page.id, asked: true } };
}

export async function plan(tx: Transaction, batch: Batch, work: Work<"plan">): Promise<Report> {
  const { workspaceId } = batch.unit;
  const { parentId } = only(batch.items);
  const pairs = await nextPairs(tx, workspaceId, work, PAIRS_PER_STEP);
  const children: NewItem[] = [];
  for (const pair of inLockOrder(pairs)) {
    if (parentId === null || !(await lockLivePair(tx, pair))) continue;
    await defineMissing(tx, pair, { refresh: work.refresh, timeZone: work.time_zone });
    const compiled = (await pagesOf(tx, pair)).filter(({ kind }) => kind !== "question");
    children.push(...compiled.map((page) => childFor(page, parentId)));
  }
  await enqueue(tx, children);
  const last = pairs[PAIRS_PER_STEP - 1];
  const events = await advance(tx, batch, {
    total: children.length,
    processed: 0,
    stage: last ? undefined : STAGES.writing,
  });
  return { events, next: last && { ...work, after: [last.observedId, last.observerId] } };
}

export function inLockOrder<P extends Pair>(pairs: P[]): P[] {
  const key = ({ observerId, observedId }: Pair): string => `${observerId} ${observedId}`;
  return pairs.toSorted((a, b) => (key(a) < key(b) ? -1 : 1));
}

/** False if one of its peers is being erased. */
export async function lockLivePair(tx: Transaction, pair: Pair): Promise<boolean> {
  for (const id of peerIdsOf(pair).sort()) if (!(await peerExists(tx, pair.workspaceId, id))) return false;
  await lockPair(tx, pair);
  return true;
}

/** For a refresh that has ended. It does nothing for one without a parent. */
export function countDone(tx: Transaction, batch: Batch): Promise<NewEvent[]> {
  return advance(tx, batch, { total: 0, processed: 1 });
}

async function advance(
  tx: Transaction,
  { unit: { workspaceId }, items }: Batch,
  by: { total: number; processed: number; stage?: string },
): Promise<NewEvent[]> {
  const { parentId } = only(items);
  const before = parentId === null ? undefined : await lockProgress(tx, workspaceId, parentId);
  if (parentId === null || !before) return [];
  const counts = { processed: (before.processed ?? 0) + by.processed, total: (before.total ?? 0) + by.total };
  const stage = by.stage ?? before.stage;
  const isDone = stage === STAGES.writing && counts.processed >= counts.total;
  await updateParent(tx, workspaceId, parentId, {
    progress: { stage: isDone ? STAGES.done : stage, ...counts },
    result: isDone ? { pages: counts.total } : undefined,
  });
  const data = { operation_id: String(parentId), ...counts };
  return [{ type: isDone ? "wiki_compile_complete" : "wiki_compile_progress", workspaceId, data }];
}
