import { z } from "zod";
import { countTokens } from "../../core/tokens.js";
import { givenTime, id, optional, text } from "../../http/schemas/fields.js";
import { EXPORTED_MESSAGE } from "../chat/records.js";
import { restoreWork, workSection } from "../chat/work-records.js";
import { givenRows, positionField, record, restoreBy } from "../records.js";
import { IN_WORKSPACE, querySection } from "../sections.js";
import { SUMMARY, SUMMARY_KINDS, summaryItem } from "./work.js";

// If its last message has moved, the session has other messages before it, which the summary does not cover.
// One from before something was taken back in its session may still say that.
const RESTORE = `
  insert into weir.summaries as s
    (workspace_id, session_id, kind, content, token_count, message_id, position, derived_by, created_at)
  select $1, g.session_id, g.kind, g.content, g.token_count, g.message_id, g.position, g.derived_by, g.created_at
  from ${givenRows(`session_id text, kind text, content text, token_count int, message_id text, position bigint,
    derived_by text, created_at timestamptz`)}
  join weir.messages m on m.workspace_id = $1 and m.id = g.message_id
                      and (m.session_id, m.position) = (g.session_id, g.position)
  where not exists (select from weir.deleted_messages where workspace_id = $1 and session_id = g.session_id and deleted_at > g.created_at)
    and not exists (select from weir.retractions where workspace_id = $1 and retracted_at > g.created_at
                      and sources @> jsonb_build_array(jsonb_build_object('session_id', g.session_id)))
  on conflict (workspace_id, session_id, kind) do update
  set (content, token_count, message_id, position, derived_by, created_at) = (excluded.content, excluded.token_count,
       excluded.message_id, excluded.position, excluded.derived_by, excluded.created_at)
  where s.position < excluded.position returning 1`;
export const records = [
  record({
    kind: "summary",
    schema: z.object({
      session_id: id,
      peer_ids: z.array(id),
      kind: z.enum(SUMMARY_KINDS),
      content: text,
      token_count: z.int32().min(0),
      message_id: id,
      position: positionField,
      derived_by: optional(text),
      created_at: givenTime,
    }),
    async restore(tx, into, rows) {
      let restored = 0;
      for (const row of rows) {
        const content = await into.mask(row.content);
        const token_count = content === row.content ? row.token_count : await countTokens(content);
        restored += await restoreBy(tx, RESTORE, into, [{ ...row, content, token_count }]);
      }
      return restored;
    },
    withoutTakenBack: (summary, { sessionIds }) => (sessionIds.includes(summary.session_id) ? undefined : summary),
  }),
  record({
    kind: "pending_summary",
    when: "last",
    schema: z.object({
      session_id: id,
      message_id: id,
      through: z.partialRecord(z.enum(SUMMARY_KINDS), positionField),
    }),
    restore(tx, into, rows) {
      const work = rows.map(({ session_id: sessionId, message_id, through }) => ({
        item: summaryItem({ workspaceId: into.workspaceId, sessionId }, { message_id, through }),
        messageId: message_id,
      }));
      return restoreWork(tx, into, work);
    },
  }),
];

const BY_SUMMARY = { key: ["r.session_id", "r.kind"], start: ["", ""] };

export const sections = [
  workSection("pending_summary", SUMMARY, ({ sessionId, payload }) => ({
    session_id: sessionId,
    message_id: payload.message_id ?? null,
    through: payload.through ?? null,
  })),
  querySection({
    kind: "summary",
    columns: `r.session_id, r.kind, r.content, r.token_count, r.message_id, r.position, r.derived_by, r.created_at,
      array(select distinct peer_id from weir.members
            where workspace_id = w.workspace and session_id = r.session_id) as peer_ids`,
    from: "weir.summaries r join weir.messages m on m.id = r.message_id",
    where: `${IN_WORKSPACE} and ${EXPORTED_MESSAGE}`,
    ...BY_SUMMARY,
  }),
  querySection({
    // A summary that has moved past the exported messages is made again, as far as they go.
    kind: "pending_summary",
    columns: "r.session_id, last.id as message_id, json_build_object(r.kind, last.position) as through",
    from: `weir.summaries r join weir.messages newer on newer.id = r.message_id
           cross join lateral (select id, position from weir.messages m
                               where m.session_id = r.session_id and ${EXPORTED_MESSAGE} order by position desc limit 1) last`,
    where: `${IN_WORKSPACE} and newer.workspace_id = w.workspace and newer.accepted_at > w.as_of`,
    ...BY_SUMMARY,
  }),
];
