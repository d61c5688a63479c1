import { IN_WORKSPACE } from "../../db/by-id.js";
import type { Transaction } from "../../db/database.js";
import type { Pair } from "./pair.js";

/** One conclusion gives way to another. */
export interface Supersession<C = { id: string; statedAt: number }> {
  old: C;
  by: C;
  as: "duplicate" | "outdated";
}

/** Notes that a dream's model has judged them as they now stand. */
export async function markReviewed(
  tx: Transaction,
  { workspaceId }: Pair,
  conclusions: { id: string }[],
): Promise<void> {
  if (conclusions.length === 0) return;
  await tx.query(`update weir.conclusions set reviewed_as_of = stated_at where ${IN_WORKSPACE} and id = any($2)`, [
    workspaceId,
    conclusions.map(({ id }) => id),
  ]);
}

export async function supersede(tx: Transaction, { workspaceId }: Pair, links: Supersession[]): Promise<void> {
  if (links.length === 0) return;
  // Looked up by key and not joined, so that no plan can be quadratic.
  const successors = Object.fromEntries(links.map(({ old, by, as }) => [old.id, [by.id, as]]));
  // One that becomes current again is due for review.
  await tx.query(
    `update weir.conclusions
     set superseded_by = $2::jsonb -> id ->> 0, superseded_as = $2::jsonb -> id ->> 1, reviewed_as_of = null
     where ${IN_WORKSPACE} and id = any($3)`,
    [workspaceId, successors, Object.keys(successors)],
  );
  const merged = links.filter(({ as }) => as === "duplicate");
  // What pointed at a merged conclusion now points at the one that is kept.
  await tx.query(
    `update weir.conclusions set superseded_by = $2::jsonb -> superseded_by ->> 0
     where ${IN_WORKSPACE} and superseded_by = any($3)`,
    [workspaceId, successors, merged.map(({ old }) => old.id)],
  );
  await tx.query(
    `update weir.conclusions c set (stated_at, reviewed_as_of) = (
       select max(d.stated_at), case when c.reviewed_as_of = c.stated_at then max(d.stated_at) end
       from weir.conclusions d where d.${IN_WORKSPACE} and d.superseded_by = c.id and d.superseded_as = 'duplicate')
     where ${IN_WORKSPACE} and id = any($2)`,
    [workspaceId, merged.filter(({ old, by }) => old.statedAt > by.statedAt).map(({ by }) => by.id)],
  );
}
