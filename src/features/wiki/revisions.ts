import { nanoid } from "nanoid";
import type { Context } from "../../db/context.js";
import type { Sql, Transaction } from "../../db/database.js";
import { appendEvents } from "../../events/log.js";
import { enqueue } from "../../queue/enqueue.js";
import { peerIdsOf } from "../conclusions/pair.js";
import { workOfTexts } from "../texts.js";
import { LIMITS, type Page } from "./page.js";
import { citedIn, groundsOf, oneLine, type Statement } from "./statements.js";

/** Whoever writes a revision holds its pair's lock. */

export interface Revision {
  revision: number;
  statements: Statement[];
  derived_by: string;
  created_at: string;
}

type Written = Pick<Revision, "statements" | "derived_by">;

export const REVISION_COLUMNS = "r.revision, r.statements, r.derived_by, r.created_at";

/** Undefined before the first refresh. */
export async function readRevision(sql: Sql, { workspaceId, id, revision }: Page): Promise<Revision | undefined> {
  const rows = await sql.query<Revision>(
    `select ${REVISION_COLUMNS} from weir.wiki_revisions r where workspace_id = $1 and page_id = $2 and revision = $3`,
    [workspaceId, id, revision],
  );
  return rows[0];
}

/** Stores a revision, or replaces its statements. */
export async function putRevision(
  tx: Transaction,
  { workspaceId, id }: Page,
  { revision, statements, derived_by, created_at }: Written & Pick<Revision, "revision"> & Partial<Revision>,
): Promise<void> {
  await tx.query(
    `insert into weir.wiki_revisions (workspace_id, page_id, revision, statements, conclusion_ids, rests_on, derived_by, created_at)
     values ($1, $2, $3, $4, $5, $6, $7, coalesce($8, now()))
     on conflict (workspace_id, page_id, revision) do update set (statements, conclusion_ids, rests_on) = ($4, $5, $6)`,
    [
      workspaceId,
      id,
      revision,
      JSON.stringify(statements),
      citedIn(statements),
      groundsOf(statements),
      derived_by,
      created_at,
    ],
  );
}

/** Makes it the page's content. By default it gets the next number. */
export async function revise(
  tx: Transaction,
  context: Context,
  page: Page,
  written: Written & Partial<Revision>,
): Promise<void> {
  const { workspaceId, id, observerId, observedId } = page;
  const { revision = page.revision + 1 } = written;
  await putRevision(tx, page, { ...written, revision });
  await tx.query(
    `with old as (delete from weir.wiki_revisions where workspace_id = $1 and page_id = $2 and revision <= $3 - ${LIMITS.revisions})
     update weir.wiki_pages set revision = $3, version = version + 1 where workspace_id = $1 and id = $2`,
    [workspaceId, id, revision],
  );
  await replaceText(tx, context, page, written.statements);
  const data = { page_id: id, revision, observer_id: observerId, observed_id: observedId };
  await appendEvents(tx, [{ type: "wiki_revised", workspaceId, peerIds: peerIdsOf(page), data }]);
}

/** Gives search the page as it now is. */
export async function replaceText(
  tx: Transaction,
  context: Context,
  page: Page,
  statements: Statement[],
): Promise<void> {
  const { workspaceId, observerId, observedId } = page;
  await tx.query("delete from weir.wiki_texts where workspace_id = $1 and page_id = $2", [workspaceId, page.id]);
  if (statements.length === 0) return;
  // An entity's name is not copied, since it may go before the page does.
  const lines = [...(page.kind === "question" ? [{ text: oneLine(page.title), cites: [] }] : []), ...statements];
  const [id, content] = [nanoid(), lines.map(({ text }) => text).join("\n")];
  await tx.query(
    `insert into weir.wiki_texts (workspace_id, id, page_id, observer_id, observed_id, content, cites)
     values ($1, $2, $3, $4, $5, $6, $7)`,
    [workspaceId, id, page.id, observerId, observedId, content, JSON.stringify(lines.map(({ cites }) => cites))],
  );
  await enqueue(
    tx,
    workOfTexts(context, [{ id, content, source: { workspaceId, observerId, observedId, isPage: true } }]),
  );
}
