import { createHash, type Hash } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { WeirError } from "../../../core/errors.js";
import { stringifyJson } from "../../../core/json.js";
import { abbreviate } from "../../../core/text.js";
import type { Context } from "../../../db/context.js";
import type { Transaction } from "../../../db/database.js";
import { lockName } from "../../../db/locks.js";
import { enqueue } from "../../../queue/enqueue.js";
import { createParent } from "../../../queue/parents.js";
import { backlogRefusal } from "../../chat/backlog.js";
import { ensureWorkspace } from "../../chat/workspace-row.js";
import { CHUNK_CHARACTERS, CHUNK_ROWS } from "../../sections.js";
import { addChunk, createTransfer, TRANSFER, transferValues, withdrawn, type TransferRef } from "../chunks.js";
import { detectLayout, type ImportOptions, type Upload } from "../read/format.js";
import { readRows, type Check } from "../read/rows.js";
import { IMPORT, ofKind, type Row } from "../rows.js";
import { reportOf, type Tally } from "./tally.js";

interface ImportRequest {
  workspaceId: string;
  options: ImportOptions;
  idempotencyKey?: string;
  check: Check;
  /** Hands the file to `consume`, and returns once the whole request has proved sound. */
  read<T>(consume: (upload: Upload) => Promise<T>): Promise<T>;
}

interface Staged {
  chunks: number;
  rows: number;
  ignored: string[];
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

async function stage(context: Context, ref: TransferRef, upload: Upload, request: ImportRequest): Promise<Staged> {
  const { db, settings } = context;
  const { options, check } = request;
  const file = await detectLayout(
    { ...upload, content: atMost(upload.content, settings, "WEIR_MAX_IMPORT_BYTES") },
    options,
  );
  if (file.format === "document") return stageDocument(context, ref, { ...upload, content: file.content }, options);

  const ignored = new Set<string>();
  const staged = { chunks: 0, rows: 0, hash: createHash("sha256") };
  let batch: Row[] = [];
  let characters = 0;
  const store = async (): Promise<void> => {
    await addChunk(db, { ...ref, position: staged.chunks++ }, batch);
    [batch, characters] = [[], 0];
  };
  let anyGood = false;
  const reasons: string[] = [];
  for await (const row of readRows(file, { options, check, ignored })) {
    const text = stringifyJson(row);
    // Without the fields that earlier releases did not read, so that a request repeated across an upgrade matches.
    staged.hash.update(stringifyJson({ ...row, utc_offset: undefined, accepted_at: undefined }));
    staged.rows++;
    const [rejected] = ofKind([row], "rejected");
    if (!rejected) anyGood = true;
    else if (reasons.length < 3) reasons.push(`Line ${row.line}: ${rejected.reason}.`);
    if (batch.push(row) === CHUNK_ROWS || (characters += text.length) >= CHUNK_CHARACTERS) await store();
  }
  if (!anyGood) throw new WeirError("invalid", ["The file has no row that can be imported.", ...reasons].join(" "));
  if (batch.length > 0) await store();
  return { ...staged, ignored: [...ignored] };
}

async function stageDocument(
  { db, settings }: Context,
  ref: TransferRef,
  upload: Upload,
  options: ImportOptions,
): Promise<Staged> {
  const { session_id, peer_id } = options;
  if (session_id === undefined || peer_id === undefined) {
    throw new WeirError("invalid", "The file is a document: give session_id and peer_id in the query string");
  }
  const bytes = await buffer(atMost(upload.content, settings, "MAX_FILE_SIZE"));
  const hints = { name: abbreviate(upload.name.slice(-200), 200), type: abbreviate(upload.type, 200) };
  await addChunk(
    db,
    { ...ref, position: 0 },
    [{ weir: "document", session_id, peer_id, ...hints, line: 1, row: 1 } as Row],
    bytes,
  );
  const hash = createHash("sha256").update(`${session_id} ${peer_id} `).update(bytes);
  return { chunks: 1, rows: 1, ignored: [], hash };
}

async function* atMost(
  content: AsyncIterable<Buffer>,
  settings: Context["settings"],
  limit: "WEIR_MAX_IMPORT_BYTES" | "MAX_FILE_SIZE",
): AsyncGenerator<Buffer> {
  let bytes = 0;
  for await (const piece of content) {
    bytes += piece.length;
    if (bytes > settings[limit])
      throw new WeirError("too_large", `The file must have at most ${settings[limit]} bytes`);
    yield piece;
  }
}

async function accept(
  tx: Transaction,
  ref: TransferRef,
  { chunks, rows, ignored, fingerprint }: Staged & { fingerprint: Buffer },
  { idempotencyKey, options }: ImportRequest,
): Promise<number> {
  const { workspaceId, transferId } = ref;
  await ensureWorkspace(tx, workspaceId);
  const earlier =
    idempotencyKey === undefined ? undefined : await earlierImport(tx, workspaceId, idempotencyKey, fingerprint);
  if (earlier !== undefined) return earlier;

  const tally: Tally = {
    rows,
    processed: 0,
    messages: 0,
    skipped: 0,
    rejected: 0,
    rejections: [],
    ignored_fields: ignored,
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
