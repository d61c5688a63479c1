import type { Sql } from "../../db/database.js";
import { Params } from "../../db/params.js";
import { OF_PAIR, pairValues, type Pair } from "../conclusions/pair.js";
import { conclusionsWithIds, MERGED } from "../conclusions/read.js";
import { TIE_ORDER } from "../conclusions/standing.js";

/** An explicit conclusion that nothing has superseded. Inferences supersede nothing, and stay off the card. */
export interface CurrentConclusion {
  id: string;
  seq: number;
  content: string;
  derivedBy: string | null;
  /** The period that it speaks of, as its first day and its length. */
  period: string | null;
  /** In microseconds. */
  statedAt: number;
  /** Orders those with the same `statedAt`. */
  tieOrder?: number[];
  /** A client wrote it in place of another. */
  isCorrection?: boolean;
  /** The messages that said it or a duplicate of it. */
  support: number;
  /** A model has judged it since it was last said. */
  reviewed: boolean;
  /** A model has been asked what follows from it. */
  considered?: boolean;
  inScope: boolean;
}

export const STATED_AT = "extract(epoch from stated_at) * 1000000";

const PAGE_ROWS = 2000;

const sources = (id: string): string =>
  `weir.conclusion_sources s where s.workspace_id = $1 and s.conclusion_id = ${id}`;

export const REVIEWED = "reviewed_as_of is not distinct from stated_at";
export const IS_CORRECTION = `derived_by is null
  and id in (select corrected_by from weir.retractions where ${OF_PAIR} and corrected_by is not null)`;
export const IN_SCOPE = `($4::text[] is null or session_id = any($4)
  or exists (select from ${sources("c.id")} and s.session_id = any($4) offset 0)) is true`;

const COLUMNS = `id, seq, content, derived_by as "derivedBy", ${STATED_AT} as "statedAt", ${TIE_ORDER} as "tieOrder",
  to_char(date, 'YYYY-MM-DD ') || date_granularity as period,
  ${REVIEWED} as reviewed, considered, ${IS_CORRECTION} as "isCorrection", ${IN_SCOPE} as "inScope",
  (select greatest(count(*), 1) from ${sources("c.id")})
    + (select coalesce(sum((select greatest(count(*), 1) from ${sources("d.id")})), 0) from ${MERGED}) as support`;

/** Some of a pair's current conclusions. */
export interface Choice {
  /** With these, only those said in one of the sessions are in scope. */
  sessionIds?: string[];
  ids?: string[];
  /** A condition on `c`. */
  where?: (params: Params) => string;
  /** Only those stored after this seq. */
  after?: number;
  order?: "seq" | "seq desc" | "stated_at desc, seq desc";
  limit?: number;
}

function select<Row>(sql: Sql, pair: Pair, choice: Choice, columns: string): Promise<Row[]> {
  const { sessionIds, ids, where, after, order = "seq", limit } = choice;
  const params = new Params();
  for (const value of [...pairValues(pair), sessionIds]) params.add(value);
  return sql.query(
    `select ${columns} from ${ids ? conclusionsWithIds(params.add(ids)) : "weir.conclusions"} c
     where ${OF_PAIR} and superseded_by is null and level = 'explicit' and (${where?.(params) ?? "true"})
       ${after === undefined ? "" : `and seq > ${params.add(after)}`}
     order by ${order} limit ${params.add(limit)}`,
    params.values,
  );
}

async function* pages<Row extends { seq: number }>(
  sql: Sql,
  pair: Pair,
  choice: Choice,
  columns: string,
): AsyncGenerator<Row[]> {
  for (let { after } = choice; ;) {
    const page = await select<Row>(sql, pair, { ...choice, after, limit: PAGE_ROWS }, columns);
    yield page;
    if (page.length < PAGE_ROWS) return;
    after = page.at(-1)?.seq;
  }
}

export function readChosen(sql: Sql, pair: Pair, choice: Choice): Promise<CurrentConclusion[]> {
  return select(sql, pair, choice, COLUMNS);
}

/** In the order stored. With `sessionIds`, only those said in one of these sessions are in scope. */
export async function readCurrent(sql: Sql, pair: Pair, sessionIds?: string[]): Promise<CurrentConclusion[]> {
  const conclusions: CurrentConclusion[] = [];
  for await (const page of pages<CurrentConclusion>(sql, pair, { sessionIds }, COLUMNS)) conclusions.push(...page);
  return conclusions;
}

/** Page by page in the order stored, and without what is costly to work out. */
export function readTexts(
  sql: Sql,
  pair: Pair,
  choice: Choice,
): AsyncGenerator<Pick<CurrentConclusion, "id" | "seq" | "content" | "inScope">[]> {
  return pages(sql, pair, choice, `id, seq, content, ${IN_SCOPE} as "inScope"`);
}

/** Those that were stated last, the latest first. */
export function readLatest(sql: Sql, pair: Pair, limit: number): Promise<CurrentConclusion[]> {
  return readChosen(sql, pair, { order: "stated_at desc, seq desc", limit });
}

export function readCurrentOf(sql: Sql, pair: Pair, ids: string[]): Promise<CurrentConclusion[]> {
  return readChosen(sql, pair, { ids });
}

/** Earliest statement first. */
export function byStatement(a: CurrentConclusion, b: CurrentConclusion): number {
  const byTie = (): number | undefined =>
    a.tieOrder?.map((part, at) => part - (b.tieOrder?.[at] ?? part)).find(Boolean);
  return a.statedAt - b.statedAt || (byTie() ?? a.seq - b.seq);
}
