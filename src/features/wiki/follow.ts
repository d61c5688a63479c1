import { IN_WORKSPACE } from "../../db/by-id.js";
import type { Context } from "../../db/context.js";
import { only, type Transaction } from "../../db/database.js";
import { OF_PAIR, pairIn, pairValues, type Pair } from "../conclusions/pair.js";
import { requirePage, type Page } from "./page.js";
import { putRevision, replaceText, revise, REVISION_COLUMNS, type Revision } from "./revisions.js";
import { groundsOf, readStanding, stillCurrent, withoutGone } from "./statements.js";
import { queueCheck } from "./work.js";

/**
 * What no longer holds leaves a pair's pages in the transaction that changes its conclusions, whatever their schedule
 * and whether or not a model answers. What is new waits for a check.
 */

const conclusion = `select from weir.conclusions c where c.${IN_WORKSPACE} and c.id = ground`;

/** $4: whether past revisions are looked at too. $5: a conclusion that counts as gone. */
const AFFECTED = `
  select r.page_id, ${REVISION_COLUMNS}, r.revision = p.revision as "isCurrent"
  from weir.wiki_pages p join weir.wiki_revisions r on r.workspace_id = $1 and r.page_id = p.id
  where p.${OF_PAIR} and (r.revision = p.revision or $4) and exists (
    select from unnest(r.rests_on) as ground
    where ground = $5 or not exists (
      ${conclusion} and (r.revision <> p.revision or c.superseded_by is null
                         or c.superseded_as = 'duplicate' and ground <> all(r.conclusion_ids)) offset 0))
  order by r.page_id, r.revision`;

export async function followConclusions(
  tx: Transaction,
  context: Context,
  pair: Pair,
  deleted: boolean,
  reworded?: string,
): Promise<void> {
  const values = pairValues(pair);
  if ((await tx.query(`select from weir.wiki_pages where ${OF_PAIR} limit 1`, values)).length === 0) return;
  type Affected = Revision & { page_id: string; isCurrent: boolean };
  const affected = await tx.query<Affected>(AFFECTED, [...values, deleted, reworded]);
  const standing = await readStanding(tx, pair, groundsOf(affected.flatMap(({ statements }) => statements)));
  if (reworded !== undefined) standing.delete(reworded);

  for (const { page_id, isCurrent, statements, ...revision } of affected) {
    const page = await requirePage(tx, pair.workspaceId, page_id);
    const current = isCurrent ? stillCurrent(statements, standing) : [];
    const isWhole = current.length === statements.length;
    await putRevision(tx, page, { ...revision, statements: isWhole ? current : withoutGone(statements, standing) });
    if (!isCurrent) continue;
    if (isWhole) await replaceText(tx, context, page, current);
    else await shorten(tx, context, page, { statements: current, derived_by: revision.derived_by });
  }
  await queueCheck(tx, context, pair);
}

export async function followRewording(
  tx: Transaction,
  context: Context,
  workspaceId: string,
  id: string,
): Promise<void> {
  const rows = await tx.query<{ observer_id: string; observed_id: string }>(
    "select observer_id, observed_id from weir.conclusions where workspace_id = $1 and id = $2",
    [workspaceId, id],
  );
  await followConclusions(tx, context, pairIn(workspaceId, only(rows)), true, id);
}

async function shorten(
  tx: Transaction,
  context: Context,
  page: Page,
  left: Parameters<typeof revise>[3],
): Promise<void> {
  await revise(tx, context, page, left);
  await tx.query(
    "update weir.wiki_pages set basis = null, stale = true, failed_seq = null where workspace_id = $1 and id = $2",
    [page.workspaceId, page.id],
  );
}
