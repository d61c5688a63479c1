import { isDeepStrictEqual } from "node:util";
import type { Transaction } from "../../db/database.js";
import { ModelError } from "../../models/model.js";
import type { Batch, Outcome, Report } from "../../queue/task.js";
import { lockPair, pairOf } from "../conclusions/pair.js";
import type { Deriver } from "../feature.js";
import { BUILTIN } from "../model-calls/ask.js";
import { writePage } from "./by-model.js";
import { listFacts } from "./by-rules.js";
import { countDone } from "./compile.js";
import { findPage, type Page } from "./page.js";
import { readRevision, revise, type Revision } from "./revisions.js";
import { select, type Selection } from "./select.js";
import { hasNews } from "./stale.js";
import { readStanding, stillCurrent } from "./statements.js";
import { dueAt, queueCheck, WIKI, type Work } from "./work.js";

type Written = Pick<Revision, "statements" | "derived_by">;

/** Writes a page again, if there is anything new for it. */
export async function refresh(
  deriver: Deriver,
  batch: Batch,
  signal: AbortSignal,
  work: Work<"refresh">,
): Promise<Outcome> {
  const { db, settings } = deriver;
  const { observerId, observedId, workspaceId } = pairOf(batch.unit);
  const finish = (store: (tx: Transaction) => Promise<Report>): Outcome => ({
    kind: "done",
    async write(tx) {
      const report = await store(tx);
      return report.next ? report : { ...report, events: await countDone(tx, batch) };
    },
  });
  const page = await findPage(db, workspaceId, work.page_id);
  const isWanted =
    page?.observerId === observerId && page.observedId === observedId && (work.asked || page.refresh !== "manual");
  if (!page || !isWanted) return finish(() => Promise.resolve({ result: { outcome: "skipped" } }));
  // It may have been queued while the last refresh ran.
  const ms = work.asked || page.refresh !== "on_change" ? 0 : Number(dueAt(settings, page)) - Date.now();
  if (ms > 0) return { kind: "postpone", reason: "scheduled", ms };

  const model = deriver.models[WIKI];
  const [selection, before] = [await select(deriver, page, model !== undefined), await readRevision(db, page)];
  const isOtherForm = selection.facts.length > 0 && (before?.derived_by === BUILTIN) !== (model === undefined);
  const isDue = (work.asked && isOtherForm) || (await hasNews(db, page, selection));
  // A list holds all that search found, of which a model rightly leaves out what does not answer the question.
  const toKeep = page.kind === "question" && before?.derived_by === BUILTIN ? [] : (before?.statements ?? []);
  const written = !isDue
    ? undefined
    : model && selection.facts.length > 0
      ? await writePage({ deriver, model, batch, signal }, page, selection.facts, toKeep).catch(
          async (error: unknown) => {
            await noteFailure(deriver, page, selection, error);
            throw error;
          },
        )
      : { statements: await listFacts(selection.facts, page.maxTokens), derived_by: BUILTIN };
  return finish((tx) => store(tx, deriver, page, selection, written, work));
}

/** An outage and a spent budget only make a refresh wait. */
async function noteFailure({ db }: Deriver, page: Page, { newest }: Selection, error: unknown): Promise<void> {
  if (!(error instanceof ModelError) || error.fault === "provider" || error.fault === "limited") return;
  await db.query(
    "update weir.wiki_pages set error = $4, failed_seq = $5 where workspace_id = $1 and id = $2 and version = $3",
    [page.workspaceId, page.id, page.version, error.message, newest.seq],
  );
}

/** Stores what still holds of a page whose definition and conclusions may have changed while it was written. */
async function store(
  tx: Transaction,
  deriver: Deriver,
  page: Page,
  { facts, newest, searchedSeq }: Selection,
  written: Written | undefined,
  work: Work<"refresh">,
): Promise<Report> {
  await lockPair(tx, page);
  const now = await findPage(tx, page.workspaceId, page.id);
  if (now?.version !== page.version || now.createdAt !== page.createdAt) return { next: work };
  const values = [page.workspaceId, page.id];
  if (!written) {
    // A check that has seen more than this refresh keeps its verdict.
    await tx.query(
      `update weir.wiki_pages set stale = false, checked_seq = $3, error = null, failed_seq = null
       where workspace_id = $1 and id = $2 and checked_seq <= $3`,
      [...values, newest.seq],
    );
    return { result: { outcome: "unchanged", revision: page.revision } };
  }

  const ids = facts.map(({ id }) => id);
  const standing = await readStanding(tx, page, ids);
  for (const id of await rewordedOf(tx, page, facts)) standing.delete(id);
  const statements = stillCurrent(written.statements, standing);
  const isWhole = statements.length === written.statements.length;
  const isSame = isDeepStrictEqual(statements, (await readRevision(tx, page))?.statements);
  if (!isSame) await revise(tx, deriver, page, { ...written, statements });
  await tx.query(
    `update weir.wiki_pages
     set basis = $3, stale = $3::text[] is null, through_seq = $6, checked_seq = $4, through_time = $5, refreshed_at = now(),
         error = null, failed_seq = null, version = version + 1
     where workspace_id = $1 and id = $2`,
    [...values, isWhole ? ids : null, newest.seq, newest.time, searchedSeq],
  );
  // A check that ran meanwhile judged the page as it was before, and one after the vectors have come may find more.
  if (!isWhole || now.checkedSeq > newest.seq || searchedSeq < newest.seq || !ids.every((id) => standing.get(id)))
    await queueCheck(tx, deriver, page);
  return { result: { outcome: isSame ? "unchanged" : "revised", revision: page.revision + Number(!isSame) } };
}

async function rewordedOf(tx: Transaction, { workspaceId }: Page, facts: Selection["facts"]): Promise<string[]> {
  const rows = await tx.query<{ id: string; content: string }>(
    "select id, content from weir.conclusions where workspace_id = $1 and id = any($2)",
    [workspaceId, facts.map(({ id }) => id)],
  );
  const read = new Map(facts.map(({ id, inner }) => [id, inner.conclusion?.content]));
  return rows.flatMap(({ id, content }) => (read.get(id) === content ? [] : id));
}
