import type { Sql } from "../../db/database.js";
import { OF_PAIR, pairValues, type Pair } from "../conclusions/pair.js";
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

const CURRENT_OF_PAIR = `
  select id, seq, content, derived_by as "derivedBy", ${STATED_AT} as "statedAt", ${TIE_ORDER} as "tieOrder",
         to_char(date, 'YYYY-MM-DD ') || date_granularity as period,
         reviewed_as_of is not distinct from stated_at as reviewed, considered,
         derived_by is null and id in (select corrected_by from weir.retractions where ${OF_PAIR} and corrected_by is not null) as "isCorrection",
         (select greatest(count(*), 1) from ${sources("c.id")})
           + (select coalesce(sum((select greatest(count(*), 1) from ${sources("d.id")})), 0) from weir.conclusions d
              where d.workspace_id = $1 and d.superseded_by = c.id and d.superseded_as = 'duplicate') as support,
         ($4::text[] is null or session_id = any($4)
           or exists (select from ${sources("c.id")} and s.session_id = any($4) offset 0)) is true as "inScope"
  from weir.conclusions c where ${OF_PAIR} and superseded_by is null and level = 'explicit'`;

/** In the order stored. With `sessionIds`, only those said in one of these sessions are in scope. */
export async function readCurrent(sql: Sql, pair: Pair, sessionIds?: string[]): Promise<CurrentConclusion[]> {
  const conclusions: CurrentConclusion[] = [];
  for (;;) {
    const page = await sql.query<CurrentConclusion>(`${CURRENT_OF_PAIR} and seq > $5 order by seq limit ${PAGE_ROWS}`, [
      ...pairValues(pair),
      sessionIds,
      conclusions.at(-1)?.seq ?? 0,
    ]);
    conclusions.push(...page);
    if (page.length < PAGE_ROWS) return conclusions;
  }
}

/** Those that were stated last, the latest first. */
export function readLatest(sql: Sql, pair: Pair, limit: number): Promise<CurrentConclusion[]> {
  return sql.query(`${CURRENT_OF_PAIR} order by stated_at desc, seq desc limit $5`, [...pairValues(pair), null, limit]);
}

export function readCurrentOf(sql: Sql, pair: Pair, ids: string[]): Promise<CurrentConclusion[]> {
  return sql.query(`${CURRENT_OF_PAIR} and id = any($5)`, [...pairValues(pair), null, ids]);
}

/** Earliest statement first. */
export function byStatement(a: CurrentConclusion, b: CurrentConclusion): number {
  const byTie = (): number | undefined =>
    a.tieOrder?.map((part, at) => part - (b.tieOrder?.[at] ?? part)).find(Boolean);
  return a.statedAt - b.statedAt || (byTie() ?? a.seq - b.seq);
}
