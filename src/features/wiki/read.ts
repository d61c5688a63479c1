import type { Context } from "../../db/context.js";
import type { Sql } from "../../db/database.js";
import type { Fields } from "../../db/filters.js";
import { readPage, type Page as Listed, type PageRequest } from "../../db/page.js";
import { toMarkdown } from "./markdown.js";
import { PAGE_COLUMNS, requirePage, TITLE, type Page } from "./page.js";
import { readRevision, REVISION_COLUMNS, type Revision } from "./revisions.js";
import type { WikiPage, WikiRevision } from "./schemas.js";
import { isStale } from "./stale.js";
import { citedIn } from "./statements.js";

const FIELDS: Fields = {
  id: { type: "text", column: "p.id" },
  kind: { type: "text", column: "p.kind" },
  title: { type: "text", column: TITLE },
  observer_id: { type: "text", column: "p.observer_id" },
  observed_id: { type: "text", column: "p.observed_id" },
  entity_id: { type: "text", column: "p.entity_id" },
  created_at: { type: "time", column: "p.created_at" },
  refreshed_at: { type: "time", column: "p.refreshed_at" },
};

export async function showPage(context: Context, page: Page): Promise<WikiPage> {
  const revision = await readRevision(context.db, page);
  const {
    content = null,
    statements = [],
    conclusion_ids = [],
    derived_by = null,
  } = revision ? showRevision(revision) : {};
  return {
    id: page.id,
    kind: page.kind,
    title: page.title,
    query: page.query,
    observer_id: page.observerId,
    observed_id: page.observedId,
    entity_id: page.entityId,
    max_tokens: page.maxTokens,
    refresh: page.refresh,
    time_zone: page.timeZone,
    content,
    statements,
    conclusion_ids,
    revision: page.revision,
    derived_by,
    stale: await isStale(context, page),
    error: page.error,
    refreshed_at: page.refreshedAt,
    created_at: page.createdAt,
  };
}

function showRevision({ statements, ...rest }: Revision): WikiRevision {
  return {
    ...rest,
    content: toMarkdown(statements, rest.derived_by),
    statements: statements.map(({ heading, text, cites }) => ({ heading, text, conclusion_ids: cites })),
    conclusion_ids: citedIn(statements),
  };
}

export async function listPages(
  context: Context,
  workspaceId: string,
  request: PageRequest,
): Promise<Listed<WikiPage>> {
  const listing = { columns: PAGE_COLUMNS, from: "weir.wiki_pages p", fields: FIELDS, order: "p.seq" };
  const listed = await readPage<Page>(
    context.db,
    listing,
    (params) => `p.workspace_id = ${params.add(workspaceId)}`,
    request,
  );
  const items: WikiPage[] = [];
  for (const page of listed.items) items.push(await showPage(context, page));
  return { ...listed, items };
}

export async function listRevisions(
  sql: Sql,
  workspaceId: string,
  id: string,
  request: PageRequest,
): Promise<Listed<WikiRevision>> {
  await requirePage(sql, workspaceId, id);
  const listed = await readPage<Revision>(
    sql,
    { columns: REVISION_COLUMNS, from: "weir.wiki_revisions r", fields: {}, order: "r.revision", newestFirst: true },
    (params) => `r.workspace_id = ${params.add(workspaceId)} and r.page_id = ${params.add(id)}`,
    request,
  );
  return { ...listed, items: listed.items.map(showRevision) };
}
