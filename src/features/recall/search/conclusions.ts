import { WeirError } from "../../../core/errors.js";
import type { JsonObject } from "../../../core/json.js";
import type { Context } from "../../../db/context.js";
import { pairIn, type Pair } from "../../conclusions/pair.js";
import { CURRENT, matching, readConclusions, saidIn, type Conclusion } from "../../conclusions/read.js";
import { readDoubts } from "../../dreams/doubts.js";
import { CORPORA, type Scope } from "../../indexing/corpus.js";
import { search, withScores, type Found, type Hit, type Mode } from "./search.js";

interface ConclusionQuery {
  query: string;
  top_k: number;
  filters?: JsonObject;
  distance?: number;
  mode?: Mode;
}

/** So many more than asked for are read, since one of them may outdate a result. */
const SPARE = 20;

export async function queryConclusions(
  context: Context,
  workspaceId: string,
  { query, top_k: limit, filters = {}, distance: maxDistance, mode }: ConclusionQuery,
): Promise<Found<Conclusion & Pick<Hit, "score" | "distance">>> {
  if (!(filters.observer_id ?? filters.observer) || !(filters.observed_id ?? filters.observed)) {
    throw new WeirError("invalid", "filters: observer_id and observed_id are required at the top level");
  }
  const scope: Scope = {
    corpus: CORPORA.conclusion,
    workspaceId,
    where: (params) => `${matching(params, workspaceId, filters)} and ${CURRENT}`,
  };
  const found = await search(context, [scope], { query, limit: limit + SPARE, mode, maxDistance, fill: true });
  const ids = found.items.map(({ id }) => id);
  const items = withScores(found.items, await readConclusions(context.db, workspaceId, ids));
  const [first] = items;
  if (!first) return { ...found, items };
  const doubts = await readDoubts(context.db, pairIn(workspaceId, first), ids);
  return { ...found, items: newerFirst(items, ({ id }) => doubts.get(id)).slice(0, limit) };
}

/** Best first, once each item that outdates another has taken that one's score if it is higher. It wins the tie. */
export function newerFirst<Item extends { id: string; score: number }>(
  items: Item[],
  outdatedBy: (item: Item) => string | null | undefined,
): Item[] {
  const lifted = items.map((item) => {
    const older = items.filter((other) => outdatedBy(other) === item.id);
    return { ...item, score: Math.max(item.score, ...older.map(({ score }) => score)) };
  });
  return lifted.sort((a, b) => b.score - a.score || Number(Boolean(outdatedBy(a))) - Number(Boolean(outdatedBy(b))));
}

/** A pair's current conclusions; with `sessions`, the explicit ones that were said there. */
export function pairScope({ workspaceId, observerId, observedId }: Pair, sessions?: string[]): Scope {
  return {
    corpus: CORPORA.conclusion,
    workspaceId,
    where: (params) =>
      `c.workspace_id = ${params.add(workspaceId)} and c.observer_id = ${params.add(observerId)}
       and c.observed_id = ${params.add(observedId)} and ${CURRENT}
       ${sessions ? `and c.level = 'explicit' and ${saidIn(params, workspaceId, sessions)}` : ""}`,
  };
}
