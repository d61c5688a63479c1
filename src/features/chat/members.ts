import { WeirError } from "../../core/errors.js";
import type { Settings } from "../../core/settings/schema.js";
import type { Context } from "../../db/context.js";
import { only, type Sql, type Transaction } from "../../db/database.js";
import { readPage, type Page, type PageRequest } from "../../db/page.js";
import { ensurePeers, PEER_COLUMNS, requirePeers, type Peer } from "./peers.js";
import type { SessionRef } from "./resource.js";
import { lockSession, sessionIsActive, type Session } from "./session-row.js";

export interface MemberConfiguration {
  observe_me?: boolean | null;
  observe_others?: boolean | null;
}

type Stay = Required<MemberConfiguration> & { seq: number; left_after: number | null };

export type PeerMap = Record<string, MemberConfiguration>;

const CURRENT = "workspace_id = $1 and session_id = $2 and left_after is null";
const LAST_POSITION = "(select last_position from weir.sessions where workspace_id = $1 and id = $2)";

/** What becomes of the configuration of a peer that is a member already. */
const ON_EXISTING = {
  keep: "do nothing",
  replace: "do update set observe_me = excluded.observe_me, observe_others = excluded.observe_others",
  merge: `do update set observe_me = coalesce(excluded.observe_me, m.observe_me),
                        observe_others = coalesce(excluded.observe_others, m.observe_others)`,
};

/** Makes the peers members, creating those that are new. The caller holds the session's lock. */
export async function join(
  tx: Transaction,
  { workspaceId, sessionId }: SessionRef,
  peers: PeerMap,
  { settings, existing }: { settings: Settings; existing: keyof typeof ON_EXISTING },
): Promise<void> {
  const members = Object.entries(peers).map(([id, configuration]) => ({ id, ...configuration }));
  await ensurePeers(tx, workspaceId, Object.keys(peers));
  await tx.query(
    `insert into weir.members as m (workspace_id, session_id, peer_id, observe_me, observe_others, joined_after)
     select $1, $2, id, observe_me, observe_others, ${LAST_POSITION}
     from jsonb_to_recordset($3) as given(id text, observe_me boolean, observe_others boolean)
     on conflict (workspace_id, session_id, peer_id) where left_after is null ${ON_EXISTING[existing]}`,
    [workspaceId, sessionId, JSON.stringify(members)],
  );
  if (!members.some((member) => member.observe_others)) return;
  const { count } = only(
    await tx.query<{ count: number }>(`select count(*) from weir.members where ${CURRENT} and observe_others`, [
      workspaceId,
      sessionId,
    ]),
  );
  const limit = settings.SESSION_OBSERVERS_LIMIT;
  if (count > limit) {
    throw new WeirError("bad_request", `At most ${limit} members may have observe_others; this would make ${count}`);
  }
}

async function leave(tx: Transaction, ref: SessionRef, who: "= any" | "<> all", peerIds: string[]): Promise<void> {
  await tx.query(`update weir.members set left_after = ${LAST_POSITION} where ${CURRENT} and peer_id ${who}($3)`, [
    ref.workspaceId,
    ref.sessionId,
    peerIds,
  ]);
}

export function replaceMembers({ db, settings }: Context, ref: SessionRef, peers: PeerMap): Promise<Session> {
  return db.transaction(
    async (tx) => {
      const session = await lockSession(tx, ref);
      await leave(tx, ref, "<> all", Object.keys(peers));
      await join(tx, ref, peers, { settings, existing: "replace" });
      return session;
    },
    { givesWay: true },
  );
}

export function removeMembers({ db }: Context, ref: SessionRef, peerIds: string[]): Promise<Session> {
  return db.transaction(
    async (tx) => {
      const session = await lockSession(tx, ref);
      await leave(tx, ref, "= any", peerIds);
      return session;
    },
    { givesWay: true },
  );
}

/** A peer that has never been a member joins. One that has left stays out. */
export function configureMember(
  { db, settings }: Context,
  ref: SessionRef,
  peerId: string,
  configuration: MemberConfiguration,
): Promise<void> {
  return db.transaction(
    async (tx) => {
      await lockSession(tx, ref);
      await requirePeers(tx, ref.workspaceId, [peerId]);
      const stay = await lastStay(tx, ref, peerId);
      if (stay && stay.left_after !== null) await configureAbsent(tx, ref, stay, configuration);
      else await join(tx, ref, { [peerId]: configuration }, { settings, existing: "merge" });
    },
    { givesWay: true },
  );
}

/** Kept in a stay that spans no message, so that a rederive shows the peer no more than it observed at the time. */
async function configureAbsent(
  tx: Transaction,
  { workspaceId, sessionId }: SessionRef,
  last: Stay,
  { observe_me, observe_others }: MemberConfiguration,
): Promise<void> {
  const stay = "workspace_id = $1 and session_id = $2 and seq = $3";
  await tx.query(
    `with replaced as (delete from weir.members where ${stay} and joined_after = left_after)
     insert into weir.members (workspace_id, session_id, peer_id, observe_me, observe_others, joined_after, left_after)
     select $1, $2, peer_id, coalesce($4, observe_me), coalesce($5, observe_others), left_after, left_after
     from weir.members where ${stay}`,
    [workspaceId, sessionId, last.seq, observe_me, observe_others],
  );
}

/** The peer's current stay in the session, or else its latest. */
export async function lastStay(sql: Sql, ref: SessionRef, peerId: string): Promise<Stay | undefined> {
  const [stay] = await sql.query<Stay>(
    `select seq, observe_me, observe_others, left_after from weir.members
     where workspace_id = $1 and session_id = $2 and peer_id = $3 and ${sessionIsActive()}
     order by left_after desc nulls first, seq desc limit 1`,
    [ref.workspaceId, ref.sessionId, peerId],
  );
  return stay;
}

export function listMembers(sql: Sql, ref: SessionRef, request: PageRequest): Promise<Page<Peer>> {
  return readPage(
    sql,
    {
      columns: PEER_COLUMNS,
      from: `weir.members m cross join lateral (
        select * from weir.peers where workspace_id = m.workspace_id and id = m.peer_id offset 0) p`,
      fields: {},
      order: "m.seq",
    },
    (params) => {
      const [workspace, session] = [params.add(ref.workspaceId), params.add(ref.sessionId)];
      return `m.workspace_id = ${workspace} and m.session_id = ${session} and m.left_after is null
              and ${sessionIsActive(workspace, session)}`;
    },
    request,
  );
}
