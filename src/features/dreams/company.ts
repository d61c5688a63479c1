import { pace } from "../../core/pace.js";
import type { Context } from "../../db/context.js";
import type { Params } from "../../db/params.js";
import { readChosen, type CurrentConclusion } from "./current.js";
import { Earlier } from "./earlier.js";
import { indexFor } from "./kept.js";
import { nearInMeaning } from "./near.js";
import { MAX_TAKEN, type Company } from "./sheet.js";
import type { Material } from "./step.js";

const SIMILAR_EACH = 3;
/** So many are ranked, since some may have been superseded or deleted after they were indexed. */
const RANKED = 20;

/** For those of `due` that one call can take, from among those that meet the condition `others`. */
export async function readCompany(
  context: Context,
  material: Material,
  due: CurrentConclusion[],
  others: (params: Params) => string,
): Promise<Company> {
  const { pair, dream, sessionIds } = material;
  const choice = { sessionIds, where: others };
  // What is read again only for a lost card needs no comparing.
  const compared = due.slice(0, MAX_TAKEN).filter(({ reviewed }) => !(dream.mendsOnly && reviewed));
  const earlier = compared.length > 0 ? await indexFor(context, material, due[0]?.seq ?? 0, others) : new Earlier();
  const ids = compared.map(({ id }) => id);
  const near = await nearInMeaning(context, pair.workspaceId, ids, earlier);
  const rankings = [];
  for (const conclusion of compared) {
    await pace();
    rankings.push({ conclusion, ranked: earlier.mostSimilar(conclusion.content, RANKED) });
    rankings.push({ conclusion, ranked: await near(conclusion.id, RANKED) });
  }

  // Without ids, the read would have to pass all that are still due.
  const latest = compared.length > 0 ? earlier.entries.slice(-2 * MAX_TAKEN).map(({ id }) => id) : undefined;
  const newest = await readChosen(context.db, pair, { ...choice, ids: latest, order: "seq desc", limit: MAX_TAKEN });
  // Undefined for one that is gone.
  const read = new Map<string, CurrentConclusion | undefined>(newest.map((each) => [each.id, each]));
  const firstOf = (ranked: { id: string }[]): string[] =>
    ranked.flatMap(({ id }) => (read.has(id) && !read.get(id) ? [] : id)).slice(0, SIMILAR_EACH);
  for (;;) {
    const unread = rankings.flatMap(({ ranked }) => firstOf(ranked)).filter((id) => !read.has(id));
    if (unread.length === 0) break;
    for (const id of unread) read.set(id, undefined);
    for (const each of await readChosen(context.db, pair, { ...choice, ids: unread })) read.set(each.id, each);
  }
  const similar: Company["similar"] = new Map();
  for (const { conclusion, ranked } of rankings)
    similar.set(conclusion, [
      ...(similar.get(conclusion) ?? []),
      ...firstOf(ranked).flatMap((id) => read.get(id) ?? []),
    ]);
  return { similar, newest };
}
