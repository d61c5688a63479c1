import { WeirError } from "../../core/errors.js";
import type { Context } from "../../db/context.js";
import { requirePeers, savePeer } from "../chat/peers.js";
import { requireSessions } from "../chat/session-row.js";
import { ensureWorkspace } from "../chat/workspace-row.js";
import { pairAt } from "../conclusions/schemas.js";
import { sessionFilter } from "../recall/schemas.js";
import { readQuery } from "../recall/search/query.js";
import { viewOfPair, viewOfWorkspace, type View } from "../recall/view.js";
import { readFormat, type Format } from "./format/read.js";
import { LEVELS, type Level } from "./levels.js";
import type { QuestionBody } from "./schemas.js";

/** A request that has been checked, and what it may draw on. */
export interface Question {
  query: string;
  view: View;
  /** The peers that it names. */
  named: string[];
  /** The session that it is asked in, with the words of all its speakers. */
  history?: View;
  level: Level;
  format?: Format;
  withEvidence: boolean;
}

const MAX_NAMED = 3;

/** The asked peer and the workspace are created if they are missing, as in Honcho. */
export async function readQuestion(
  { db }: Context,
  { workspace_id: workspaceId, peer_id: peerId }: { workspace_id: string; peer_id?: string },
  body: QuestionBody,
): Promise<Question> {
  const { query, target, session_id: sessionId } = body;
  const sessions = sessionsIn(body);
  const limit = sessionId === undefined ? sessions : [sessionId];
  const format = body.response_format && readFormat(body.response_format);
  if (peerId === undefined && target !== undefined) throw new WeirError("invalid", "target: ask a peer's chat instead");
  if (body.scope !== undefined) {
    if (sessionId ?? body.filters)
      throw new WeirError("invalid", "scope cannot be combined with session_id or filters");
    throw new WeirError(
      "not_found",
      "The scope does not exist: Weir has no scopes; limit the request by session instead",
    );
  }

  await (peerId === undefined ? ensureWorkspace(db, workspaceId) : savePeer(db, workspaceId, peerId, {}));
  if (target !== undefined) await requirePeers(db, workspaceId, [target]);
  if (sessionId !== undefined) await requireSessions(db, workspaceId, [sessionId]);

  const viewOf = (author?: string): View =>
    peerId === undefined
      ? viewOfWorkspace(workspaceId, limit)
      : viewOfPair(pairAt({ workspace_id: workspaceId, peer_id: peerId }, body), { author, sessions: limit });
  return {
    query,
    view: viewOf(target === peerId ? undefined : target),
    named: (await readQuery(db, workspaceId, query)).speakers.slice(0, MAX_NAMED),
    history: sessionId === undefined ? undefined : viewOf(),
    level: LEVELS[body.reasoning_level ?? "low"],
    format,
    withEvidence: body.include_evidence === true,
  };
}

/** All the sessions that a request names; undefined if it sets no limit. */
export function sessionsIn({ session_id: sessionId, filters = {} }: QuestionBody): string[] | undefined {
  const { session_id: given, ...others } = filters;
  if (Object.keys(others).length > 0) throw new WeirError("invalid", "filters: only session_id is supported");
  if (given === undefined) return sessionId === undefined ? undefined : [sessionId];
  const { data: sessions } = sessionFilter.safeParse(given);
  if (!sessions) throw new WeirError("invalid", "filters: session_id must be an id, or up to 1000 of them");
  if (sessionId === undefined || sessions.includes(sessionId)) return sessions;
  throw new WeirError("invalid", "filters: session_id must include the request's session_id");
}
