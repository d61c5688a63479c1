import { WeirError } from "../../core/errors.js";
import { stringifyJson } from "../../core/json.js";
import { only, type Sql } from "../../db/database.js";
import { namesOf, type Entry } from "./rows.js";

export interface TransferRef {
  workspaceId: string;
  transferId: number;
}

export interface ChunkRef extends TransferRef {
  position: number;
}

export const TRANSFER = "workspace_id = $1 and id = $2";
export const CHUNK = "workspace_id = $1 and transfer_id = $2 and position = $3";

export const transferValues = ({ workspaceId, transferId }: TransferRef): unknown[] => [workspaceId, transferId];
export const chunkValues = (ref: ChunkRef): unknown[] => [...transferValues(ref), ref.position];

export async function createTransfer(sql: Sql, workspaceId: string, kind: string): Promise<TransferRef> {
  const rows = await sql.query<{ id: number }>(
    "insert into weir.transfers (workspace_id, kind) values ($1, $2) returning id",
    [workspaceId, kind],
  );
  return { workspaceId, transferId: only(rows).id };
}

export function withdrawn(): WeirError {
  return new WeirError("not_found", "The file is gone: it has expired, or its workspace has been erased");
}

export async function addChunk(sql: Sql, ref: ChunkRef, entries: Entry[], document?: Buffer): Promise<void> {
  const { session, peer } = namesOf(entries);
  const added = await sql.query(
    `with transfer as (update weir.transfers set touched_at = now() where ${TRANSFER} returning 1)
     insert into weir.transfer_chunks (workspace_id, transfer_id, position, rows, session_ids, peer_ids, document)
     select $1, $2, $3, $4, $5, $6, $7 from transfer returning 1`,
    [...chunkValues(ref), stringifyJson(entries), session, peer, document],
  );
  if (added.length === 0) throw withdrawn();
}

/** Also drops the chunk's document. */
export async function rewriteChunk(sql: Sql, ref: ChunkRef, entries: Entry[], imported: boolean): Promise<void> {
  const { session, peer } = namesOf(entries);
  await sql.query(
    `update weir.transfer_chunks set (rows, session_ids, peer_ids, imported, document) = ($4, $5, $6, $7, null)
     where ${CHUNK}`,
    [...chunkValues(ref), stringifyJson(entries), session, peer, imported],
  );
}

export async function findTransfer(
  sql: Sql,
  workspaceId: string,
  kind: string,
  operationId: string,
): Promise<TransferRef & { finished: boolean }> {
  const [found] = await sql.query<{ id: number; finished: boolean }>(
    "select id, finished from weir.transfers where workspace_id = $1 and kind = $2 and operation_id = $3",
    [workspaceId, kind, /^[1-9]\d{0,14}$/.test(operationId) ? operationId : null],
  );
  if (!found) throw new WeirError("not_found", `There is no ${kind} ${operationId} in workspace ${workspaceId}`);
  return { workspaceId, transferId: found.id, finished: found.finished };
}

/** The entries of each chunk in turn. It fails, rather than ending early, if the transfer is deleted meanwhile. */
export async function* readChunks(sql: Sql, ref: TransferRef, imported: boolean): AsyncGenerator<Entry[]> {
  for (let after = -1; ;) {
    const [chunk] = await sql.query<{ position: number; rows: Entry[] }>(
      `select position, rows from weir.transfer_chunks
       where workspace_id = $1 and transfer_id = $2 and position > $3 and imported = $4 order by position limit 1`,
      [...transferValues(ref), after, imported],
    );
    if (!chunk) break;
    after = chunk.position;
    yield chunk.rows;
  }
  const kept = await sql.query(`select from weir.transfers where ${TRANSFER}`, transferValues(ref));
  if (kept.length === 0) throw withdrawn();
}

export function jsonLines(values: object[]): string {
  return values.map((value) => `${stringifyJson(value)}\n`).join("");
}
