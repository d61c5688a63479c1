import { WeirError } from "../../core/errors.js";
import type { JsonObject } from "../../core/json.js";
import type { Sql } from "../../db/database.js";
import { compileFilter } from "../../db/filters.js";
import { searchText, type Searchable } from "../../db/text-search.js";
import { MESSAGE_COLUMNS, MESSAGE_FIELDS, type Message } from "../chat/messages.js";

const MESSAGES: Searchable = {
  table: "weir.messages",
  alias: "m",
  columns: MESSAGE_COLUMNS,
  recency: ["created_at", "position", "id"],
};

const SAME_SESSION = "s.workspace_id = m.workspace_id and s.id = m.session_id";

/** `path` holds the ids of the route, which replace filters of the same name. */
export function searchMessages(
  sql: Sql,
  path: { workspace_id: string; session_id?: string; peer_id?: string },
  request: { query: string; limit: number; filters?: JsonObject },
): Promise<Message[]> {
  const { peer_perspective: witness = null, ...filters } = request.filters ?? {};
  if (witness !== null && typeof witness !== "string") {
    throw new WeirError("invalid", "filters: peer_perspective takes one peer's id");
  }
  const narrowing = Object.fromEntries(Object.entries(filters).filter(([name]) => !Object.hasOwn(path, name)));
  return searchText(
    sql,
    MESSAGES,
    (params) =>
      [
        compileFilter(path, MESSAGE_FIELDS, params),
        compileFilter(narrowing, MESSAGE_FIELDS, params),
        `not exists (select from weir.sessions s where ${SAME_SESSION} and not s.is_active)`,
        ...(witness === null ? [] : [writtenDuringStayOf(params.add(witness))]),
      ].join(" and "),
    request,
  );
}

function writtenDuringStayOf(peer: string): string {
  return `exists (select from weir.members stay
                  where stay.workspace_id = m.workspace_id and stay.session_id = m.session_id and stay.peer_id = ${peer}
                    and m.position > stay.joined_after and (stay.left_after is null or m.position <= stay.left_after))`;
}
