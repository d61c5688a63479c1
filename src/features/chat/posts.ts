import type { Context } from "../../db/context.js";
import { only, type Transaction } from "../../db/database.js";
import { countUnfinished } from "../../queue/backlog.js";
import { enqueue, newOperationIds } from "../../queue/enqueue.js";
import { insertMessages, joinSenders, sendersOf, strangersIn, workOf, type Addition } from "./append.js";
import { readAudiences, type Audience } from "./audience.js";
import { backlogLimit, refusalAt } from "./backlog.js";
import { readReceipts, replay, storeReceipts, type Idempotency, type Receipt } from "./idempotency.js";
import type { Message } from "./messages.js";
import { lockFreeSessions, lockOrCreateSession } from "./session-row.js";

export interface Post extends Addition {
  idempotency: Idempotency | undefined;
  flush: boolean;
  /** The traceparent of its request. */
  trace: string | undefined;
}

export interface Posted {
  messages: Message[];
  /** Their awaited items. Known only for a post that has an idempotency key or flushes. */
  operationIds: number[];
}

/** A post with what the database holds for it. */
interface Surveyed extends Post {
  /** Missing if the session is new, closed, or locked by someone else. */
  audience: Audience | undefined;
  earlier: Receipt | undefined;
  /** Its workspace's backlog has to be counted first. */
  mayBeFull: boolean;
}

type Ready = Surveyed & { audience: Audience };

/**
 * Stores those of the posts, each to a different session, that need nothing else done first. The others, which
 * might wait or be refused, get no result and are left for `storePost`.
 */
export async function storeReadyPosts(
  tx: Transaction,
  context: Context,
  posts: Post[],
): Promise<(Posted | undefined)[]> {
  const { surveyed, ids } = await survey(tx, context, posts);
  const stored = await write(tx, context, surveyed.filter(isReady), ids);
  return surveyed.map((post) => (isReady(post) ? stored.shift() : undefined));
}

/** Stores a post, after waiting for its session or creating it, and making its senders members. */
export async function storePost(tx: Transaction, context: Context, given: Post): Promise<Posted> {
  for (let hasRoom = false; ;) {
    const { surveyed, ids } = await survey(tx, context, [given]);
    const post = only(surveyed);
    if (hasRoom) post.mayBeFull = false;
    const { ref, audience, idempotency, earlier } = post;
    if (isReady(post)) return only(await write(tx, context, [post], ids));
    if (!audience) await lockOrCreateSession(tx, ref);
    else if (idempotency && earlier) return replay(tx, ref, idempotency, earlier);
    else if (post.mayBeFull) {
      const refusal = await refusalAt(tx, context.settings, ref.workspaceId, audience.workspace.limits);
      if (refusal) throw refusal;
      hasRoom = true;
    } else await joinSenders(tx, context.settings, ref, strangersIn(post, audience));
  }
}

function isReady(post: Surveyed): post is Ready {
  const { audience, earlier, mayBeFull } = post;
  return audience !== undefined && !earlier && !mayBeFull && strangersIn(post, audience).length === 0;
}

function needsIds({ idempotency, flush }: Post): boolean {
  return idempotency !== undefined || flush;
}

/** Sent together and run in order, so the reads see what each lock's last holder left. */
async function survey(
  tx: Transaction,
  context: Context,
  posts: Post[],
): Promise<{ surveyed: Surveyed[]; ids: number[] }> {
  const sessions = posts.map(({ ref, drafts }) => ({ ...ref, senders: sendersOf(drafts) }));
  const [locked, audiences, receipts, unfinished, ids] = await Promise.all([
    lockFreeSessions(tx, sessions),
    readAudiences(tx, sessions),
    readReceipts(tx, posts),
    countUnfinished(
      tx,
      sessions.map(({ workspaceId }) => workspaceId),
    ),
    // One for each message is enough unless there are observers, and drawing them now saves a round trip.
    newOperationIds(tx, posts.filter(needsIds).flatMap(({ drafts }) => drafts).length),
  ]);
  const surveyed = posts.map((post, index) => ({
    ...post,
    audience: locked[index] ? audiences[index] : undefined,
    earlier: receipts[index],
    mayBeFull:
      (unfinished.get(post.ref.workspaceId) ?? 0) >= backlogLimit(context.settings, audiences[index]?.workspace.limits),
  }));
  return { surveyed, ids };
}

async function write(tx: Transaction, context: Context, posts: Ready[], drawn: number[]): Promise<Posted[]> {
  if (posts.length === 0) return [];
  const plans = posts.map((post) => {
    const work = workOf(context, post, post.audience);
    for (const item of work) item.trace = post.trace;
    return { post, work, named: needsIds(post) ? work.filter(({ awaited }) => awaited) : [] };
  });
  const ids = [...drawn, ...(await newOperationIds(tx, plans.flatMap(({ named }) => named).length - drawn.length))];
  const receipts = plans.map(({ post, named }) => {
    const operationIds = ids.splice(0, named.length);
    for (const [index, item] of named.entries()) Object.assign(item, { id: operationIds[index], flush: post.flush });
    const { ref, idempotency, audience, drafts } = post;
    const [first, last] = [audience.lastPosition + 1, audience.lastPosition + drafts.length];
    return { ref, idempotency, first, last, operationIds };
  });
  const items = plans.flatMap(({ work }) => work);
  // The queue comes last, so that the units are locked for as short a time as can be.
  const [messages] = await Promise.all([insertMessages(tx, posts), storeReceipts(tx, receipts), enqueue(tx, items)]);
  return receipts.map(({ operationIds }, index) => ({ messages: messages[index] ?? [], operationIds }));
}
