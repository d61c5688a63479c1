import { createHash, type Hash } from "node:crypto";

import { WeirError } from "../../../core/errors.js";
import { stringifyJson } from "../../../core/json.js";

import type { Context } from "../../../db/context.js";
import type { Transaction } from "../../../db/database.js";
import { lockName } from "../../../db/locks.js";
import { enqueue } from "../../../queue/enqueue.js";
import { createParent } from "../../../queue/parents.js";
import { backlogRefusal } from "../../chat/backlog.js";
import { ensureWorkspace } from "../../chat/workspace-row.js";

import { addChunk, createTransfer, TRANSFER, transferValues, withdrawn, type TransferRef } from "../chunks.js";
import type { ImportOptions } from "../read/options.js";
import type { ImportFile } from "../read/reader.js";
import { IMPORT, type Row } from "../rows.js";
import { readContents } from "./contents.js";
import { reportOf, type Findings, type Tally } from "./tally.js";

interface ImportRequest {
  workspaceId: string;
  options: ImportOptions;
  idempotencyKey?: string;

  /** Hands the file to `consume`, and returns once the whole request has proved sound. */
  read<T>(consume: (upload: ImportFile) => Promise<T>): Promise<T>;
}

interface Staged {
  chunks: number;
  findings: Findings;
  hash: Hash;
}

/** Stores the file in chunks as it arrives, and then queues them all at once. Returns the operation. */
export async function receiveImport(context: Context, request: ImportRequest): Promise<number> {
  const { db } = context;
  await checkRoom(context, request);
  const ref = await createTransfer(db, request.workspaceId, IMPORT);
  try {
    const staged = await request.read((upload) => stage(context, ref, upload, request));
    const fingerprint = staged.hash.digest();
    return await db.transaction((tx) => accept(tx, ref, { ...staged, fingerprint }, request));
  } finally {
    // Unless it was accepted. If this fails too, the pruner does it.
    await db
      .query(`delete from weir.transfers where ${TRANSFER} and operation_id is null`, transferValues(ref))
      .catch(() => undefined);
  }
}

/** Before the file is read. A key that has been used leads to its first answer or to a conflict, and adds nothing. */
async function checkRoom({ db, settings }: Context, { workspaceId, idempotencyKey }: ImportRequest): Promise<void> {
  const refusal = await backlogRefusal(db, settings, workspaceId);
  if (!refusal) return;
  const used = await db.query("select from weir.transfers where workspace_id = $1 and idempotency_key = $2", [
    workspaceId,
    idempotencyKey,
  ]);
  if (used.length === 0) throw refusal;
}

async function stage(context: Context, ref: TransferRef, upload: ImportFile, request: ImportRequest): Promise<Staged> {
  const hash = createHash("sha256");
  let chunks = 0;
  const findings = await readContents(context, request, upload, async ({ rows, document }) => {
    for (const row of rows) {
      if (document) hash.update(`${row.session_id ?? ""} ${row.peer_id ?? ""} `).update(document);
      else hash.update(fingerprintOf(row));
    }
    await addChunk(context.db, { ...ref, position: chunks++ }, rows, document);
  });
  return { chunks, findings, hash };
}

/** Without the fields that earlier releases did not read, so that a request repeated across an upgrade matches. */
function fingerprintOf(row: Row): string {
  return stringifyJson({
    ...row,
    utc_offset: undefined,
    accepted_at: undefined,
    ...(row.weir === "new" && { id: undefined }),
  });
}

async function accept(
  tx: Transaction,
  ref: TransferRef,
  { chunks, findings, fingerprint }: Staged & { fingerprint: Buffer },
  { idempotencyKey, options }: ImportRequest,
): Promise<number> {
  const { workspaceId, transferId } = ref;
  await ensureWorkspace(tx, workspaceId);
  const earlier =
    idempotencyKey === undefined ? undefined : await earlierImport(tx, workspaceId, idempotencyKey, fingerprint);
  if (earlier !== undefined) return earlier;

  const tally: Tally = {
    ...findings,
    processed: 0,
    messages: 0,
    skipped: 0,
    rejected: 0,
    rejections: [],
  };
  const parentId = await createParent(tx, {
    workspaceId,
    taskType: IMPORT,
    sessionId: options.session_id,
    ...reportOf(tally),
  });
  const kept = await tx.query(
    `update weir.transfers set (operation_id, idempotency_key, fingerprint, tally, touched_at) = ($3, $4, $5, $6, now())
     where ${TRANSFER} returning 1`,
    [...transferValues(ref), parentId, idempotencyKey, fingerprint, tally],
  );
  if (kept.length === 0) throw withdrawn();
  // One unit, which keeps the chunks in order.
  const unit = { workspaceId, taskType: IMPORT, key: `${IMPORT}:${workspaceId}:${parentId}`, parentId };
  await enqueue(
    tx,
    Array.from({ length: chunks }, (_, position) => ({ ...unit, payload: { transferId, position } })),
  );
  return parentId;
}

async function earlierImport(
  tx: Transaction,
  workspaceId: string,
  key: string,
  fingerprint: Buffer,
): Promise<number | undefined> {
  await lockName(tx, `import:${workspaceId}:${key}`);
  const [earlier] = await tx.query<{ operation_id: number; fingerprint: Buffer }>(
    "select operation_id, fingerprint from weir.transfers where workspace_id = $1 and idempotency_key = $2",
    [workspaceId, key],
  );
  if (earlier && !earlier.fingerprint.equals(fingerprint)) {
    throw new WeirError("conflict", "This Idempotency-Key was already used in this workspace with another file");
  }
  return earlier?.operation_id;
}
