import { WeirError } from "../../core/errors.js";
import { isJsonObject, type JsonObject } from "../../core/json.js";
import { rowsWithIds, rowWithId } from "../../db/by-id.js";
import type { Sql } from "../../db/database.js";
import { compileFilter, type Fields } from "../../db/filters.js";
import { readPage, type Page, type PageRequest } from "../../db/page.js";
import type { Params } from "../../db/params.js";
import type { Dated } from "./dates/resolve.js";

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
  stated_at: string;
  date: string | null;
  date_granularity: Dated["granularity"] | null;
  superseded_by: string | null;
  source_ids: string[] | null;
}

export const conclusionWithId = (id: string): string => rowWithId("weir.conclusions", id);
export const conclusionsWithIds = (ids: string, workspace?: string): string =>
  rowsWithIds("weir.conclusions", ids, workspace);

// A conclusion `c` stands for itself and for the duplicates that were merged into it.
const SUPERSEDED = "weir.conclusions d where d.workspace_id = c.workspace_id and d.superseded_by = c.id";
export const MERGED = `${SUPERSEDED} and d.superseded_as = 'duplicate'`;
// One lookup for each id. A list of ids is taken for ten, and a small table is then scanned for every conclusion.
export const SOURCES = `unnest(array(select d.id from ${MERGED}) || c.id) as merged(conclusion)
  cross join lateral (select * from weir.conclusion_sources
                      where conclusion_id = merged.conclusion and workspace_id = c.workspace_id offset 0) s`;
const MESSAGE_IDS = `array(select s.message_id from ${SOURCES} group by s.message_id order by min(s.seq))`;
export const PREMISES = "weir.conclusion_premises p where p.workspace_id = c.workspace_id and p.conclusion_id = c.id";
const CITED = `array(select p.premise_id from ${PREMISES} and p.cited)`;
const PREMISE_IDS = `(select array_agg(d.id order by d.seq) from ${conclusionsWithIds(CITED, "c.workspace_id")} d)`;
const SOURCE_IDS = `coalesce(case when c.level <> 'explicit' then ${PREMISE_IDS} end,
  (select array_agg(d.id order by d.seq) from ${SUPERSEDED}))`;
const SESSION_IDS = `array_remove(
  array(select s.session_id from ${SOURCES}) || array(select d.session_id from ${MERGED}) || c.session_id, null)`;

export const CURRENT = "c.superseded_by is null";
export const DATE = "to_char(c.date, 'YYYY-MM-DD') as date, c.date_granularity";

const COLUMNS = `c.id, c.content, c.observer_id, c.observed_id, c.session_id, c.level, c.created_at,
  ${MESSAGE_IDS} as message_ids, c.times_derived, c.derived_by,
  c.stated_at, ${DATE}, c.superseded_by, ${SOURCE_IDS} as source_ids`;

const FIELDS: Fields = {
  id: { type: "text", column: "c.id" },
  content: { type: "text", column: "c.content" },
  level: { type: "text", column: "c.level" },
  created_at: { type: "time", column: "c.created_at" },
  stated_at: { type: "time", column: "c.stated_at" },
  date: { type: "time", column: "(c.date::timestamp at time zone 'UTC')" },
  workspace_id: { type: "text", column: "c.workspace_id" },
  session_id: { type: "set", column: SESSION_IDS },
  observer_id: { type: "text", column: "c.observer_id" },
  observed_id: { type: "text", column: "c.observed_id" },
  observer: { type: "text", column: "c.observer_id" },
  observed: { type: "text", column: "c.observed_id" },
  times_derived: { type: "number", column: "c.times_derived" },
  message_ids: { type: "set", column: MESSAGE_IDS },
  derived_by: { type: "text", column: "c.derived_by" },
  superseded_by: { type: "text", column: "c.superseded_by" },
  source_ids: { type: "set", column: SOURCE_IDS },
};

/** A list that filters by one of these is following links between conclusions, so it shows superseded ones too. */
const LINKS = ["id", "superseded_by", "source_ids"];

export function listConclusions(sql: Sql, workspaceId: string, request: PageRequest): Promise<Page<Conclusion>> {
  const filters = request.filters ?? {};
  return readPage(
    sql,
    { columns: COLUMNS, from: "weir.conclusions c", costlyRow: "c", fields: FIELDS, order: "c.seq", newestFirst: true },
    (params) => `${scopeOf(params, workspaceId, filters)} and ${namesAny(filters, LINKS) ? "true" : CURRENT}`,
    request,
  );
}

/** The condition that `c` is of the workspace and passes the filters. */
export function matching(params: Params, workspaceId: string, filters: JsonObject): string {
  return `${scopeOf(params, workspaceId, filters)} and ${compileFilter(filters, FIELDS, params)}`;
}

export async function getConclusion(sql: Sql, workspaceId: string, id: string): Promise<Conclusion> {
  const [conclusion] = await readConclusions(sql, workspaceId, [id]);
  if (!conclusion) throw conclusionNotFound(workspaceId, id);
  return conclusion;
}

/** Oldest first. */
export function readConclusions(sql: Sql, workspaceId: string, ids: string[]): Promise<Conclusion[]> {
  return sql.query(`select ${COLUMNS} from ${conclusionsWithIds("$2")} c order by c.seq`, [workspaceId, ids]);
}

export function conclusionNotFound(workspaceId: string, id: string): WeirError {
  return new WeirError("not_found", `Conclusion ${id} does not exist in workspace ${workspaceId}`);
}

/** The condition that `c`, or a duplicate merged into it, was said in one of the sessions. */
export function saidIn(params: Params, workspaceId: string, sessionIds: string[]): string {
  const workspace = params.add(workspaceId);
  const there = `workspace_id = ${workspace} and session_id = any(${params.add(sessionIds)})`;
  const filed = `array(select id from weir.conclusions where ${there}
                       union all select conclusion_id from weir.conclusion_sources where ${there})`;
  const said = `select unnest(array[id, case when superseded_as = 'duplicate' then superseded_by end])
                from ${conclusionsWithIds(filed, workspace)} said`;
  // Neither form can become a join that repeats the subquery. The first is a hashed test, the second serves an index.
  return `(c.id in (${said})) is true and c.id = any(array(${said}))`;
}

/** Says the usual filters, by one or several sessions, a second time in a form that an index can answer. */
function scopeOf(params: Params, workspaceId: string, { session_id: filter }: JsonObject): string {
  const sessions = [isJsonObject(filter) ? filter.in : filter].flat();
  const ids = sessions.filter((id): id is string => typeof id === "string" && id !== "*");
  const inSessions = ids.length === sessions.length ? saidIn(params, workspaceId, ids) : "true";
  return `c.workspace_id = ${params.add(workspaceId)} and ${inSessions}`;
}

function namesAny(filter: JsonObject, fields: string[]): boolean {
  return Object.entries(filter).some(
    ([name, value]) =>
      fields.includes(name) ||
      (Array.isArray(value) && value.some((branch) => isJsonObject(branch) && namesAny(branch, fields))),
  );
}
