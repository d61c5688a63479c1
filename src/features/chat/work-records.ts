import { stringifyJson, type JsonObject } from "../../core/json.js";
import type { Transaction } from "../../db/database.js";
import type { NewItem } from "../../queue/enqueue.js";
import { findByPayload, readUnfinished } from "../../queue/lookup.js";
import type { Labels } from "../../queue/task.js";
import type { Restoring } from "../records.js";
import { CHUNK_CHARACTERS, CHUNK_ROWS, EXPORT_SCOPE, type Section } from "../sections.js";
import type { Message } from "./messages.js";
import { EXPORTED_MESSAGE } from "./records.js";

/** Exporting and restoring the unfinished work of messages: items whose payload has a `message_id`. */

/** Read it before the work's results, so that what finishes in between is not lost. */
export function workSection(
  kind: string,
  taskType: string,
  lineOf: (item: Labels & { payload: JsonObject }) => JsonObject,
): Section {
  return {
    kind,
    async read(tx, { workspaceId, sessionId, asOf }, [after] = [0]) {
      const filter = { workspaceId, sessionId: sessionId ?? undefined, taskType };
      const items = await readUnfinished(tx, filter, { after: Number(after), limit: CHUNK_ROWS });
      const messages = await tx.query<{ id: string }>(
        `select m.id from ${EXPORT_SCOPE}, weir.messages m where m.id = any($4) and ${EXPORTED_MESSAGE}`,
        [workspaceId, sessionId, asOf, items.map(({ payload }) => payload.message_id)],
      );
      const exported = new Set<unknown>(messages.map(({ id }) => id));
      const lines: JsonObject[] = [];
      let characters = 0;
      for (const [index, item] of items.entries()) {
        if (exported.has(item.payload.message_id)) {
          lines.push(lineOf(item));
          characters += stringifyJson(lines.at(-1)).length;
        }
        if (characters >= CHUNK_CHARACTERS || index === CHUNK_ROWS - 1) return { lines, next: [item.id] };
      }
      return { lines };
    },
  };
}

/** Adds the items whose message is here and has not been queued for their unit since, and says how many. */
export async function restoreWork(
  tx: Transaction,
  { workspaceId, work }: Restoring,
  given: { item: NewItem; messageId: string }[],
): Promise<number> {
  const ids = given.map(({ messageId }) => messageId);
  const queued = await findByPayload(
    tx,
    workspaceId,
    [...new Set(given.map(({ item }) => item.key))],
    "message_id",
    ids,
  );
  const messages = await tx.query<Pick<Message, "id" | "session_id" | "peer_id" | "token_count">>(
    "select id, session_id, peer_id, token_count from weir.messages where workspace_id = $1 and id = any($2)",
    [workspaceId, ids],
  );
  const wanted = given.flatMap(({ item, messageId }) => {
    const message = messages.find(({ id, session_id }) => id === messageId && session_id === item.sessionId);
    if (!message || message.peer_id !== (item.observedId ?? message.peer_id)) return [];
    if (queued.some(({ key, value }) => key === item.key && value === messageId)) return [];
    return { ...item, weight: item.observedId ? message.token_count : 0 };
  });
  work.push(...wanted);
  return wanted.length;
}
