import { randomUUID } from "node:crypto";
import { WeirError } from "../../core/errors.js";
import type { Json } from "../../core/json.js";
import type { Context } from "../../db/context.js";
import { only, type Transaction } from "../../db/database.js";
import { lockDefinedType, type TypeRef } from "../../queue/defined-types.js";
import { createParent, deleteParent, sharedParent } from "../../queue/parents.js";
import { checkLabels, submit, type Submission } from "../../queue/submit.js";
import { backlogRefusal } from "../chat/backlog.js";
import { sessionNotFound } from "../chat/session-row.js";
import { ensureWorkspace } from "../chat/workspace-row.js";
import { ownUnitKey } from "./names.js";
import { typeNotFound } from "./types.js";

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

/** Enqueues all of the tasks or none, to a type declared over HTTP or to a user's in-process type. */
export function enqueueTasks({ db, settings }: Context, ref: TypeRef, tasks: NewTask[]): Promise<Accepted> {
  const { workspaceId } = ref;
  if (tasks.filter(({ coalesce }) => coalesce).length > MAX_COALESCING) {
    throw new WeirError("invalid", `At most ${MAX_COALESCING} tasks of one request can coalesce`);
  }
  return db.transaction(async (tx) => {
    await ensureWorkspace(tx, workspaceId);
    const type = await lockDefinedType(tx, ref);
    if (!type) throw typeNotFound(ref);
    const { taskType } = type;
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
      await deleteParent(tx, workspaceId, parentId);
      id = await sharedParent(tx, workspaceId, ids);
    }
    return {
      operation_id: id === undefined ? null : String(id),
      tasks: submitted.map(({ id, duplicate }) => ({ operation_id: String(id), duplicate })),
    };
  });
}

function whyKeyed(
  { gated, inProcess }: { gated: boolean; inProcess: boolean },
  { coalesce }: NewTask,
): string | undefined {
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
