import type { Context } from "../../../db/context.js";
import type { Transaction } from "../../../db/database.js";
import { OF_PAIR, pairValues, type Pair } from "../pair.js";
import { PREMISES } from "../read.js";
import { hashedTerms } from "../retractions/terms.js";
import { tellingTerms } from "./terms.js";

/** An inference falls with any of its premises. All of this runs under the pair's lock. */

// `offset 0` keeps it a look-up for each premise, so that the cost does not grow with the pair's other conclusions.
const WITH_PREMISES = `
  (select id, level, content, workspace_id from weir.conclusions where ${OF_PAIR} and level <> 'explicit') c
  cross join lateral (select * from ${PREMISES} offset 0) p
  left join lateral (select * from weir.conclusions where workspace_id = $1 and id = p.premise_id offset 0) premise on true`;

const MERGED_PREMISES = `
  select c.id, c.content, premise.id as "oldId", premise.content as old, premise.superseded_by as "keeperId",
         (select content from weir.conclusions where workspace_id = $1 and id = premise.superseded_by) as keeper
  from ${WITH_PREMISES} where p.cited and premise.superseded_by is not null and premise.superseded_as = 'duplicate'`;

// Those that stood beside the lost premise are considered again, since they may bear an inference by themselves.
const DROP_FALLEN = `
  with fallen as (
    select c.id from ${WITH_PREMISES} group by c.id, c.level
    having bool_or(premise.id is null or premise.id = any($4)
                   or premise.superseded_by is not null and premise.superseded_as = 'outdated')
        or c.level <> 'deductive' and count(*) filter (where p.cited) < 2
  ), reopened as (
    update weir.conclusions set considered = false
    where workspace_id = $1 and considered and id = any(array(
      select premise_id from weir.conclusion_premises
      where workspace_id = $1 and conclusion_id = any(array(select id from fallen)) and cited))
  )
  delete from weir.conclusions where workspace_id = $1 and id = any(array(select id from fallen)) returning 1`;

/** Deletes the inferences that have lost a premise, or rest on one of `reworded`. True if there were any. */
export async function dropFallen(tx: Transaction, pair: Pair, reworded: string[] = []): Promise<boolean> {
  const inferences = await tx.query(
    `select from weir.conclusions where ${OF_PAIR} and level <> 'explicit' limit 1`,
    pairValues(pair),
  );
  if (inferences.length === 0) return false;
  const drop = async (): Promise<boolean> => (await tx.query(DROP_FALLEN, [...pairValues(pair), reworded])).length > 0;
  let dropped = false;
  await handOver(tx, pair);
  // One inference may have lent its words to another.
  while (await drop()) dropped = true;
  return dropped;
}

/** Like `dropFallen`, for a change after which nothing else would tell the features of a deletion. */
export async function settleInferences(
  tx: Transaction,
  context: Context,
  pair: Pair,
  reworded?: string[],
): Promise<void> {
  if (await dropFallen(tx, pair, reworded)) await announceFall(tx, context, pair);
}

export async function announceFall(tx: Transaction, context: Context, pair: Pair): Promise<void> {
  for (const feature of context.features) await feature.conclusionsDeleted?.(tx, context, pair, "inferences");
}

/** The keeper is cited in place of its duplicate. That stays an uncited premise if it alone has one of the words. */
async function handOver(tx: Transaction, pair: Pair): Promise<void> {
  type Merged = Record<"id" | "content" | "oldId" | "old" | "keeperId" | "keeper", string>;
  const merged = await tx.query<Merged>(MERGED_PREMISES, pairValues(pair));
  for (const { id, content, oldId, old, keeperId, keeper } of merged) {
    const [ofOld, ofKeeper] = [hashedTerms(old), hashedTerms(keeper)];
    const lends = tellingTerms(content, pair.observedId).some((term) => ofOld.has(term) && !ofKeeper.has(term));
    await tx.query(
      `${lends ? "update weir.conclusion_premises set cited = false" : "delete from weir.conclusion_premises"}
       where workspace_id = $1 and conclusion_id = $2 and premise_id = $3`,
      [pair.workspaceId, id, oldId],
    );
    await tx.query(
      `insert into weir.conclusion_premises (workspace_id, conclusion_id, premise_id, cited) values ($1, $2, $3, true)
       on conflict (conclusion_id, premise_id, workspace_id) do update set cited = true`,
      [pair.workspaceId, id, keeperId],
    );
  }
  // An import can bring a keeper that is itself a duplicate.
  if (merged.length > 0) await handOver(tx, pair);
}
