import type { Sql, Transaction } from "../../db/database.js";
import type { Erasure, Subject } from "../tables.js";
import { rewriteChunk, type ChunkRef } from "./chunks.js";
import { EXPORT, recordsOf, reject, without, type Entry, type Row } from "./rows.js";

const STEP_CHUNKS = 10;

/** Whether a stored file names the session or peer, which may not have been imported yet. */
export async function isInFiles(sql: Sql, { workspaceId, kind, id }: Subject): Promise<boolean> {
  if (kind === "workspace") return false;
  const found = await sql.query(
    `select from weir.transfer_chunks where workspace_id = $1 and ${kind}_ids @> $2 limit 1`,
    [workspaceId, [id]],
  );
  return found.length > 0;
}

/** One step of taking a closed workspace, session or peer out of all stored files. True once nothing was left. */
export async function scrubFiles(tx: Transaction, { workspaceId, kind, id, context }: Erasure): Promise<boolean> {
  if (kind === "workspace") {
    const deleted = await tx.query(
      `delete from weir.transfers
       where workspace_id = $1 and id = (select min(id) from weir.transfers where workspace_id = $1) returning 1`,
      [workspaceId],
    );
    return deleted.length === 0;
  }
  // Waits for steps of exports that began before the subject was closed. Later ones wait for the erasure.
  await tx.query("select from weir.transfers where workspace_id = $1 and kind = $2 and not finished for share", [
    workspaceId,
    EXPORT,
  ]);
  const chunks = await tx.query<ChunkRef & { rows: (Entry | Row)[] }>(
    `select workspace_id as "workspaceId", transfer_id as "transferId", position, rows from weir.transfer_chunks
     where workspace_id = $1 and ${kind}_ids @> $2 limit ${STEP_CHUNKS} for update`,
    [workspaceId, [id]],
  );
  const records = recordsOf(context.features);
  for (const chunk of chunks) {
    const left = chunk.rows.flatMap<Entry>(
      (entry) => without(records, entry, kind, id) ?? ("line" in entry ? reject(entry, `its ${kind} was erased`) : []),
    );
    await rewriteChunk(tx, chunk, left, false);
  }
  return chunks.length < STEP_CHUNKS;
}
