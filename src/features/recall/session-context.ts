import { FieldError } from "../../core/errors.js";
import type { Context } from "../../db/context.js";

import type { Message } from "../chat/messages.js";
import type { SessionRef } from "../chat/resource.js";
import { toSummary, type Summary } from "../summaries/read.js";
import { keepFirst, shareOf, type Demand, type Fitted } from "./budget.js";
import { fitMessages, fitSummary, newestMessages } from "./context-parts.js";
import { maskedCard, maskedSummaries } from "./masked.js";
import { render } from "./render.js";
import { chooseConclusions, type Recall, type Recalled } from "./representation.js";

interface ContextRequest extends Recall {
  tokens?: number;
  summary: boolean;
  peer_target?: string;
  peer_perspective?: string;
  limit_to_session: boolean;
}

export const CUT_PARTS = ["peer_card", "peer_representation", "summary", "last_message"] as const;

interface SessionContext {
  id: string;
  messages: Message[];
  summary: Summary | null;
  peer_representation: string | null;
  peer_card: string[] | null;
  truncated?: (typeof CUT_PARTS)[number][];
}

/** How a budget is shared when every part wants more. */
const WEIGHTS = { card: 1, representation: 2, summary: 2, messages: 3 };

interface Part<Kept = unknown> extends Demand {
  fitted: Fitted<Kept>;
  fit(room: number): Promise<Fitted<Kept>>;
}

/** The newest messages, whether or not a summary covers them, in a budget that they share with the other parts. */
export async function getSessionContext(
  context: Context,
  ref: SessionRef,
  request: ContextRequest,
): Promise<SessionContext> {
  const { db, settings } = context;
  check(ref, request, settings.GET_CONTEXT_MAX_TOKENS);
  const budget = Math.max(request.tokens ?? settings.GET_CONTEXT_MAX_TOKENS, 0);
  const known = await readPeer(context, ref, request);
  const summaries = request.summary ? await maskedSummaries(db, ref) : [];
  const newest = await newestMessages(db, ref, budget);

  const card = await part(WEIGHTS.card, (room) => keepFirst(known?.card ?? [], (lines) => lines.join("\n"), room));
  const recalled = await part(WEIGHTS.representation, (room) => keepFirst(known?.conclusions ?? [], render, room));
  const summary = await part(WEIGHTS.summary, (room) => fitSummary(summaries, room));
  const messages = await part(WEIGHTS.messages, (room) => fitMessages(newest, room));
  const parts = { peer_card: card, peer_representation: recalled, summary, last_message: messages };
  // The last message is cut only if the whole budget could not hold it.
  const last = newest.at(-1)?.token_count ?? 0;
  await spend(budget, [card, recalled, summary], messages, last <= budget ? last : 0);

  const truncated = CUT_PARTS.filter((name) => parts[name].fitted.cut);
  return {
    id: ref.sessionId,
    messages: messages.fitted.kept,
    summary: toSummary(summary.fitted.kept),
    peer_representation: known ? render(recalled.fitted.kept) : null,
    peer_card: known?.card ? card.fitted.kept : null,
    ...(truncated.length > 0 && { truncated }),
  };

  async function part<Kept>(weight: number, fit: Part<Kept>["fit"]): Promise<Part<Kept>> {
    const fitted = await fit(budget);
    return { weight, fit, fitted, need: fitted.tokens };
  }
}

/** Fits the parts into the budget. The messages get at least `reserved` of it. */
async function spend(budget: number, others: Part[], messages: Part, reserved: number): Promise<void> {
  if (others.reduce((sum, { need }) => sum + need, messages.need) < budget) return;
  let left = budget;
  const refit = async (part: Part, room: number): Promise<void> => {
    part.fitted = await part.fit(room);
    left -= part.fitted.tokens;
  };
  const forMessages = Math.min(Math.max(shareOf(messages, others, budget), reserved, 1), budget);
  for (const [index, part] of others.entries()) {
    await refit(part, shareOf(part, others.slice(index + 1), left - forMessages));
  }
  await refit(messages, left);
  // Whole lines and messages leave some of their shares unspent.
  for (const part of others) {
    if (left === 0 || part.fitted.tokens >= part.need) continue;
    left += part.fitted.tokens;
    await refit(part, left);
  }
}

async function readPeer(
  context: Context,
  { workspaceId, sessionId }: SessionRef,
  request: ContextRequest,
): Promise<{ card: string[] | null | undefined; conclusions: Recalled[] } | undefined> {
  const { peer_target: observedId, peer_perspective } = request;
  if (!observedId) return undefined;
  const pair = { workspaceId, observerId: peer_perspective ?? observedId, observedId };
  const sessions = request.limit_to_session ? [sessionId] : request.sessions;
  return {
    // A card draws on every session, so it would tell what a session limit is meant to keep out.
    card: sessions ? undefined : await maskedCard(context.db, pair),
    conclusions: await chooseConclusions(context, pair, { ...request, sessions }),
  };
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
