import type { Sql } from "../../db/database.js";
import { readPage, type Page, type PageRequest } from "../../db/page.js";
import { MESSAGE_COLUMNS, type Message } from "../chat/messages.js";
import { getConclusion } from "./read.js";

/** A conclusion's sources may be in many sessions, while messages are otherwise read one session at a time. */
export async function listSources(
  sql: Sql,
  workspaceId: string,
  id: string,
  request: PageRequest,
): Promise<Page<Message>> {
  const { message_ids: ids } = await getConclusion(sql, workspaceId, id);
  return readPage(
    sql,
    {
      columns: MESSAGE_COLUMNS,
      from: "weir.messages m",
      fields: {},
      order: "(m.created_at, m.session_id, m.position)",
      newestFirst: true,
    },
    (params) => `m.workspace_id || '' = ${params.add(workspaceId)} and m.id = any(${params.add(ids)})
       and (select is_active from weir.sessions where workspace_id = m.workspace_id and id = m.session_id)`,
    request,
  );
}
