import { OWN_PEER } from "../../../http/auth/access.js";
import { PEER, route, WORKSPACE } from "../../../http/route.js";
import { listBody, listQuery, pageOf } from "../../../http/schemas/pages.js";
import { listPeers, listSessions, listSessionsOf, listWorkspaces } from "../lists.js";
import { peerPage, session, workspace } from "../schemas.js";

const sessionPage = pageOf("Session", session);
const list = { method: "post", query: listQuery, body: listBody } as const;

export const listRoutes = [
  route({
    ...list,
    id: "listWorkspaces",
    path: "/v3/workspaces/list",
    tag: "workspaces",
    summary: "List workspaces, oldest first",
    reply: pageOf("Workspace", workspace),
    handle: ({ app, query, body }) => listWorkspaces(app.db, { ...query, ...body }),
  }),
  route({
    ...list,
    id: "listPeers",
    path: `${WORKSPACE}/peers/list`,
    tag: "peers",
    summary: "List peers, oldest first",
    reply: peerPage,
    handle: ({ app, params, query, body }) => listPeers(app.db, params.workspace_id, { ...query, ...body }),
  }),
  route({
    ...list,
    id: "listSessions",
    path: `${WORKSPACE}/sessions/list`,
    tag: "sessions",
    summary: "List sessions, oldest first",
    description: "Those that are being deleted are left out.",
    reply: sessionPage,
    handle: ({ app, params, query, body }) => listSessions(app.db, params.workspace_id, { ...query, ...body }),
  }),
  route({
    ...list,
    id: "listPeerSessions",
    path: `${PEER}/sessions`,
    access: OWN_PEER,
    tag: "peers",
    summary: "List a peer's sessions, oldest first",
    description: "Those that it has left, and those that are being deleted, are left out.",
    reply: sessionPage,
    handle: ({ app, params, query, body }) =>
      listSessionsOf(app.db, params.workspace_id, params.peer_id, { ...query, ...body }),
  }),
];
