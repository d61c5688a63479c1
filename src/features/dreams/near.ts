import { pace } from "../../core/pace.js";
import type { Context } from "../../db/context.js";
import { CORPORA } from "../indexing/corpus.js";
import { cosine, readVectors } from "../indexing/vectors.js";
import type { CurrentConclusion } from "./current.js";

/** Gives the conclusions that are nearest in meaning to one, the nearest first. */
export type Near = (conclusion: CurrentConclusion, limit: number) => Promise<CurrentConclusion[]>;

/** Only the newest are compared, which bounds a step's work. */
const MAX_COMPARED = 5000;
const PAGE_ROWS = 1000;

/** For each of `due`, among `others`. It gives none without embeddings, or for one that has no vector yet. */
export async function nearInMeaning(
  { db, embedder }: Context,
  workspaceId: string,
  due: CurrentConclusion[],
  others: CurrentConclusion[],
): Promise<Near> {
  const compared = others.slice(-MAX_COMPARED);
  const ids = compared.length === 0 ? [] : [...due, ...compared].map(({ id }) => id);
  const vectors = new Map<string, Int8Array | undefined>();
  for (let at = 0; embedder && at < ids.length; at += PAGE_ROWS) {
    const texts = { corpus: CORPORA.conclusion, workspaceId, ids: ids.slice(at, at + PAGE_ROWS) };
    for (const [id, [first]] of await readVectors(db, texts, embedder.id)) vectors.set(id, first);
  }
  return async ({ id }, limit) => {
    const own = vectors.get(id);
    if (!own) return [];
    await pace();
    const measured = compared.flatMap((other) => {
      const vector = vectors.get(other.id);
      return vector?.length === own.length ? { other, likeness: cosine(own, vector) } : [];
    });
    measured.sort((a, b) => b.likeness - a.likeness);
    return measured.slice(0, limit).map(({ other }) => other);
  };
}
