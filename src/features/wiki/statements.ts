import type { Sql } from "../../db/database.js";
import { OF_PAIR, pairValues, type Pair } from "../conclusions/pair.js";
import { conclusionsWithIds, conclusionWithId } from "../conclusions/read.js";

/** What a page says is kept as statements, so that a deletion can take out exactly what rests on it. */
export interface Statement {
  heading: string;
  /** On one line. */
  text: string;
  cites: string[];
  /** Other conclusions whose words it or its heading may hold. */
  reads: string[];
}

/** The conclusions that exist. Each has its own id if it is current, or that of its current duplicate, or else null. */
export type Standing = Map<string, string | null>;

export const citedIn = (statements: Statement[]): string[] => [...new Set(statements.flatMap(({ cites }) => cites))];

export function groundsOf(statements: Statement[]): string[] {
  return [...new Set(statements.flatMap(({ cites, reads }) => [...cites, ...reads]))];
}

export async function readStanding(sql: Sql, pair: Pair, ids: string[]): Promise<Standing> {
  const rows = await sql.query<{ id: string; current: string | null }>(
    `select id, case when superseded_by is null then id when superseded_as = 'duplicate' then (
              select k.id from ${conclusionWithId("c.superseded_by")} k where k.superseded_by is null)
            end as current
     from ${conclusionsWithIds("$4")} c where ${OF_PAIR}`,
    [...pairValues(pair), ids],
  );
  return new Map(rows.map(({ id, current }) => [id, current]));
}

/** What a past revision may keep. */
export function withoutGone(statements: Statement[], standing: Standing): Statement[] {
  return statements.filter((statement) => groundsOf([statement]).every((id) => standing.has(id)));
}

/** What a page may show now. A citation of a merged duplicate passes to the conclusion that was kept. */
export function stillCurrent(statements: Statement[], standing: Standing): Statement[] {
  return statements.flatMap((statement) => {
    const grounds = groundsOf([statement]);
    if (!grounds.every((id) => standing.get(id))) return [];
    const cites = [...new Set(statement.cites.flatMap((id) => standing.get(id) ?? []))];
    return { ...statement, cites, reads: grounds.filter((id) => !cites.includes(id)) };
  });
}

export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ").trim();
