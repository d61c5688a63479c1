import { z } from "zod";
import { pastAudiences } from "../chat/audience.js";
import type { Context, SessionRef } from "../chat/resource.js";
import { REPRESENTATION, representationWork, SUMMARY, summaryWork, type Accepted } from "../chat/work.js";
import { FieldError } from "../core/errors.js";
import type { Settings } from "../core/settings/schema.js";
import { only, type Transaction } from "../db/database.js";
import { enqueue, type NewItem } from "../queue/enqueue.js";
import type { UnitFilter } from "../queue/filter.js";
import { createParent } from "../queue/parents.js";
import type { TaskType } from "../queue/task.js";

const REDERIVE = "rederive";
const STEP_MESSAGES = 1000;

const some = z.string().optional();
const step = z.object({
  operation: z.number(),
  filter: z.object({ sessionId: some, observerId: some, observedId: some, taskType: some, key: some }),
  /** Messages accepted later are derived anyway. */
  acceptedBy: z.string(),
  after: z.object({ sessionId: z.string(), position: z.number() }),
});
type Step = z.output<typeof step>;

/** Starts to derive the stored messages that the filter chooses again, and returns the operation's id. */
export function rederive({ db }: Context, { workspaceId, ...filter }: UnitFilter): Promise<number> {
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
    const operation = await createParent(tx, { workspaceId, taskType: REDERIVE, sessionId });
    const { now } = only(await tx.query<{ now: string }>("select statement_timestamp() as now"));
    const after = { sessionId: "", position: 0 };
    await enqueue(tx, [stepItem(workspaceId, { operation, filter: { ...filter, sessionId }, acceptedBy: now, after })]);
    return operation;
  });
}

/** Walks the history in steps. Each queues one stretch of one session, and the next step. */
export function rederiveTask({ settings }: Context): TaskType {
  return {
    name: REDERIVE,
    run: ({ unit, items }) =>
      Promise.resolve({
        kind: "done",
        write: (tx) => takeStep(tx, settings, unit.workspaceId, step.parse(only(items).payload)),
      }),
  };
}

function stepItem(workspaceId: string, next: Step): NewItem {
  const key = `${REDERIVE}:${workspaceId}:${next.operation}`;
  return { workspaceId, taskType: REDERIVE, key, payload: next, parentId: next.operation };
}

async function takeStep(tx: Transaction, settings: Settings, workspaceId: string, current: Step): Promise<void> {
  const { filter, after } = current;
  // The lock keeps a deletion from passing between this read and the enqueue.
  const [session] = await tx.query<{ id: string }>(
    `select id from weir.sessions
     where workspace_id = $1 and is_active and id >= $2 and (id > $2 or $3) and id = coalesce($4, id)
     order by id limit 1 for share`,
    [workspaceId, after.sessionId, after.position > 0, filter.sessionId],
  );
  if (!session) return;
  const ref = { workspaceId, sessionId: session.id };
  const messages = await readStretch(tx, ref, session.id === after.sessionId ? after.position : 0, current.acceptedBy);
  const last = messages.at(-1);
  const more = last !== undefined && messages.length > STEP_MESSAGES;
  const stretch = messages.slice(0, STEP_MESSAGES);

  const audienceAt = await pastAudiences(tx, ref);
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
