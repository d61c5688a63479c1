import { representationItem, summaryItem } from "../../chat/work.js";
import type { Transaction } from "../../../db/database.js";
import type { NewItem } from "../../../queue/enqueue.js";
import type { Row } from "../rows.js";

/** The work that was unfinished at the export, without what has been queued or done here since. */
export async function restoreWork(tx: Transaction, workspaceId: string, rows: Row[]): Promise<NewItem[]> {
  const items = rows.flatMap((row) => {
    if (row.weir !== "pending_representation" && row.weir !== "pending_summary") return [];
    const ref = { workspaceId, sessionId: row.session_id };
    const { message_id } = row;
    const item =
      row.weir === "pending_summary"
        ? summaryItem(ref, { message_id, through: row.through })
        : representationItem(ref, row.observer_id, row.observed_id, { message_id, instructions: row.instructions });
    return { item, message_id };
  });
  if (items.length === 0) return [];

  const wanted = await tx.query<{ index: number; tokens: number }>(
    `with given as (
       select * from jsonb_to_recordset($2)
         as g(index int, key text, message_id text, "sessionId" text, "observerId" text, "observedId" text)
     ), queued as materialized (
       select u.key, i.payload ->> 'message_id' as message_id
       from weir.queue_units u join weir.queue_items i on i.unit_id = u.id
       where u.workspace_id = $1 and u.key = any(array(select distinct key from given))
     )
     select g.index, m.token_count as tokens
     from given g join weir.messages m on m.workspace_id = $1 and m.id = g.message_id
     where m.session_id = g."sessionId" and m.peer_id = coalesce(g."observedId", m.peer_id)
       and (g.key, g.message_id) not in (select key, message_id from queued)
       and not exists (
         select from weir.conclusion_sources s join weir.conclusions c on c.workspace_id = $1 and c.id = s.conclusion_id
         where s.workspace_id = $1 and s.session_id = m.session_id and s.message_id = m.id
           and c.observer_id = g."observerId")`,
    [
      workspaceId,
      JSON.stringify(items.map(({ item, message_id }, index) => ({ ...item, payload: null, message_id, index }))),
    ],
  );
  const tokens = new Map(wanted.map((row) => [row.index, row.tokens]));
  return items.flatMap(({ item }, index) =>
    tokens.has(index) ? { ...item, weight: item.observedId ? tokens.get(index) : 0 } : [],
  );
}
