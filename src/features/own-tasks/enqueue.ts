import { randomUUID } from "node:crypto";
import type { Context } from "../chat/resource.js";
import { sessionNotFound } from "../chat/session-row.js";
import { ensureWorkspace } from "../chat/workspaces.js";
import { WeirError } from "../../core/errors.js";
import type { Json } from "../../core/json.js";
import { only, type Transaction } from "../../db/database.js";
import { backlogRefusal } from "../../queue/backlog.js";
import { ownUnitKey } from "./names.js";
import { createParent } from "../../queue/parents.js";
import { submit, type Submission } from "../../queue/submit.js";
import { storedTypeName } from "../../queue/task-types.js";
import { typeNotFound, type TypeRef } from "./types.js";

/** Each takes a lock of its own, and the server's lock table is small. */
const MAX_COALESCING = 100;

export interface NewTask {
  payload?: Json;
  key?: string;
  weight?: number;
  session_id?: string;
  idempotency_key?: string;
  run_after?: string;
  max_attempts?: number;
  coalesce?: boolean;
}

interface Accepted {
  operation_id: string | null;
  tasks: { operation_id: string; duplicate: boolean }[];
}

interface Target {
  taskType: string;
  gated: boolean;
  inProcess: boolean;
}

/** Enqueues all of the tasks or none, to a type declared over HTTP or to a user's in-process type. */
export function enqueueTasks({ db, settings }: Context, ref: TypeRef, tasks: NewTask[]): Promise<Accepted> {
  const { workspaceId } = ref;
  if (tasks.filter(({ coalesce }) => coalesce).length > MAX_COALESCING) {
    throw new WeirError("invalid", `At most ${MAX_COALESCING} tasks of one request can coalesce`);
  }
  return db.transaction(async (tx) => {
    await ensureWorkspace(tx, workspaceId);
    const { taskType, ...type } = await lockType(tx, ref);
    for (const task of tasks) {
      const reason = task.key === undefined && whyKeyed(type, task);
      if (reason) throw new WeirError("invalid", `Give each task a key: ${reason}`);
    }
    // A repeat adds nothing, and gets its answer however full the workspace is.
    const refusal = await backlogRefusal(tx, settings, workspaceId);
    if (refusal && tasks.some((task) => task.idempotency_key === undefined && !task.coalesce)) throw refusal;
    const sessions = [...new Set(tasks.map(({ session_id }) => session_id))];
    await lockSessions(tx, workspaceId, sessions);

    const sessionId = sessions.length === 1 ? sessions[0] : undefined;
    const parentId = tasks.length > 1 ? await createParent(tx, { workspaceId, taskType, sessionId }) : undefined;
    const items = tasks.map((task) => ({ ...toSubmission(ref, task), taskType, parentId }));
    const submitted = await submit(tx, items);
    if (refusal && submitted.some(({ duplicate }) => !duplicate)) throw refusal;
    await checkLabels(tx, workspaceId, items);

    const ids = submitted.map(({ id }) => id);
    let id: number | undefined = parentId ?? only(ids);
    if (parentId !== undefined && submitted.every(({ duplicate }) => duplicate)) {
      await tx.query("delete from weir.queue_parents where workspace_id = $1 and id = $2", [workspaceId, parentId]);
      id = await sharedParent(tx, workspaceId, ids);
    }
    return {
      operation_id: id === undefined ? null : String(id),
      tasks: submitted.map(({ id, duplicate }) => ({ operation_id: String(id), duplicate })),
    };
  });
}

function whyKeyed({ gated, inProcess }: Omit<Target, "taskType">, { coalesce }: NewTask): string | undefined {
  if (inProcess) return "an in-process type's own key function cannot run here";
  if (gated) return "the type's threshold adds up the tasks that share one";
  return coalesce ? "only tasks that share one can coalesce" : undefined;
}

function toSubmission({ name, workspaceId }: TypeRef, task: NewTask): Omit<Submission, "taskType"> {
  return {
    workspaceId,
    key: ownUnitKey(name, workspaceId, task.key ?? randomUUID()),
    payload: task.payload ?? null,
    weight: task.weight ?? 1,
    sessionId: task.session_id,
    idempotencyKey: task.idempotency_key,
    runAfter: task.run_after,
    maxAttempts: task.max_attempts,
    coalesce: task.coalesce,
  };
}

/** The lock makes a change of the gate, or a deletion, wait for this transaction and so find the units that it adds. */
async function lockType(tx: Transaction, ref: TypeRef): Promise<Target> {
  const [type] = await tx.query<Target>(
    `select name as "taskType", threshold > 0 as gated, workspace_id is null as "inProcess" from weir.queue_task_types
     where name in ($1, $2) and definition is not null for key share`,
    [ref.name, storedTypeName(ref)],
  );
  if (!type) throw typeNotFound(ref);
  return type;
}

/** A label need not name a session that exists, but an erasure that is under way would miss the new work. */
async function lockSessions(tx: Transaction, workspaceId: string, ids: (string | undefined)[]): Promise<void> {
  if (ids.every((id) => id === undefined)) return;
  const sessions = await tx.query<{ id: string; is_active: boolean }>(
    "select id, is_active from weir.sessions where workspace_id = $1 and id = any($2) order by id for key share",
    [workspaceId, ids],
  );
  const closed = sessions.find(({ is_active }) => !is_active);
  if (closed) throw sessionNotFound({ workspaceId, sessionId: closed.id });
}

/** The label is the unit's, so a task under another would escape its own session's filters, pauses and erasure. */
async function checkLabels(tx: Transaction, workspaceId: string, items: Submission[]): Promise<void> {
  const [clash] = await tx.query<{ place: number; session_id: string | null }>(
    `select given.place - 1 as place, u.session_id
     from unnest($2::text[], $3::text[]) with ordinality as given(key, session_id, place)
     cross join lateral (select session_id from weir.queue_units where key = given.key and workspace_id = $1 offset 0) u
     where u.session_id is distinct from given.session_id order by 1 limit 1`,
    [workspaceId, items.map(({ key }) => key), items.map(({ sessionId }) => sessionId)],
  );
  if (!clash) return;
  const label = clash.session_id === null ? "no session_id" : `the session_id ${clash.session_id}`;
  throw new WeirError(
    "conflict",
    `Tasks that share a key share a session_id, and the key of task ${clash.place} is in use with ${label}`,
  );
}

async function sharedParent(tx: Transaction, workspaceId: string, ids: number[]): Promise<number | undefined> {
  const parents = await tx.query<{ parent_id: number | null }>(
    "select distinct parent_id from weir.queue_items where workspace_id = $1 and id = any($2)",
    [workspaceId, ids],
  );
  return parents.length === 1 ? (only(parents).parent_id ?? undefined) : undefined;
}
