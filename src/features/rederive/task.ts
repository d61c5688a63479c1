import { z } from "zod";
import { FieldError } from "../../core/errors.js";

import type { Context } from "../../db/context.js";
import { only, type Transaction } from "../../db/database.js";
import { enqueue, type NewItem } from "../../queue/enqueue.js";
import type { UnitFilter } from "../../queue/filter.js";
import { createParent, hasPendingSiblings } from "../../queue/parents.js";
import type { Outcome, TaskType } from "../../queue/task.js";
import { pastAudiences, type Audience } from "../chat/audience.js";
import { checkBacklog } from "../chat/backlog.js";
import type { SessionRef } from "../chat/resource.js";
import { checkSession } from "../chat/session-row.js";
import type { Accepted } from "../chat/work.js";
import { masksSecrets, requireWorkspace } from "../chat/workspace-row.js";
import { REPRESENTATION, representationItem, representationWork } from "../conclusions/work.js";
import { dreamAgain } from "../dreams/redream.js";
import { deleteReplies } from "../model-calls/ask.js";
import { SUMMARY, summaryItem, summaryWork } from "../summaries/work.js";
import { maskConclusions, maskSummaries } from "./left-out.js";

const REDERIVE = "rederive";
const STEP_MESSAGES = 1000;
const WAIT_MS = { least: 100, most: 60_000 };

const some = z.string().optional();
const step = z.object({
  operation: z.number(),
  filter: z.object({ sessionId: some, observerId: some, observedId: some, taskType: some, key: some }),
  /** Messages accepted later are derived anyway. */
  acceptedBy: z.string(),
  after: z.object({ sessionId: z.string(), position: z.number() }),
  /** Set once every message has been queued. */
  afterPair: z.tuple([z.string(), z.string()]).optional(),
});
type Step = z.output<typeof step>;

/** Starts to derive the stored messages that the filter chooses again, and returns the operation's id. */
export function requestRederive({ db, settings }: Context, { workspaceId, ...filter }: UnitFilter): Promise<number> {
  const taskType = filter.taskType ?? filter.key?.split(":")[0];
  if (taskType !== undefined && taskType !== REPRESENTATION && taskType !== SUMMARY) {
    const field = filter.taskType === undefined ? "work_unit_key" : "task_type";
    throw FieldError.inBody(
      [field],
      "enum",
      "must name representation or summary work; for a dream, use schedule_dream",
    );
  }
  const sessionId = filter.sessionId ?? filter.key?.split(":")[2];
  return db.transaction(async (tx) => {
    await requireWorkspace(tx, workspaceId);
    if (sessionId !== undefined) await checkSession(tx, { workspaceId, sessionId });
    await checkBacklog(tx, settings, workspaceId);
    const operation = await createParent(tx, { workspaceId, taskType: REDERIVE, sessionId });
    const { now } = only(await tx.query<{ now: string }>("select statement_timestamp() as now"));
    const after = { sessionId: "", position: 0 };
    await enqueue(tx, [
      stepItem(workspaceId, { operation, filter: { ...filter, sessionId, taskType }, acceptedBy: now, after }),
    ]);
    return operation;
  });
}

/** Walks the history in steps. Each queues one stretch of one session, and the next step. Dreams come last. */
export function rederiveTask(context: Context): TaskType {
  return {
    name: REDERIVE,
    run: async ({ unit: { workspaceId }, items }) => {
      const current = step.parse(only(items).payload);
      if (current.afterPair) return finish(context, workspaceId, current, current.afterPair);
      return { kind: "done", write: (tx) => takeStep(tx, context, workspaceId, current) };
    },
  };
}

/** Waits until this step is all that is left of the operation, looking less often the longer that has taken. */
async function finish(
  { db, settings }: Context,
  workspaceId: string,
  current: Step,
  after: [string, string],
): Promise<Outcome> {
  if (await hasPendingSiblings(db, workspaceId, current.operation)) {
    const ms = Math.ceil((Date.now() - Date.parse(current.acceptedBy)) / 10);
    return { kind: "postpone", reason: "scheduled", ms: Math.min(Math.max(ms, WAIT_MS.least), WAIT_MS.most) };
  }
  const { sessionId, key, observerId, observedId } = current.filter;
  const peers = key?.split(":").slice(3);
  const chosen = {
    workspaceId,
    sessionId,
    observerId: observerId ?? peers?.[0],
    observedId: observedId ?? peers?.at(-1),
  };
  return {
    kind: "done",
    write: async (tx) => {
      const afterPair = await dreamAgain(tx, settings, chosen, after);
      if (afterPair) await enqueue(tx, [stepItem(workspaceId, { ...current, afterPair })]);
    },
  };
}

