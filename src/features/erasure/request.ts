import { WeirError } from "../../core/errors.js";
import { only, type Database, type Transaction } from "../../db/database.js";
import { DELETE_ROWS } from "../../db/delete.js";
import { hasStaged } from "../../queue/intake.js";
import { labelsWork } from "../../queue/lookup.js";
import { retryUnit } from "../../queue/operations/steer.js";
import { purgeUnits } from "../../queue/purge.js";
import { submit, type Submitted } from "../../queue/submit.js";
import { addSubject, closeSessions, closeSubject, countMessagesOf, hasActiveSessions } from "../chat/erase.js";
import type { Subject } from "../tables.js";
import { isInFiles } from "../transfers/scrub.js";
import { ERASURE, unitsOf } from "./subject.js";

/**
 * Closes the subject to new writes, withdraws its work and queues its erasure. Asking again gives the same operation,
 * and retries it if it has failed.
 */
export function requestErasure(db: Database, subject: Subject): Promise<Submitted> {
  return db.transaction(async (tx) => {
    await close(tx, subject);
    if (subject.kind === "workspace") await closeSessions(tx, subject.id);
    return queue(tx, subject);
  });
}

/** Like `requestErasure`, under the rules of the DELETE routes. */
export function requestDeletion(db: Database, subject: Subject): Promise<Submitted> {
  return db.transaction(async (tx) => {
    await close(tx, subject);
    if (subject.kind === "workspace" && (await hasActiveSessions(tx, subject.id))) {
      throw new WeirError("conflict", `Workspace ${subject.id} has active sessions: delete them first`);
    }
    const submitted = await queue(tx, subject);
    if (submitted.duplicate) throw notFound(subject);
    return submitted;
  });
}

async function close(tx: Transaction, subject: Subject): Promise<void> {
  if (await isNamedByWork(tx, subject)) await addSubject(tx, subject);
  if (!(await closeSubject(tx, subject))) throw notFound(subject);
}

/** One that so far exists only in a waiting import or in tasks can be erased too. */
async function isNamedByWork(tx: Transaction, subject: Subject): Promise<boolean> {
  const { workspaceId, kind, id } = subject;
  if (kind === "workspace") return hasStaged(tx, id);
  return (await isInFiles(tx, subject)) || (kind === "session" && labelsWork(tx, workspaceId, id, ERASURE));
}

async function queue(tx: Transaction, subject: Subject): Promise<Submitted> {
  const { workspaceId, kind, id } = subject;
  for (const filter of unitsOf(subject)) await purgeUnits(tx, filter, ERASURE, DELETE_ROWS);
  const total = await countMessagesOf(tx, subject);
  const key = `${ERASURE}:${workspaceId}:${kind}:${id}`;
  const sessionId = kind === "session" ? id : null;
  const payload = { kind, id, total, processed: 0 };
  const revived = await retryUnit(tx, workspaceId, key);
  const submitted = only(
    await submit(tx, [{ workspaceId, taskType: ERASURE, key, sessionId, payload, idempotencyKey: key }]),
  );
  return { ...submitted, duplicate: submitted.duplicate && revived === 0 };
}

function notFound({ workspaceId, kind, id }: Subject): WeirError {
  return new WeirError(
    "not_found",
    `There is no ${kind} ${id}${kind === "workspace" ? "" : ` in workspace ${workspaceId}`}`,
  );
}
