import { FieldError } from "../../core/errors.js";
import { countTokens } from "../../core/tokens.js";
import type { Context } from "../../db/context.js";
import type { Sql } from "../../db/database.js";
import { MESSAGE_COLUMNS, type Message } from "../chat/messages.js";
import type { SessionRef } from "../chat/resource.js";
import type { Pair } from "../conclusions/pair.js";
import { readCard } from "../dreams/card.js";
import { toSummary, type Summary } from "../summaries/read.js";
import { readSummaries, type StoredSummary } from "../summaries/store.js";
import { render } from "./render.js";
import { chooseConclusions, type Recall } from "./representation.js";

interface ContextRequest extends Recall {
  tokens?: number;
  summary: boolean;
  peer_target?: string;
  peer_perspective?: string;
  limit_to_session: boolean;
}

interface AboutPeer {
  peer_representation: string | null;
  peer_card: string[] | null;
}

interface SessionContext extends AboutPeer {
  id: string;
  messages: Message[];
  summary: Summary | null;
}

const SUMMARY_SHARE = 0.4;
/** Empty messages cost no tokens, so the budget alone would not end the walk. */
const MAX_MESSAGES = 10_000;

/** Spends the budget on the peer, then on a summary, then on the newest messages that the summary does not cover. */
export async function getSessionContext(
  { db, settings }: Context,
  ref: SessionRef,
  request: ContextRequest,
): Promise<SessionContext> {
  check(ref, request, settings.GET_CONTEXT_MAX_TOKENS);
  const budget = request.tokens ?? settings.GET_CONTEXT_MAX_TOKENS;
  const { peer_target: observedId, peer_perspective } = request;
  const sessions = request.limit_to_session ? [ref.sessionId] : request.sessions;
  const pair = observedId && { workspaceId: ref.workspaceId, observerId: peer_perspective ?? observedId, observedId };

  const { left, ...peer } = pair
    ? await aboutPeer(db, pair, { ...request, sessions }, budget)
    : { peer_representation: null, peer_card: null, left: budget };
  const summary = request.summary ? largestWithin(await readSummaries(db, ref), left * SUMMARY_SHARE) : undefined;
  const messages = await newestMessages(db, ref, summary?.position ?? 0, left - (summary?.token_count ?? 0));
  return { id: ref.sessionId, messages, summary: toSummary(summary), ...peer };
}

function check({ sessionId }: SessionRef, request: ContextRequest, maxTokens: number): void {
  const { tokens = 0, peer_target, peer_perspective, sessions, limit_to_session } = request;
  const refusal = (name: string, msg: string, type = "value_error"): FieldError =>
    new FieldError([{ type, loc: ["query", name], msg, input: null }]);
  if (tokens > maxTokens) throw refusal("tokens", `must be at most ${maxTokens}`, "less_than_equal");
  if (peer_perspective && !peer_target) throw refusal("peer_perspective", "needs peer_target");
  if (!sessions) return;
  if (!peer_target) throw refusal("sessions", "needs peer_target");
  if (limit_to_session) throw refusal("sessions", "cannot be combined with limit_to_session");
  if (!sessions.includes(sessionId)) throw refusal("sessions", "must include this session");
}

async function aboutPeer(sql: Sql, pair: Pair, request: Recall, budget: number): Promise<AboutPeer & { left: number }> {
  // A card draws on every session, so it would tell what a session limit is meant to keep out.
  const stored = request.sessions ? undefined : await readCard(sql, pair);
  const card = await fit(stored ?? [], (lines) => lines.join("\n"), budget);
  const recalled = await fit(await chooseConclusions(sql, pair, request), render, card.left);
  return { peer_card: stored ? card.kept : null, peer_representation: render(recalled.kept), left: recalled.left };
}

/** As many of the first items as the budget allows, and what is left of it. */
async function fit<Item>(
  items: Item[],
  toText: (items: Item[]) => string,
  budget: number,
): Promise<{ kept: Item[]; left: number }> {
  let best: { kept: Item[]; left: number } = { kept: [], left: budget };
  let most = items.length;
  // Bisects, after trying the usual case that all of them fit.
  for (let count = most; count > best.kept.length; count = Math.ceil((best.kept.length + most) / 2)) {
    const kept = items.slice(0, count);
    const left = budget - (await countTokens(toText(kept), budget));
    if (left >= 0) best = { kept, left };
    else most = count - 1;
  }
  return best;
}

/** Of two of one size, the one that covers more. An empty one would hide messages and tell nothing of them. */
function largestWithin<S extends StoredSummary>(summaries: S[], budget: number): S | undefined {
  return summaries
    .filter(({ token_count }) => token_count > 0 && token_count <= budget)
    .sort((a, b) => b.token_count - a.token_count || b.position - a.position || b.kind.localeCompare(a.kind))[0];
}

/** Walks back from the newest message and stops at the first that does not fit, however long the session is. */
async function newestMessages(sql: Sql, ref: SessionRef, after: number, budget: number): Promise<Message[]> {
  if (budget <= 0) return [];
  return sql.query(
    `with recursive walk(position, spent, count) as (
       select last_position + 1, 0, 0 from weir.sessions where workspace_id = $1 and id = $2 and is_active
       union all
       select m.position, spent + m.token_count, count + 1
       from walk, lateral (select position, token_count from weir.messages
                           where workspace_id = $1 and session_id = $2 and position < walk.position and position > $3
                           order by position desc limit 1) m
       where spent + m.token_count <= $4 and count < ${MAX_MESSAGES}
     )
     select ${MESSAGE_COLUMNS} from weir.messages m
     where workspace_id = $1 and session_id = $2 and position >= (select min(position) from walk) order by position`,
    [ref.workspaceId, ref.sessionId, after, budget],
  );
}
