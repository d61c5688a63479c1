import { WeirError } from "../../core/errors.js";
import type { Context } from "../../db/context.js";
import type { Sql, Transaction } from "../../db/database.js";
import { requirePeers } from "../chat/peers.js";
import { OF_PAIR, pairValues, type Pair } from "../conclusions/pair.js";
import { readConclusions } from "../conclusions/read.js";
import { readDoubts } from "../dreams/doubts.js";
import { inLockOrder, lockLivePair, queueTogether } from "./compile.js";
import { pagesOf, type Page } from "./page.js";
import { readRevision } from "./revisions.js";
import { isStale } from "./stale.js";
import { citedIn } from "./statements.js";
import { defineMissing, nextPairs, subjectsOf, type PairFilter } from "./subjects.js";

export const PROBLEMS = ["stale", "orphaned", "contradictory", "gap"] as const;

export interface Finding {
  problem: (typeof PROBLEMS)[number];
  observer_id: string;
  observed_id: string;
  /** For a gap, the id that its page would get. */
  page_id: string;
  entity_id: string | null;
  conclusion_ids: string[];
}

interface Lint {
  findings: Finding[];
  next_cursor: string | null;
  operation_id: string | null;
}

export const PAIRS_PER_LINT = 50;
/** A page's conclusions are compared with so many of the latest. */
const LATEST = 200;

export async function lint(
  context: Context,
  workspaceId: string,
  { cursor, repair, ...filter }: PairFilter & { cursor?: string; repair?: boolean },
): Promise<Lint> {
  const { db } = context;
  await requirePeers(db, workspaceId, [filter.observer_id ?? [], filter.observed_id ?? []].flat());
  const pairs = await nextPairs(
    db,
    workspaceId,
    { ...filter, after: cursor ? afterOf(cursor) : undefined },
    PAIRS_PER_LINT,
  );
  const found = new Map<Pair, Finding[]>();
  for (const pair of pairs) found.set(pair, await lintPair(context, pair));
  const operationId = repair ? await db.transaction((tx) => queueRepairs(tx, workspaceId, found)) : undefined;
  const last = pairs[PAIRS_PER_LINT - 1];
  return {
    findings: [...found.values()].flat(),
    next_cursor: last ? `${last.observedId}.${last.observerId}` : null,
    operation_id: operationId?.toString() ?? null,
  };
}

function afterOf(cursor: string): [string, string] {
  const [, observed, observer] = /^([\w-]+)\.([\w-]+)$/.exec(cursor) ?? [];
  if (!observed || !observer) throw new WeirError("invalid", "cursor must be the next_cursor of an earlier reply");
  return [observed, observer];
}

async function lintPair(context: Context, pair: Pair): Promise<Finding[]> {
  const { db } = context;
  const ofPair = { observer_id: pair.observerId, observed_id: pair.observedId };
  const pages = await pagesOf(db, pair);
  const findings: Finding[] = [];
  for (const page of pages) {
    const about = { ...ofPair, page_id: page.id, entity_id: page.entityId, conclusion_ids: [] };
    const cited = citedIn((await readRevision(db, page))?.statements ?? []);
    const disputed = await disputedOf(db, page, cited);
    if (await isStale(context, page)) findings.push({ problem: "stale", ...about });
    else if (cited.length === 0) findings.push({ problem: "orphaned", ...about });
    if (disputed.length > 0) findings.push({ problem: "contradictory", ...about, conclusion_ids: disputed });
  }
  for (const { id, entity_id } of await subjectsOf(db, pair)) {
    if (pages.some((page) => page.id === id)) continue;
    findings.push({ problem: "gap", ...ofPair, page_id: id, entity_id, conclusion_ids: [] });
  }
  return findings;
}

/** Those of the cited conclusions that a newer one puts in doubt, or that a dream has found in a contradiction. */
async function disputedOf(sql: Sql, page: Page, cited: string[]): Promise<string[]> {
  if (cited.length === 0) return [];
  const doubts = await readDoubts(sql, page, cited, LATEST);
  const marked = await sql.query<{ id: string }>(
    `select id from weir.conclusions where ${OF_PAIR} and level = 'contradiction' and superseded_by is null`,
    pairValues(page),
  );
  const contradictions = await readConclusions(
    sql,
    page.workspaceId,
    marked.map(({ id }) => id),
  );
  const involved = contradictions.flatMap(({ id, source_ids }) => [id, ...(source_ids ?? [])]);
  return cited.filter((id) => doubts.has(id) || involved.includes(id));
}

/** Refreshes what is stale, fills the gaps, and deletes compiled pages that are orphaned. A client's page stays. */
async function queueRepairs(
  tx: Transaction,
  workspaceId: string,
  found: Map<Pair, Finding[]>,
): Promise<number | undefined> {
  const pages: (Pair & { id: string })[] = [];
  for (const pair of inLockOrder([...found.keys()])) {
    const having = (wanted: Finding["problem"]): string[] =>
      (found.get(pair) ?? []).flatMap(({ problem, page_id }) => (problem === wanted ? page_id : []));
    if (found.get(pair)?.length === 0 || !(await lockLivePair(tx, pair))) continue;
    const added = await defineMissing(tx, pair, { refresh: "on_change", timeZone: "UTC" });
    await tx.query("delete from weir.wiki_pages where workspace_id = $1 and id = any($2) and kind <> 'question'", [
      workspaceId,
      having("orphaned"),
    ]);
    pages.push(...[...having("stale"), ...added].map((id) => ({ ...pair, id })));
  }
  return pages.length > 0 ? queueTogether(tx, workspaceId, pages) : undefined;
}
