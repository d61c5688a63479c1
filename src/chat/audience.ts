import { only, type Sql } from "../db/database.js";
import { prepared } from "../db/session.js";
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
}

/** Of the current members, only the senders and those who observe others. */
export function readAudience(sql: Sql, ref: SessionRef, senders: string[]): Promise<Audience> {
  return read(sql, ref, "m.left_after is null and (m.observe_others or m.peer_id = any($3))", [senders]);
}

/** For each position, the peers who were members then, under today's configuration. */
export async function pastAudiences(sql: Sql, ref: SessionRef): Promise<(position: number) => Audience> {
  const all = await read(sql, ref, "true", []);
  const relevant = all.members.filter(({ observeMe, observeOthers }) => observeOthers || !observeMe);
  return (position) => ({
    ...all,
    members: relevant.filter(
      ({ joinedAfter, leftAfter }) => joinedAfter < position && position <= (leftAfter ?? position),
    ),
  });
}

async function read(sql: Sql, ref: SessionRef, stays: string, values: unknown[]): Promise<Audience> {
  const rows = await sql.query<Audience>(
    prepared(`select (select configuration from weir.workspaces where id = $1) as workspace,
            (select configuration from weir.sessions where workspace_id = $1 and id = $2) as session,
            coalesce(json_agg(json_build_object(
              'id', m.peer_id, 'joinedAfter', m.joined_after, 'leftAfter', m.left_after,
              'observeOthers', coalesce(m.observe_others, false),
              'observeMe', coalesce(m.observe_me, (select (configuration -> 'observe_me')::boolean from weir.peers
                                                   where workspace_id = $1 and id = m.peer_id), true)
            )), '[]') as members
     from weir.members m where m.workspace_id = $1 and m.session_id = $2 and ${stays}
       and (select is_active from weir.peers where workspace_id = $1 and id = m.peer_id)`),
    [ref.workspaceId, ref.sessionId, ...values],
  );
  return only(rows);
}
