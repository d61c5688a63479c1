import { WeirError } from "../../core/errors.js";
import { only, type Database, type Transaction } from "../../db/database.js";
import type { UnitFilter } from "../../queue/filter.js";
import { purgeUnits } from "../../queue/purge.js";
import { submit, type Submitted } from "../../queue/submit.js";
import { retryItems } from "../../queue/transitions.js";
import { isInFiles } from "../transfers/scrub.js";
import { ERASURE, rowOf, STEP_ROWS, type Subject } from "./subject.js";

/**
 * Closes the subject to new writes, withdraws its work and queues its erasure. Asking again gives the same operation,
 * and retries it if it has failed.
 */
export function requestErasure(db: Database, subject: Subject): Promise<Submitted> {
  return db.transaction(async (tx) => {
    await close(tx, subject);
    if (subject.kind === "workspace") {
      await tx.query("update weir.sessions set is_active = false where workspace_id = $1 and is_active", [subject.id]);
    }
    return queue(tx, subject);
  });
}

/** Like `requestErasure`, under the rules of the DELETE routes. */
export function requestDeletion(db: Database, subject: Subject): Promise<Submitted> {
  return db.transaction(async (tx) => {
    await close(tx, subject);
    if (subject.kind === "workspace") {
      const active = await tx.query("select from weir.sessions where workspace_id = $1 and is_active limit 1", [
        subject.id,
      ]);
      if (active.length > 0)
        throw new WeirError("conflict", `Workspace ${subject.id} has active sessions: delete them first`);
    }
    const submitted = await queue(tx, subject);
    if (submitted.duplicate) throw notFound(subject);
    return submitted;
  });
}

async function close(tx: Transaction, subject: Subject): Promise<void> {
  const { table, where } = rowOf(subject);
  const values = [subject.workspaceId, subject.id];
  // One that so far exists only in a waiting import or in tasks can be erased too.
  if (subject.kind === "workspace") {
    const staged = await tx.query("select from weir.queue_intake where workspace_id = $1 limit 1", [subject.id]);
    if (staged.length > 0)
      await tx.query("insert into weir.workspaces (id) values ($1) on conflict do nothing", [subject.id]);
  } else if ((await isInFiles(tx, subject)) || (await labelsWork(tx, subject))) {
    await tx.query(
      `insert into ${table} (workspace_id, id) select id, $2 from weir.workspaces where id = $1 on conflict do nothing`,
      values,
    );
  }
  // Stronger than the update's own lock: it also waits for writers who only refer to the row.
  const found = await tx.query(`select from ${table} where ${where} for update`, values);
  if (found.length === 0) throw notFound(subject);
  await tx.query(`update ${table} set is_active = false where ${where}`, values);
}

async function labelsWork(tx: Transaction, { workspaceId, kind, id }: Subject): Promise<boolean> {
  if (kind !== "session") return false;
  const units = await tx.query(
    "select from weir.queue_units where workspace_id = $1 and session_id = $2 and task_type <> $3 limit 1",
    [workspaceId, id, ERASURE],
  );
  return units.length > 0;
}

async function queue(tx: Transaction, subject: Subject): Promise<Submitted> {
  const { workspaceId, kind, id } = subject;
  for (const filter of unitsOf(subject)) await purgeUnits(tx, filter, ERASURE, STEP_ROWS);
  const column = { workspace: "workspace_id", session: "session_id", peer: "peer_id" }[kind];
  const { total } = only(
    await tx.query<{ total: number }>(
      `select count(*) as total from weir.messages where workspace_id = $1 and ${column} = $2`,
      [workspaceId, id],
    ),
  );
  const key = `${ERASURE}:${workspaceId}:${kind}:${id}`;
  const sessionId = kind === "session" ? id : null;
  const payload = { kind, id, total, processed: 0 };
  const revived = await retryItems(
    tx,
    (params) => `u.workspace_id = ${params.add(workspaceId)} and u.key = ${params.add(key)}`,
  );
  const submitted = only(
    await submit(tx, [{ workspaceId, taskType: ERASURE, key, sessionId, payload, idempotencyKey: key }]),
  );
  return { ...submitted, duplicate: submitted.duplicate && revived === 0 };
}

export function unitsOf({ workspaceId, kind, id }: Subject): UnitFilter[] {
  if (kind === "workspace") return [{ workspaceId }];
  if (kind === "session") return [{ workspaceId, sessionId: id }];
  return [
    { workspaceId, observerId: id },
    { workspaceId, observedId: id },
  ];
}

function notFound({ workspaceId, kind, id }: Subject): WeirError {
  return new WeirError(
    "not_found",
    `There is no ${kind} ${id}${kind === "workspace" ? "" : ` in workspace ${workspaceId}`}`,
  );
}