function stepItem(workspaceId: string, next: Step): NewItem {
  const key = `${REDERIVE}:${workspaceId}:${next.operation}`;
  return { workspaceId, taskType: REDERIVE, key, payload: next, parentId: next.operation };
}

async function takeStep(tx: Transaction, context: Context, workspaceId: string, current: Step): Promise<void> {
  const { settings } = context;
  const { filter, after } = current;
  // The lock keeps a deletion from passing between this read and the enqueue.
  const [session] = await tx.query<{ id: string }>(
    `select id from weir.sessions
     where workspace_id = $1 and is_active and id >= $2 and (id > $2 or $3) and id = coalesce($4, id)
     order by id limit 1 for share`,
    [workspaceId, after.sessionId, after.position > 0, filter.sessionId],
  );
  if (!session) {
    if (filter.taskType !== SUMMARY) await enqueue(tx, [stepItem(workspaceId, { ...current, afterPair: ["", ""] })]);
    return;
  }
  const ref = { workspaceId, sessionId: session.id };
  const messages = await readStretch(tx, ref, session.id === after.sessionId ? after.position : 0, current.acceptedBy);
  const last = messages.at(-1);
  const more = last !== undefined && messages.length > STEP_MESSAGES;
  const stretch = messages.slice(0, STEP_MESSAGES);

  const audienceAt = await pastAudiences(tx, ref);
  if (await masksSecrets(tx, workspaceId)) {
    // They may have been kept from before masking. Later steps would delete this operation's own.
    if (session.id !== after.sessionId) await deleteReplies(tx, ref);
    await maskLeftOut(tx, context, { ref, stretch, audienceAt }, current);
  }
  const rederivation = current.operation;
  const items = stretch.flatMap((message) =>
    representationWork(settings, message, audienceAt(message.position), rederivation),
  );
  if (last && !more) items.push(...summaryWork(settings, last, audienceAt(last.position), rederivation));
  await enqueue(tx, [
    ...items.filter((item) => matches(item, filter)).map((item) => ({ ...item, parentId: rederivation, flush: true })),
    stepItem(workspaceId, { ...current, after: { sessionId: session.id, position: more ? last.position - 1 : 0 } }),
  ]);
}

interface Stretch {
  ref: SessionRef;
  stretch: Accepted[];
  audienceAt: (position: number) => Audience;
}

/** Masks what the filter chooses but no work will replace, as where reasoning or summaries are now off. */
async function maskLeftOut(
  tx: Transaction,
  context: Context,
  { ref, stretch, audienceAt }: Stretch,
  { filter, operation }: Step,
): Promise<void> {
  const { settings } = context;
  const last = stretch.at(-1);
  if (!last) return;
  const ids = stretch.map(({ id }) => id);
  const observers = new Map(
    stretch.map((message) => [
      message.id,
      representationWork(settings, message, audienceAt(message.position)).map(({ observerId }) => observerId),
    ]),
  );
  await maskConclusions(
    tx,
    context,
    ref,
    ids,
    ({ observer_id, observed_id, message_id }) =>
      !observers.get(message_id)?.includes(observer_id) &&
      matches(representationItem(ref, observer_id, observed_id, { message_id }), filter),
  );
  const isRedone = summaryWork(settings, last, audienceAt(last.position), operation).length > 0;
  if (!isRedone && matches(summaryItem(ref, { message_id: last.id, through: {} }), filter))
    await maskSummaries(tx, ref, ids);
}

/** One message more than a step takes, which tells whether the session goes on. */
function readStretch(tx: Transaction, ref: SessionRef, after: number, acceptedBy: string): Promise<Accepted[]> {
  return tx.query(
    `select workspace_id, session_id, id, position, peer_id, token_count, configuration from weir.messages
     where workspace_id = $1 and session_id = $2 and position > $3 and accepted_at <= $4
     order by position limit ${STEP_MESSAGES + 1}`,
    [ref.workspaceId, ref.sessionId, after, acceptedBy],
  );
}

function matches(item: NewItem, filter: Step["filter"]): boolean {
  const fields = ["observerId", "observedId", "taskType", "key"] as const;
  return fields.every((field) => filter[field] === undefined || filter[field] === item[field]);
}
