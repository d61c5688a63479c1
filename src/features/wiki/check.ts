import type { Context } from "../../db/context.js";
import type { Transaction } from "../../db/database.js";
import { EMBED } from "../../models/embedding/embedder.js";
import { hasWorkOfType, isBusy } from "../../queue/lookup.js";
import type { Outcome } from "../../queue/task.js";
import { lockPair, type Pair } from "../conclusions/pair.js";
import { pagesOf, type Page } from "./page.js";
import { select } from "./select.js";
import { hasNewer, hasNews } from "./stale.js";
import { dueAt, queueCheck, queueRefresh, WIKI, type Work } from "./work.js";

/** A pair that is never quiet is checked after this long all the same. */
const MAX_WAIT_MS = 300_000;
const LEAST_WAIT_MS = 50;
/** While vectors are held up, pages are checked again after twice as long each time. */
const MAX_DELAY_MS = 3_600_000;

interface Finding {
  page: Page;
  stale: boolean;
  /** False for a page whose refresh has failed on the same conclusions. */
  mayRefresh: boolean;
  checkedSeq: number;
}

/** Finds the pair's stale pages and schedules their refreshes. It calls no model. */
export async function check(context: Context, pair: Pair, { first, last, delayMs }: Work<"check">): Promise<Outcome> {
  const { db, settings } = context;
  const quietMs = settings.WIKI_QUIET_SECONDS * 1000;
  if (Date.now() < first + Math.max(MAX_WAIT_MS, quietMs)) {
    const ms = Math.ceil(last + quietMs - Date.now());
    if (ms > 0) return { kind: "postpone", reason: "scheduled", ms };
    // More conclusions, or their vectors and entities, are on their way.
    if (await isBusy(db, pair, WIKI))
      return { kind: "postpone", reason: "scheduled", ms: Math.max(quietMs, LEAST_WAIT_MS) };
  }
  const findings: Finding[] = [];
  // Asked first, so that vectors which come during the search are not missed.
  const isEmbedding = await hasWorkOfType(db, pair.workspaceId, EMBED);
  let awaitsVectors = false;
  for (const page of await pagesOf(db, pair)) {
    const selection = await select(context, page);
    awaitsVectors ||= isEmbedding && selection.searchedSeq < selection.newest.seq;
    const stale = await hasNews(db, page, selection);
    const mayRefresh = page.failedSeq === null || (await hasNewer(db, page, selection.facts, page.failedSeq));
    findings.push({ page, stale, mayRefresh, checkedSeq: selection.newest.seq });
  }
  return {
    kind: "done",
    async write(tx) {
      await store(tx, context, pair, findings);
      const nextMs = Math.min(Math.max(2 * delayMs, quietMs, LEAST_WAIT_MS), MAX_DELAY_MS);
      if (awaitsVectors) await queueCheck(tx, context, pair, nextMs);
    },
  };
}

async function store(tx: Transaction, context: Context, pair: Pair, findings: Finding[]): Promise<void> {
  await lockPair(tx, pair);
  for (const { page, stale, mayRefresh, checkedSeq } of findings) {
    const unchanged = await tx.query(
      "update weir.wiki_pages set stale = $4, checked_seq = $5 where workspace_id = $1 and id = $2 and version = $3 returning 1",
      [page.workspaceId, page.id, page.version, stale, checkedSeq],
    );
    const at = dueAt(context.settings, page);
    if (unchanged.length === 0) await queueCheck(tx, context, pair);
    else if (stale && mayRefresh && at) await queueRefresh(tx, page, at);
  }
}
