import { WeirError } from "../../core/errors.js";
import type { Context } from "../../db/context.js";
import type { Transaction } from "../../db/database.js";
import { requirePeers } from "../chat/peers.js";
import { lockPair, pairValues, type Pair } from "../conclusions/pair.js";
import { findPage, LIMITS, pagesOf, requirePage, type Page } from "./page.js";
import { readRevision, replaceText, revise } from "./revisions.js";
import { queueRefresh } from "./work.js";

export type Definition = Pair & Pick<Page, "id" | "title" | "query" | "maxTokens" | "refresh" | "timeZone">;

/** Creates or replaces a page's definition, and queues its refresh. */
export function definePage(
  context: Context,
  given: Definition,
): Promise<{ page: Page; created: boolean; operationId: number }> {
  const { workspaceId, id, observerId, observedId } = given;
  return context.db.transaction(async (tx) => {
    await requirePeers(tx, workspaceId, [observerId, observedId]);
    await lockPair(tx, given);
    const old = await findPage(tx, workspaceId, id);
    if (!old && (await pagesOf(tx, given)).length >= LIMITS.pagesOfPair) {
      const limit = `${observerId} may have at most ${LIMITS.pagesOfPair} wiki pages about ${observedId}`;
      throw new WeirError("conflict", `${limit}: delete one first`);
    }
    // A compiled page keeps its kind unless its question is changed.
    const isSame = old?.query === given.query && (old.kind === "question" || old.title === given.title);
    const asked =
      isSame && old.kind !== "question"
        ? [old.kind, null, null, old.entityId]
        : ["question", given.title, given.query, null];
    const stored = await tx.query(
      `insert into weir.wiki_pages as p
         (workspace_id, observer_id, observed_id, id, kind, title, query, entity_id, max_tokens, refresh, time_zone)
       values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11)
       on conflict (workspace_id, id) do update
       set (kind, title, query, entity_id, max_tokens, refresh, time_zone) = ($5, $6, $7, $8, $9, $10, $11),
           basis = case when $12 then p.basis end, stale = p.stale or not $12, version = p.version + 1
       where p.observer_id = $2 and p.observed_id = $3 returning 1`,
      [
        ...pairValues(given),
        id,
        ...asked,
        given.maxTokens,
        given.refresh,
        given.timeZone,
        isSame && old.maxTokens === given.maxTokens,
      ],
    );
    if (stored.length === 0) {
      throw new WeirError("conflict", `Wiki page ${id} belongs to another observer or observed peer: delete it first`);
    }
    if (old) await followDefinition(tx, context, old, isSame);
    const page = await requirePage(tx, workspaceId, id);
    return { page, created: !old, operationId: await queueRefresh(tx, page) };
  });
}

/** The answer to another question is not shown as this one's. */
async function followDefinition(tx: Transaction, context: Context, old: Page, isSameQuestion: boolean): Promise<void> {
  const page = await requirePage(tx, old.workspaceId, old.id);
  const { statements = [], derived_by } = (await readRevision(tx, page)) ?? {};
  if (derived_by === undefined || statements.length === 0) return;
  if (!isSameQuestion) await revise(tx, context, page, { statements: [], derived_by });
  else if (page.title !== old.title) await replaceText(tx, context, page, statements);
}

export function requestRefresh({ db }: Context, workspaceId: string, id: string): Promise<number> {
  return db.transaction(async (tx) => {
    const page = await requirePage(tx, workspaceId, id);
    await requirePeers(tx, workspaceId, [page.observerId, page.observedId]);
    return queueRefresh(tx, page);
  });
}

/** A refresh that waits for it will find nothing to do. */
export function deletePage({ db }: Context, workspaceId: string, id: string): Promise<void> {
  return db.transaction(async (tx) => {
    await lockPair(tx, await requirePage(tx, workspaceId, id));
    await tx.query("delete from weir.wiki_pages where workspace_id = $1 and id = $2", [workspaceId, id]);
  });
}
