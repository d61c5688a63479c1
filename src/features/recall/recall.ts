import { countTokens } from "../../core/tokens.js";
import type { Context } from "../../db/context.js";
import type { Pair } from "../conclusions/pair.js";
import type { Scope } from "../indexing/corpus.js";
import { piecesOf } from "../indexing/pieces.js";
import { termsIn, UNSPACED } from "../speech/terms.js";
import { englishWords } from "../speech/words.js";
import { draftsOf, type Draft } from "./drafts.js";
import { newerFirst, pairScope } from "./search/conclusions.js";
import { messageScope, writtenDuringStayOf } from "./search/messages.js";
import { search, type Mode } from "./search/search.js";

type RecalledItem = Draft & { token_count: number; truncated: boolean };

interface RecallRequest {
  query: string;
  target?: string;
  session_id?: string;
  tokens: number;
  mode?: Mode;
}

const MAX_ITEMS = 100;
/** One long message may take this share of the budget, and at least the smallest excerpt. */
const LARGEST_SHARE = 1 / 3;
const LEAST_EXCERPT_TOKENS = 200;

/** The best conclusions and messages that the observer may see, within a budget of tokens. */
export async function recall(
  context: Context,
  pair: Pair,
  request: RecallRequest,
): Promise<{ items: RecalledItem[]; tokens: number; mode: Mode }> {
  const { query, session_id: sessionId } = request;
  const sessions = sessionId === undefined ? undefined : [sessionId];
  const scopes: [Scope, Scope] = [pairScope(pair, sessions), seenBy(pair, request)];
  const { items: hits, mode } = await search(context, scopes, { query, mode: request.mode, limit: MAX_ITEMS });
  const drafts = await draftsOf(context.db, pair, hits, scopes[0]);

  const items: RecalledItem[] = [];
  const sought = looseTerms(query.slice(0, 10_000));
  let left = request.tokens;
  const largest = Math.max(request.tokens * LARGEST_SHARE, LEAST_EXCERPT_TOKENS);
  for (const draft of newerFirst(drafts, ({ outdated_by }) => outdated_by)) {
    // What is outdated never comes without what outdates it.
    if (draft.outdated_by !== null && !items.some(({ id }) => id === draft.outdated_by)) continue;
    const fitted = await excerpt(
      draft.content,
      sought,
      hits.find(({ id }) => id === draft.id)?.piece,
      Math.min(left, largest),
    );
    if (!fitted) continue;
    items.push({ ...draft, ...fitted, truncated: fitted.content !== draft.content });
    left -= fitted.token_count;
  }
  return { items, tokens: request.tokens - left, mode };
}

/** What it said, and what it heard in sessions that it still belongs to: no more than its own key can read. */
function seenBy({ workspaceId, observerId }: Pair, { target, session_id: sessionId }: RecallRequest): Scope {
  return messageScope(workspaceId, (params) => {
    const observer = params.add(observerId);
    const stays = `select session_id from weir.members where workspace_id = ${params.add(workspaceId)} and peer_id = ${observer}`;
    return [
      `m.session_id in (${stays})`,
      `(m.peer_id = ${observer} or m.session_id in (${stays} and left_after is null) and ${writtenDuringStayOf(observer)})`,
      ...(target === undefined ? [] : [`m.peer_id = ${params.add(target)}`]),
      ...(sessionId === undefined ? [] : [`m.session_id = ${params.add(sessionId)}`]),
    ];
  });
}

const CHARACTERS = new RegExp(UNSPACED, "gu");

/** Without accents, and with the single characters of scripts that have no spaces. */
function looseTerms(text: string): Set<string> {
  const bare = text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "");
  return new Set([...termsIn(englishWords(bare)), ...(bare.match(CHARACTERS) ?? [])]);
}

/**
 * The text, or else its piece that shares most terms with the query; of equals, the nearest in meaning. Undefined if
 * even that does not fit.
 */
async function excerpt(
  text: string,
  sought: Set<string>,
  nearest: number | undefined,
  room: number,
): Promise<{ content: string; token_count: number } | undefined> {
  const shared = (piece: string): number => [...looseTerms(piece)].filter((term) => sought.has(term)).length;
  const bestPiece = (): string | undefined =>
    piecesOf(text)
      .map((piece, at) => ({ piece, count: shared(piece) + (at === nearest ? 0.5 : 0) }))
      .sort((a, b) => b.count - a.count)[0]?.piece;
  for (const choose of [(): string => text, bestPiece]) {
    const content = room > 0 ? choose() : undefined;
    if (!content?.trim()) return undefined;
    const token_count = await countTokens(content, room);
    if (token_count <= room) return { content, token_count };
  }
  return undefined;
}
