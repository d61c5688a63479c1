import type { Context } from "../../db/context.js";
import type { Sql, Transaction } from "../../db/database.js";
import type { TakenBack } from "../records.js";
import type { Erasure, Subject } from "../tables.js";
import type { ChunkRef } from "./chunks.js";
import { replaceEntries } from "./remove.js";
import { EXPORT, recordsOf, reject, without } from "./rows.js";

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
  await awaitExportSteps(tx, workspaceId);
  const chunks = await tx.query<ChunkRef>(
    `select workspace_id as "workspaceId", transfer_id as "transferId", position from weir.transfer_chunks
     where workspace_id = $1 and ${kind}_ids @> $2 limit ${STEP_CHUNKS} for update`,
    [workspaceId, [id]],
  );
  const records = recordsOf(context.features);
  for (const chunk of chunks) {
    await replaceEntries(
      tx,
      chunk,
      (entry) =>
        without(records, entry, kind, id) ?? ("line" in entry ? reject(entry, `its ${kind} was erased`) : undefined),
    );
  }
  return chunks.length < STEP_CHUNKS;
}

/** Takes a message or a conclusion, and what may repeat it, out of the workspace's stored files. */
export async function scrubTakenBack(
  tx: Transaction,
  { features }: Context,
  workspaceId: string,
  taken: TakenBack,
): Promise<void> {
  await awaitExportSteps(tx, workspaceId);
  const records = recordsOf(features);
  const ids = [taken.messageId ?? [], taken.conclusionIds].flat();
  // Most chunks hold only other messages. Only those that name one of the ids or hold something derived are read.
  const chunks = await tx.query<ChunkRef>(
    `select workspace_id as "workspaceId", transfer_id as "transferId", position from weir.transfer_chunks
     where workspace_id = $1 and not imported and (session_ids && $2 or peer_ids @> $3)
       and (rows::text ~ '"derived_by":' or exists (select from unnest($4::text[]) as id where strpos(rows::text, id) > 0))
     order by 2, 3 for update`,
    [workspaceId, taken.sessionIds, [taken.peerId], ids],
  );
  for (const chunk of chunks) {
    await replaceEntries(tx, chunk, (entry) => {
      const record = records.find(({ kind }) => kind === entry.weir);
      const kept = record?.withoutTakenBack ? record.withoutTakenBack(entry, taken) : entry;
      if (kept) return { ...entry, ...kept };
      return "line" in entry ? reject(entry, "it was deleted") : undefined;
    });
  }
}

/** Waits for steps of exports that began before the erasure. Later ones wait for it, or no longer see what it erases. */
async function awaitExportSteps(tx: Transaction, workspaceId: string): Promise<void> {
  await tx.query("select from weir.transfers where workspace_id = $1 and kind = $2 and not finished for share", [
    workspaceId,
    EXPORT,
  ]);
}
