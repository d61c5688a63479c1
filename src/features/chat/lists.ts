import type { Sql } from "../../db/database.js";
import type { Fields } from "../../db/filters.js";
import { readPage, type Listing, type Page, type PageRequest } from "../../db/page.js";
import { PEER_COLUMNS, type Peer } from "./peers.js";
import { SESSION_COLUMNS, type Session } from "./session-row.js";
import type { Workspace } from "./workspaces.js";

function resourceFields(alias: string): Fields {
  return {
    id: { type: "text", column: `${alias}.id` },
    name: { type: "text", column: `${alias}.id` },
    created_at: { type: "time", column: `${alias}.created_at` },
    metadata: { type: "metadata", column: `${alias}.metadata` },
  };
}

const WORKSPACES: Listing = {
  columns: "w.id, w.metadata, w.configuration, w.created_at",
  from: "weir.workspaces w",
  fields: resourceFields("w"),
  order: "w.seq",
};

const PEERS: Listing = {
  columns: PEER_COLUMNS,
  from: "weir.peers p",
  fields: { ...resourceFields("p"), workspace_id: { type: "text", column: "p.workspace_id" } },
  order: "p.seq",
};

const SESSIONS: Listing = {
  columns: SESSION_COLUMNS,
  from: "weir.sessions s",
  fields: {
    ...resourceFields("s"),
    workspace_id: { type: "text", column: "s.workspace_id" },
    is_active: { type: "boolean", column: "s.is_active" },
  },
  order: "s.seq",
};

const IN_ACTIVE_WORKSPACE = "exists (select from weir.workspaces w where w.id = p.workspace_id and w.is_active)";

export function listWorkspaces(sql: Sql, request: PageRequest): Promise<Page<Workspace>> {
  return readPage(sql, WORKSPACES, () => "w.is_active", request);
}

export function listPeers(sql: Sql, workspaceId: string, request: PageRequest): Promise<Page<Peer>> {
  return readPage(
    sql,
    PEERS,
    (params) => `p.workspace_id = ${params.add(workspaceId)} and p.is_active and ${IN_ACTIVE_WORKSPACE}`,
    request,
  );
}

export function listSessions(sql: Sql, workspaceId: string, request: PageRequest): Promise<Page<Session>> {
  return readPage(sql, SESSIONS, (params) => `s.workspace_id = ${params.add(workspaceId)} and s.is_active`, request);
}

/** The sessions that the peer is a member of now. */
export function listSessionsOf(
  sql: Sql,
  workspaceId: string,
  peerId: string,
  request: PageRequest,
): Promise<Page<Session>> {
  return readPage(
    sql,
    {
      ...SESSIONS,
      from: `weir.members m cross join lateral (
        select * from weir.sessions where workspace_id = m.workspace_id and id = m.session_id offset 0) s`,
    },
    (params) =>
      `m.workspace_id = ${params.add(workspaceId)} and m.peer_id = ${params.add(peerId)}
       and m.left_after is null and s.is_active
       and exists (select from weir.peers p where p.workspace_id = m.workspace_id and p.id = m.peer_id and p.is_active)`,
    request,
  );
}
