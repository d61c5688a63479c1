import { WeirError } from "../../../core/errors.js";
import { only, type Database, type Sql } from "../../../db/database.js";
import { submit } from "../../../queue/submit.js";
import { requireSessions } from "../../chat/session-row.js";
import { requireWorkspace } from "../../chat/workspace-row.js";
import { createTransfer, findTransfer, jsonLines, readChunks, TRANSFER, transferValues } from "../chunks.js";
import { EXPORT, EXPORT_VERSION } from "../rows.js";

/** Queues an export of the workspace, or of one of its sessions, and returns the operation. */
export function requestExport(db: Database, workspaceId: string, sessionId?: string): Promise<number> {
  return db.transaction(async (tx) => {
    await requireWorkspace(tx, workspaceId);
    if (sessionId !== undefined) await requireSessions(tx, workspaceId, [sessionId]);
    const ref = await createTransfer(tx, workspaceId, EXPORT);
    const { transferId } = ref;
    const key = `${EXPORT}:${workspaceId}:${transferId}`;
    const { id } = only(await submit(tx, [{ workspaceId, taskType: EXPORT, key, sessionId, payload: { transferId } }]));
    await tx.query(`update weir.transfers set operation_id = $3 where ${TRANSFER}`, [...transferValues(ref), id]);
    return id;
  });
}

/** A finished export as JSON Lines. Its last line lets an import tell that it is whole. */
export async function openExport(sql: Sql, workspaceId: string, operationId: string): Promise<AsyncIterable<string>> {
  const ref = await findTransfer(sql, workspaceId, EXPORT, operationId);
  if (!ref.finished) throw new WeirError("conflict", `Export ${operationId} has not completed; see its operation`);
  return (async function* () {
    yield jsonLines([{ weir: "export", version: EXPORT_VERSION, workspace_id: workspaceId }]);
    for await (const entries of readChunks(sql, ref, false)) yield jsonLines(entries);
    yield jsonLines([{ weir: "end" }]);
  })();
}
