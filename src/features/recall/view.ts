import type { Params } from "../../db/params.js";
import type { Pair } from "../conclusions/pair.js";
import { CURRENT, saidIn } from "../conclusions/read.js";
import { CORPORA, type Scope } from "../indexing/corpus.js";
import { pairScope } from "./search/conclusions.js";
import { messageScope, writtenDuringStayOf } from "./search/messages.js";

/** The part of a workspace's memory that one request may draw on. */
export interface View {
  workspaceId: string;
  /** Left out in a view of the whole workspace. */
  pair?: Pair;
  /** The sessions that it is limited to. */
  sessions?: string[];
  conclusions: Scope;
  messages: Scope;
  /** Left out under a limit to sessions, since a wiki page draws on all of them. */
  pages?: Scope;
}

/**
 * A pair's conclusions, what the observer said, and what it heard in sessions that it still belongs to: no more than
 * its own key can read. With `author`, only that peer's messages.
 */
export function viewOfPair(pair: Pair, { author, sessions }: { author?: string; sessions?: string[] }): View {
  const { workspaceId, observerId } = pair;
  const messages = messageScope(workspaceId, (params) => {
    const observer = params.add(observerId);
    const stays = `select session_id from weir.members where workspace_id = ${params.add(workspaceId)} and peer_id = ${observer}`;
    return [
      `m.session_id in (${stays})`,
      `(m.peer_id = ${observer} or m.session_id in (${stays} and left_after is null) and ${writtenDuringStayOf(observer)})`,
      ...(author === undefined ? [] : [`m.peer_id = ${params.add(author)}`]),
      ...writtenIn(params, sessions),
    ];
  });
  return {
    workspaceId,
    pair,
    sessions,
    conclusions: pairScope(pair, sessions),
    messages,
    pages: sessions ? undefined : pagesOf(workspaceId, pair),
  };
}

export function viewOfWorkspace(workspaceId: string, sessions?: string[]): View {
  const where = (params: Params): string =>
    `c.workspace_id = ${params.add(workspaceId)} and ${CURRENT}
     ${sessions ? `and c.level = 'explicit' and ${saidIn(params, workspaceId, sessions)}` : ""}`;
  const messages = messageScope(workspaceId, (params) => writtenIn(params, sessions));
  return {
    workspaceId,
    sessions,
    conclusions: { corpus: CORPORA.conclusion, workspaceId, where },
    messages,
    pages: sessions ? undefined : pagesOf(workspaceId),
  };
}

function pagesOf(workspaceId: string, pair?: Pair): Scope {
  const where = (params: Params): string =>
    `p.workspace_id = ${params.add(workspaceId)}
     ${pair ? `and p.observer_id = ${params.add(pair.observerId)} and p.observed_id = ${params.add(pair.observedId)}` : ""}`;
  return { corpus: CORPORA.wiki, workspaceId, where };
}

function writtenIn(params: Params, sessions: string[] | undefined): string[] {
  if (!sessions) return [];
  return [
    sessions.length === 1 ? `m.session_id = ${params.add(sessions[0])}` : `m.session_id = any(${params.add(sessions)})`,
  ];
}
