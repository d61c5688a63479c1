import { route, WORKSPACE } from "../../http/route.js";
import { listBody, listQuery, pageOf } from "../../http/schemas/pages.js";
import { accepted } from "../../http/schemas/accepted.js";
import { requestCompile } from "./compile.js";
import { definePage, deletePage, requestRefresh } from "./edits.js";
import { lint } from "./lint.js";
import { LIMITS, requirePage } from "./page.js";
import { listPages, listRevisions, showPage } from "./read.js";
import { compileRequest, lintReply, lintRequest, pageDefinition, wikiPage, wikiRevision } from "./schemas.js";

const PAGE = `${WORKSPACE}/wiki/{page_id}` as const;
const NO_PAGE = { 404: "No such page" };

export const wikiRoutes = [
  route({
    id: "listWikiPages",
    method: "post",
    path: `${WORKSPACE}/wiki/list`,
    tag: "wiki",
    summary: "List wiki pages, oldest first",
    description: "Filters: id, kind, title, observer_id, observed_id, entity_id, created_at and refreshed_at.",
    query: listQuery,
    body: listBody,
    reply: pageOf("WikiPage", wikiPage),
    handle: ({ app, params, query, body }) => listPages(app, params.workspace_id, { ...query, ...body }),
  }),
  route({
    id: "compileWiki",
    method: "post",
    path: `${WORKSPACE}/wiki/compile`,
    tag: "wiki",
    summary: "Give each peer and each prominent entity a page",
    description: "Compiled pages that exist keep their schedule, and are refreshed if they are stale.",
    body: compileRequest,
    reply: accepted,
    statuses: { 202: "The parent operation has been queued" },
    errors: { 404: "No such workspace or peer" },
    handle: async ({ app, params, body }) => ({
      operation_id: String(await requestCompile(app, params.workspace_id, body)),
    }),
  }),
  route({
    id: "lintWiki",
    method: "post",
    path: `${WORKSPACE}/wiki/lint`,
    tag: "wiki",
    summary: "Find stale, orphaned and contradictory pages, and gaps",
    body: lintRequest,
    reply: lintReply,
    errors: { 404: "No such peer" },
    handle: ({ app, params, body }) => lint(app, params.workspace_id, body),
  }),
  route({
    id: "defineWikiPage",
    method: "put",
    path: PAGE,
    tag: "wiki",
    summary: "Define a wiki page, and queue its refresh",
    body: pageDefinition,
    reply: wikiPage,
    statuses: { 200: "The page existed", 201: "The page is new" },
    errors: { 404: "No such peer", 409: `The page is another pair's, or this pair has ${LIMITS.pagesOfPair}` },
    async handle({ app, params, body, response }) {
      const { page, created, operationId } = await definePage(app, {
        workspaceId: params.workspace_id,
        id: params.page_id,
        observerId: body.observer_id,
        observedId: body.observed_id ?? body.observer_id,
        title: body.title,
        query: body.query,
        maxTokens: body.max_tokens,
        refresh: body.refresh,
        timeZone: body.time_zone,
      });
      if (created) response.status = 201;
      return { ...(await showPage(app, page)), operation_id: String(operationId) };
    },
  }),
  route({
    id: "getWikiPage",
    method: "get",
    path: PAGE,
    tag: "wiki",
    summary: "Get a wiki page",
    reply: wikiPage,
    errors: NO_PAGE,
    handle: async ({ app, params }) => showPage(app, await requirePage(app.db, params.workspace_id, params.page_id)),
  }),
  route({
    id: "deleteWikiPage",
    method: "delete",
    path: PAGE,
    tag: "wiki",
    summary: "Delete a wiki page with its revisions",
    errors: NO_PAGE,
    handle: ({ app, params }) => deletePage(app, params.workspace_id, params.page_id),
  }),
  route({
    id: "listWikiRevisions",
    method: "get",
    path: `${PAGE}/revisions`,
    tag: "wiki",
    summary: "List a page's revisions, newest first",
    description: `The last ${LIMITS.revisions} are kept, without the statements that rested on something deleted.`,
    query: listQuery,
    reply: pageOf("WikiRevision", wikiRevision),
    errors: NO_PAGE,
    handle: ({ app, params, query }) => listRevisions(app.db, params.workspace_id, params.page_id, query),
  }),
  route({
    id: "refreshWikiPage",
    method: "post",
    path: `${PAGE}/refresh`,
    tag: "wiki",
    summary: "Refresh a page now",
    description: "With nothing new it makes no model call and no revision.",
    reply: accepted,
    statuses: { 202: "The refresh has been queued, or has joined one that waits" },
    errors: NO_PAGE,
    handle: async ({ app, params }) => ({
      operation_id: String(await requestRefresh(app, params.workspace_id, params.page_id)),
    }),
  }),
];
