import { pace } from "../../core/pace.js";
import type { Context } from "../../db/context.js";
import { CORPORA } from "../indexing/corpus.js";
import { cosine, readVectors } from "../indexing/vectors.js";
import { takeBest, type Earlier, type Entry } from "./earlier.js";

/** Gives the entries that are nearest in meaning to a conclusion, the nearest first. */
type Near = (id: string, limit: number) => Promise<Entry[]>;

/** Only the newest are compared, which bounds a step's work. */
const MAX_COMPARED = 5000;
const PAGE_ROWS = 1000;

/** For each of `ids`. It gives none without embeddings, or for one that has no vector yet. */
export async function nearInMeaning(
  { db, embedder }: Context,
  workspaceId: string,
  ids: string[],
  { entries }: Earlier,
): Promise<Near> {
  if (!embedder || entries.length === 0) return () => Promise.resolve([]);
  const compared = entries.slice(-MAX_COMPARED);
  for (const entry of entries.slice(0, -MAX_COMPARED)) entry.vector = undefined;
  const unread = compared.filter(({ vector }) => !vector);
  const wanted = [...ids, ...unread.map(({ id }) => id)];
  const vectors = new Map<string, Int8Array | undefined>();
  for (let at = 0; at < wanted.length; at += PAGE_ROWS) {
    const texts = { corpus: CORPORA.conclusion, workspaceId, ids: wanted.slice(at, at + PAGE_ROWS) };
    for (const [id, [first]] of await readVectors(db, texts, embedder.id)) vectors.set(id, first);
  }
  for (const entry of unread) entry.vector = vectors.get(entry.id);
  return async (id, limit) => {
    const own = vectors.get(id);
    if (!own) return [];
    await pace();
    const measured = compared.filter(({ vector }) => vector?.length === own.length);
    for (const entry of measured) entry.score = cosine(own, entry.vector ?? []);
    return takeBest(measured, limit);
  };
}
