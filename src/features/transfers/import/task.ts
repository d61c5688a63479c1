import { z } from "zod";
import { WeirError } from "../../../core/errors.js";
import type { Context } from "../../../db/context.js";
import { only, type Sql, type Transaction } from "../../../db/database.js";
import { flushSessions } from "../../../queue/flush.js";
import { updateParent } from "../../../queue/parents.js";
import type { Batch, Outcome, Report, TaskType } from "../../../queue/task.js";
import { draftOf, type Draft } from "../../chat/append.js";
import { ensureWorkspace } from "../../chat/workspace-row.js";
import type { Restoring } from "../../records.js";
import { documentMessages } from "../../uploads/messages.js";
import {
  CHUNK,
  chunkValues,
  findTransfer,
  jsonLines,
  readChunks,
  rewriteChunk,
  TRANSFER,
  transferValues,
  type ChunkRef,
} from "../chunks.js";
import { IMPORT, isMessage, namesOf, ofKind, type Row } from "../rows.js";
import { storeRows } from "./store.js";
import { LISTED_REJECTIONS, rejectionOf, reportOf, type StoredTally, type Tally } from "./tally.js";

type Drafts = Restoring["drafts"];

const payload = z.object({ transferId: z.number(), position: z.number() });

/** Stores one chunk of a file. Its rows leave the chunk in the same transaction, so none is stored twice. */
export function importTask(context: Context): TaskType {
  return {
    name: IMPORT,
    onFailure: "block",
    failureEvents: ({ workspaceId }, { parentId }) => [
      { type: "import_error", workspaceId, data: { operation_id: String(parentId) } },
    ],
    run: (batch, signal) => importChunk(context, batch, signal),
  };
}

async function importChunk(context: Context, { unit, items }: Batch, signal: AbortSignal): Promise<Outcome> {
  const ref = { workspaceId: unit.workspaceId, ...payload.parse(only(items).payload) };
  try {
    const drafts = await prepare(context, ref, signal);
    return { kind: "done", write: (tx) => commit(tx, context, ref, drafts) };
  } catch (error) {
    if (error instanceof WeirError && error.code !== "unavailable") return { kind: "fail", error, retryable: false };
    throw error;
  }
}

/** The slow part, while no connection is held: converting a document, and counting tokens. */
async function prepare({ db, settings }: Context, ref: ChunkRef, signal: AbortSignal): Promise<Drafts> {
  const [chunk] = await db.query<{ rows: Row[]; document: Buffer | null }>(
    `select rows, document from weir.transfer_chunks where ${CHUNK}`,
    chunkValues(ref),
  );
  if (!chunk) throw new WeirError("not_found", "The import's file is gone; import it again");
  const drafts: Drafts = new Map();
  for (const row of chunk.rows.filter(isMessage)) drafts.set(row.row, [await draftOf(row)]);
  for (const { row, id } of ofKind(chunk.rows, "new"))
    if (id) drafts.set(row, drafts.get(row)?.map((draft) => ({ ...draft, id })) ?? []);
  for (const row of ofKind(chunk.rows, "document")) {
    if (!chunk.document) continue;
    const document = { bytes: chunk.document, name: row.name, type: row.type, charset: row.charset };
    const parts: Draft[] = [];
    for (const message of await documentMessages(settings, document, { peer_id: row.peer_id }, signal)) {
      parts.push(await draftOf(message));
    }
    drafts.set(row.row, parts);
  }
  return drafts;
}

async function commit(tx: Transaction, context: Context, ref: ChunkRef, drafts: Drafts): Promise<Report> {
  const { workspaceId } = ref;
  await ensureWorkspace(tx, workspaceId);
  // Read again, under a lock: an erasure may have taken rows out meanwhile.
  const { rows } = only(
    await tx.query<{ rows: Row[] }>(
      `select rows from weir.transfer_chunks where ${CHUNK} for update`,
      chunkValues(ref),
    ),
  );
  const { operation, kept } = only(
    await tx.query<{ operation: number; kept: StoredTally }>(
      `select operation_id as operation, tally as kept from weir.transfers where ${TRANSFER}`,
      transferValues(ref),
    ),
  );
  const { marks = {}, ...before } = kept;
  const stored = await storeRows(tx, { context, workspaceId, drafts, marks }, rows);
  if (stored.rejections.length > 0) await rewriteChunk(tx, ref, stored.rejections, true);
  else await tx.query(`delete from weir.transfer_chunks where ${CHUNK}`, chunkValues(ref));
  await flushSessions(tx, workspaceId, await finishedSessions(tx, ref, namesOf(rows).session));

  const tally: Tally = {
    ...before,
    processed: before.processed + rows.length,
    messages: before.messages + stored.messages,
    skipped: before.skipped + stored.skipped,
    rejected: before.rejected + stored.rejections.length,
    rejections: [...before.rejections, ...stored.rejections].slice(0, LISTED_REJECTIONS),
  };
  await tx.query(`update weir.transfers set tally = $3 where ${TRANSFER}`, [
    ...transferValues(ref),
    { ...tally, marks },
  ]);
  await updateParent(tx, workspaceId, operation, reportOf(tally));
  const data = { operation_id: String(operation), processed: tally.processed, total: tally.rows };
  return {
    events: [{ type: tally.processed === tally.rows ? "import_complete" : "import_progress", workspaceId, data }],
  };
}

/** Those of the sessions that the rest of the file does not name. */
async function finishedSessions(tx: Transaction, ref: ChunkRef, sessionIds: string[]): Promise<string[]> {
  const finished = await tx.query<{ id: string }>(
    `select id from unnest($4::text[]) as id
     where not exists (select from weir.transfer_chunks
                       where workspace_id = $1 and transfer_id = $2 and position > $3 and session_ids @> array[id])`,
    [...chunkValues(ref), sessionIds],
  );
  return finished.map(({ id }) => id);
}

/** The rows that an import has rejected so far, as JSON Lines. */
export async function openRejections(
  sql: Sql,
  workspaceId: string,
  operationId: string,
): Promise<AsyncIterable<string>> {
  const ref = await findTransfer(sql, workspaceId, IMPORT, operationId);
  return (async function* () {
    for await (const rows of readChunks(sql, ref, true)) {
      yield jsonLines(ofKind(rows as Row[], "rejected").map(rejectionOf));
    }
  })();
}
