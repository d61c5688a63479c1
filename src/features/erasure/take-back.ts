import type { Context } from "../../db/context.js";
import { only, type Transaction } from "../../db/database.js";
import { enqueue, newOperationIds, type NewItem } from "../../queue/enqueue.js";
import { lockMessage } from "../chat/erase.js";
import type { SessionRef } from "../chat/resource.js";
import type { Retracted } from "../feature.js";
import type { TakenBack } from "../records.js";
import { eraseMessages } from "../taking-back.js";
import { ERASURE } from "./subject.js";

/**
 * Deletes a message with all that rests on it, and queues what has to be made again. Only the stored files are left
 * for the operation, whose id it returns.
 */
export function deleteMessage(context: Context, ref: SessionRef, id: string): Promise<number> {
  return context.db.transaction((tx) => deleteMessageIn(tx, context, ref, id), { givesWay: true });
}

export async function deleteMessageIn(tx: Transaction, context: Context, ref: SessionRef, id: string): Promise<number> {
  const { peerId, position: firstPosition, content } = await lockMessage(tx, ref, id);
  const operationId = only(await newOperationIds(tx, 1));
  const conclusionIds: string[] = [];
  await eraseMessages(tx, {
    ...ref,
    context,
    operationId,
    cause: "message",
    ids: [id],
    firstPosition,
    content,
    conclusionIds,
  });
  const taken = { peerId, sessionIds: [ref.sessionId], messageId: id, conclusionIds };
  await enqueue(tx, [{ ...scrubItem(ref.workspaceId, "message", id, taken), ...ref, id: operationId }]);
  return operationId;
}

export function scrubRetracted(
  tx: Transaction,
  _context: Context,
  { workspaceId, observedId, ids, sessions }: Retracted,
): Promise<void> {
  const taken = { peerId: observedId, sessionIds: sessions.map(({ sessionId }) => sessionId), conclusionIds: ids };
  return enqueue(tx, [scrubItem(workspaceId, "conclusion", ids[0] ?? "", taken)]);
}

function scrubItem(workspaceId: string, kind: "message" | "conclusion", id: string, taken: TakenBack): NewItem {
  const payload = { kind, id, total: Number(kind === "message"), processed: 0, taken };
  return { workspaceId, taskType: ERASURE, key: `${ERASURE}:${workspaceId}:${kind}:${id}`, payload };
}
