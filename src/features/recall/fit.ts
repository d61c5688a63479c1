import { countTokens } from "../../core/tokens.js";
import { piecesOf } from "../indexing/pieces.js";
import { termsIn, UNSPACED } from "../speech/terms.js";
import { englishWords } from "../speech/words.js";
import type { Draft } from "./draft.js";

export type Fitted<Item extends Draft> = Item & { token_count: number; truncated: boolean };

interface Room {
  tokens: number;
  /** The share that one long text may take. */
  largestShare: number;
  /** What each item costs beside its content. */
  perItem?: number;
}

const LEAST_EXCERPT_TOKENS = 200;

/** The drafts that fit, in their order. Of a long text, the part that suits the query. */
export async function fitDrafts<Item extends Draft>(
  drafts: Item[],
  query: string,
  { tokens, largestShare, perItem = 0 }: Room,
): Promise<Fitted<Item>[]> {
  const items: Fitted<Item>[] = [];
  const sought = looseTerms(query.slice(0, 10_000));
  const largest = Math.max(tokens * largestShare, LEAST_EXCERPT_TOKENS);
  let left = tokens;
  for (const draft of drafts) {
    // What is outdated never comes without what outdates it.
    if (draft.outdated_by !== null && !items.some(({ id }) => id === draft.outdated_by)) continue;
    const fitted = await excerpt(draft.content, sought, draft.inner.piece, Math.min(left - perItem, largest));
    if (!fitted) continue;
    items.push({ ...draft, ...fitted, truncated: fitted.content !== draft.content });
    left -= fitted.token_count + perItem;
  }
  return items;
}

const CHARACTERS = new RegExp(UNSPACED, "gu");

/** Without accents, and with the single characters of scripts that have no spaces. */
export function looseTerms(text: string): Set<string> {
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
