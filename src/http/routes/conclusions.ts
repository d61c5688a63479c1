import { listConclusions } from "../../memory/conclusions.js";
import { route, WORKSPACE } from "../route.js";
import { conclusionPage } from "../schemas/memory.js";
import { listBody, listQuery } from "../schemas/pages.js";

export const conclusionRoutes = [
  route({
    id: "listConclusions",
    method: "post",
    path: `${WORKSPACE}/conclusions/list`,
    tag: "conclusions",
    summary: "List conclusions, newest first",
    query: listQuery,
    body: listBody,
    reply: conclusionPage,
    handle: ({ app, params, query, body }) => listConclusions(app.db, params.workspace_id, { ...query, ...body }),
  }),
];
