import { WeirError } from "../../core/errors.js";
import type { Sql } from "../../db/database.js";
import { OF_PAIR, pairValues, type Pair } from "../conclusions/pair.js";

export const PAGE_KINDS = ["question", "persona", "entity"] as const;

export const LIMITS = {
  pagesOfPair: 100,
  revisions: 20,
  title: 200,
  query: 2000,
  tokens: { least: 100, usual: 1000, most: 4000 },
};

/** A row of weir.wiki_pages, whose migration explains it. */
export interface Page extends Pair {
  id: string;
  kind: (typeof PAGE_KINDS)[number];
  title: string;
  query: string;
  entityId: string | null;
  maxTokens: number;
  /** `on_change`, `manual` or a cron expression. */
  refresh: string;
  timeZone: string;
  revision: number;
  version: number;
  basis: string[] | null;
  throughSeq: number;
  throughTime: string | null;
  stale: boolean;
  checkedSeq: number;
  refreshedAt: string | null;
  error: string | null;
  failedSeq: number | null;
  createdAt: string;
}

/** Whom or what a compiled page is about. An entity that has lost its mentions has no name, and is about to go. */
const SUBJECT = `case when p.kind = 'persona' then p.observed_id else coalesce((
  select e.name from weir.entities e where e.workspace_id = p.workspace_id and e.id = p.entity_id
    and exists (select from weir.entity_mentions m where m.workspace_id = e.workspace_id and m.entity_id = e.id)), '') end`;

export const TITLE = `coalesce(p.title, ${SUBJECT})`;

export const PAGE_COLUMNS = `
  p.workspace_id as "workspaceId", p.observer_id as "observerId", p.observed_id as "observedId", p.id, p.kind,
  ${TITLE} as title, coalesce(p.query, 'What is known about ' || ${SUBJECT} || '?') as query, p.entity_id as "entityId",
  p.max_tokens as "maxTokens", p.refresh, p.time_zone as "timeZone", p.revision, p.version, p.basis,
  p.through_seq as "throughSeq", p.through_time as "throughTime", p.stale, p.checked_seq as "checkedSeq",
  p.refreshed_at as "refreshedAt", p.error, p.failed_seq as "failedSeq", p.created_at as "createdAt"`;

export async function findPage(sql: Sql, workspaceId: string, id: string): Promise<Page | undefined> {
  const query = `select ${PAGE_COLUMNS} from weir.wiki_pages p where workspace_id = $1 and id = $2`;
  return (await sql.query<Page>(query, [workspaceId, id]))[0];
}

export async function requirePage(sql: Sql, workspaceId: string, id: string): Promise<Page> {
  const page = await findPage(sql, workspaceId, id);
  if (!page) throw new WeirError("not_found", `Wiki page ${id} does not exist in workspace ${workspaceId}`);
  return page;
}

export function pagesOf(sql: Sql, pair: Pair): Promise<Page[]> {
  return sql.query(`select ${PAGE_COLUMNS} from weir.wiki_pages p where ${OF_PAIR} order by seq`, pairValues(pair));
}
