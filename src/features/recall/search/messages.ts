import { WeirError } from "../../../core/errors.js";
import type { JsonObject } from "../../../core/json.js";
import type { Context } from "../../../db/context.js";
import { compileFilter } from "../../../db/filters.js";
import type { Params } from "../../../db/params.js";
import { messagesWithIds, MESSAGE_COLUMNS, MESSAGE_FIELDS, type Message } from "../../chat/messages.js";
import { CORPORA, type Scope } from "../../indexing/corpus.js";
import { search, withScores, type Found, type Hit, type Request } from "./search.js";

/** `path` holds the ids of the route, which replace filters of the same name. */
export async function searchMessages(
  context: Context,
  path: { workspace_id: string; session_id?: string; peer_id?: string },
  request: Request & { filters?: JsonObject },
): Promise<Found<Message & Pick<Hit, "score" | "distance">>> {
  const { peer_perspective: witness = null, ...filters } = request.filters ?? {};
  if (witness !== null && typeof witness !== "string") {
    throw new WeirError("invalid", "filters: peer_perspective takes one peer's id");
  }
  const narrowing = Object.fromEntries(Object.entries(filters).filter(([name]) => !Object.hasOwn(path, name)));
  const scope = messageScope(path.workspace_id, (params) => [
    compileFilter(path, MESSAGE_FIELDS, params),
    compileFilter(narrowing, MESSAGE_FIELDS, params),
    ...(witness === null ? [] : [writtenDuringStayOf(params.add(witness))]),
  ]);
  const { items, mode } = await search(context, [scope], request);
  const rows = await context.db.query<Message>(`select ${MESSAGE_COLUMNS} from ${messagesWithIds("$2")} m`, [
    path.workspace_id,
    items.map(({ id }) => id),
  ]);
  return { items: withScores(items, rows), mode };
}

/** Without the messages of sessions that are being erased. */
export function messageScope(workspaceId: string, conditions: (params: Params) => string[]): Scope {
  return {
    corpus: CORPORA.message,
    workspaceId,
    where(params) {
      const workspace = params.add(workspaceId);
      const isClosed = `select from weir.sessions s where s.workspace_id = ${workspace} and s.id = m.session_id and not s.is_active`;
      return [`m.workspace_id = ${workspace}`, ...conditions(params), `not exists (${isClosed})`].join(" and ");
    },
  };
}

export function writtenDuringStayOf(peer: string): string {
  return `exists (select from weir.members stay
                  where stay.workspace_id = m.workspace_id and stay.session_id = m.session_id and stay.peer_id = ${peer}
                    and m.position > stay.joined_after and (stay.left_after is null or m.position <= stay.left_after))`;
}
