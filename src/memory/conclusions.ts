import type { Sql } from "../db/database.js";
import { readPage, type Listing, type Page, type PageRequest } from "../db/page.js";

export const LEVELS = ["explicit", "deductive", "inductive", "contradiction"] as const;

export interface Conclusion {
  id: string;
  content: string;
  observer_id: string;
  observed_id: string;
  session_id: string | null;
  level: (typeof LEVELS)[number];
  created_at: string;
  message_ids: string[];
  times_derived: number;
  derived_by: string | null;
}

const SOURCES = "weir.conclusion_sources s where s.conclusion_id = c.id";
const MESSAGE_IDS = `array(select s.message_id from ${SOURCES} order by s.seq)`;
const TIMES_DERIVED = `(select greatest(count(*), 1) from ${SOURCES})`;

const CONCLUSIONS: Listing = {
  columns: `c.id, c.content, c.observer_id, c.observed_id, c.session_id, c.level, c.created_at,
            ${MESSAGE_IDS} as message_ids, ${TIMES_DERIVED} as times_derived, c.derived_by`,
  from: "weir.conclusions c",
  order: "c.seq",
  newestFirst: true,
  fields: {
    id: { type: "text", column: "c.id" },
    content: { type: "text", column: "c.content" },
    level: { type: "text", column: "c.level" },
    created_at: { type: "time", column: "c.created_at" },
    workspace_id: { type: "text", column: "c.workspace_id" },
    session_id: { type: "text", column: "c.session_id" },
    observer_id: { type: "text", column: "c.observer_id" },
    observed_id: { type: "text", column: "c.observed_id" },
    observer: { type: "text", column: "c.observer_id" },
    observed: { type: "text", column: "c.observed_id" },
    times_derived: { type: "number", column: TIMES_DERIVED },
    message_ids: { type: "set", column: MESSAGE_IDS },
    derived_by: { type: "text", column: "c.derived_by" },
  },
};

export function listConclusions(sql: Sql, workspaceId: string, request: PageRequest): Promise<Page<Conclusion>> {
  return readPage(sql, CONCLUSIONS, (params) => `c.workspace_id = ${params.add(workspaceId)}`, request);
}
