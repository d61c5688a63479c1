import { isDeepStrictEqual } from "node:util";
import { pace } from "../../core/pace.js";
import type { Transaction } from "../../db/database.js";
import { spansToNote } from "../chat/secret-spans.js";
import { CHUNK, chunkValues, rewriteChunk, type ChunkRef } from "./chunks.js";
import { isMessage, type Entry, type Row } from "./rows.js";

/** What takes an entry's place, if anything. */
type Replace = (entry: Entry | Row) => Entry | undefined;

/** By session, the text of a removed message whose follower has not come yet. */
type Removed = Map<string | undefined, string>;

/**
 * Replaces a chunk's entries. As in the tables, the message after a removed one keeps its secrets masked,
 * also if it is in the next chunk.
 */
export async function replaceEntries(tx: Transaction, ref: ChunkRef, replace: Replace): Promise<void> {
  const removed: Removed = new Map();
  await rewrite(tx, ref, replace, removed);
  if (removed.size > 0) await rewrite(tx, { ...ref, position: ref.position + 1 }, (entry) => entry, removed);
}

async function rewrite(tx: Transaction, ref: ChunkRef, replace: Replace, removed: Removed): Promise<void> {
  const [chunk] = await tx.query<{ rows: (Entry | Row)[]; imported: boolean }>(
    `select rows, imported from weir.transfer_chunks where ${CHUNK} for update`,
    chunkValues(ref),
  );
  if (!chunk) return;
  const left: Entry[] = [];
  for (const entry of chunk.rows) {
    await pace();
    const kept = replace(entry);
    if (kept) left.push(isMessage(kept) ? { ...kept, ...noteSecrets(kept, removed) } : kept);
    if (isMessage(entry) && !(kept && isMessage(kept))) removed.set(entry.session_id, entry.content);
  }
  if (!isDeepStrictEqual(left, chunk.rows)) await rewriteChunk(tx, ref, left, chunk.imported);
}

function noteSecrets(message: Entry & { content: string }, removed: Removed): object {
  const previous = removed.get(message.session_id);
  removed.delete(message.session_id);
  const secret_spans = previous === undefined ? undefined : spansToNote(message, previous);
  return secret_spans ? { secret_spans } : {};
}
