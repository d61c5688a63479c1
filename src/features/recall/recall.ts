import type { Context } from "../../db/context.js";
import type { Pair } from "../conclusions/pair.js";
import type { Draft } from "./draft.js";
import { draftsOf } from "./drafts.js";
import { fitDrafts, type Fitted } from "./fit.js";
import { search, type Found, type Mode } from "./search/search.js";
import { viewOfPair, type View } from "./view.js";

interface RecallRequest {
  query: string;
  target?: string;
  session_id?: string;
  tokens: number;
  mode?: Mode;
}

const MAX_ITEMS = 100;

/** The best conclusions, messages and wiki pages that the observer may see, within a budget of tokens. */
export async function recall(
  context: Context,
  pair: Pair,
  { query, target, session_id: sessionId, tokens, mode }: RecallRequest,
): Promise<{ items: Omit<Fitted<Draft>, "inner">[]; tokens: number; mode: Mode }> {
  const view = viewOfPair(pair, { author: target, sessions: sessionId === undefined ? undefined : [sessionId] });
  const found = await findDrafts(context, view, query, mode);
  const items = await fitDrafts(found.items, query, { tokens, largestShare: 1 / 3 });
  return {
    items: items.map((item) => ({ ...item, inner: undefined })),
    tokens: items.reduce((sum, { token_count }) => sum + token_count, 0),
    mode: found.mode,
  };
}

export async function findDrafts(context: Context, view: View, query: string, mode?: Mode): Promise<Found<Draft>> {
  const found = await search(context, [view.conclusions, view.messages, ...(view.pages ? [view.pages] : [])], {
    query,
    mode,
    limit: MAX_ITEMS,
  });
  return { ...found, items: await draftsOf(context.db, view, found.items) };
}
