import { only, type Sql } from "../../db/database.js";
import { prepared, type Prepared } from "../../db/session.js";
import type { Configuration } from "./configuration.js";
import type { SessionRef } from "./resource.js";

interface Member {
  id: string;
  observeMe: boolean;
  observeOthers: boolean;
  joinedAfter: number;
  leftAfter: number | null;
}

/** Who is in a session, and how it and its workspace are configured. */
export interface Audience {
  session: Configuration;
  workspace: Configuration;
  members: Member[];
  /** That of the session's newest message. */
  lastPosition: number;
}

function audiences(stays: string): Prepared {
  return prepared(`
    select coalesce((select configuration from weir.workspaces where id = g.workspace_id), '{}') as workspace,
           s.configuration as session, s.last_position as "lastPosition",
           (select coalesce(json_agg(json_build_object(
                     'id', m.peer_id, 'joinedAfter', m.joined_after, 'leftAfter', m.left_after,
                     'observeOthers', coalesce(m.observe_others, false),
                     'observeMe', coalesce(m.observe_me, (p.configuration -> 'observe_me')::boolean, true))), '[]')
            from weir.members m cross join lateral (
              select configuration from weir.peers
              where workspace_id = m.workspace_id and id = m.peer_id and is_active offset 0) p
            where m.workspace_id = g.workspace_id and m.session_id = g.session_id and ${stays}) as members
    from rows from (jsonb_to_recordset($1) as ("workspaceId" text, "sessionId" text, senders text[]))
         with ordinality as g(workspace_id, session_id, senders, place)
    left join lateral (
      select configuration, last_position from weir.sessions
      where workspace_id = g.workspace_id and id = g.session_id offset 0) s on true
    order by g.place`);
}

const CURRENT = audiences("m.left_after is null and (m.observe_others or m.peer_id = any(g.senders))");
const EVER = audiences("true");

/** Of the current members, only the senders and those who observe others. */
export function readAudiences(sql: Sql, sessions: (SessionRef & { senders: string[] })[]): Promise<Audience[]> {
  return sql.query(CURRENT, [JSON.stringify(sessions)]);
}

export async function readAudience(sql: Sql, ref: SessionRef, senders: string[]): Promise<Audience> {
  return only(await readAudiences(sql, [{ ...ref, senders }]));
}

/** For each position, the peers who were members then, under today's configuration. */
export async function pastAudiences(sql: Sql, ref: SessionRef): Promise<(position: number) => Audience> {
  const all = only(await sql.query<Audience>(EVER, [JSON.stringify([ref])]));
  const relevant = all.members.filter(({ observeMe, observeOthers }) => observeOthers || !observeMe);
  return (position) => ({
    ...all,
    members: relevant.filter(
      ({ joinedAfter, leftAfter }) => joinedAfter < position && position <= (leftAfter ?? position),
    ),
  });
}
