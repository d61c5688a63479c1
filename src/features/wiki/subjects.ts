import { createHash } from "node:crypto";
import type { Sql, Transaction } from "../../db/database.js";
import { OF_PAIR, pairValues, type Pair } from "../conclusions/pair.js";
import { conclusionWithId } from "../conclusions/read.js";
import { LIMITS, type Page } from "./page.js";

/** The peers and entities that a compiled wiki has pages for. */

/** A pair's prominent entities are its most mentioned, of those with enough mentions. */
const PROMINENT = { count: 10, mentions: 2 };

export interface PairFilter {
  observer_id?: string;
  observed_id?: string;
  /** The observed peer and the observer of the last pair that was read. */
  after?: [string, string];
}

export interface Subject {
  id: string;
  kind: "persona" | "entity";
  entity_id: string | null;
}

export type Schedule = Pick<Page, "refresh" | "timeZone">;

/** The next pairs that have conclusions or pages. */
export function nextPairs(sql: Sql, workspaceId: string, filter: PairFilter, limit: number): Promise<Pair[]> {
  const pairsIn = (from: string): string => `(
    select distinct observed_id, observer_id ${from}
    where workspace_id = $1 and (observed_id, observer_id) > ($2, $3)
      and ($4::text is null or observed_id = $4) and ($5::text is null or observer_id = $5)
    order by 1, 2 limit $6)`;
  return sql.query(
    `select $1 as "workspaceId", observed_id as "observedId", observer_id as "observerId"
     from (${pairsIn("from weir.conclusions")} union ${pairsIn("from weir.wiki_pages")}) pairs order by 2, 3 limit $6`,
    [workspaceId, ...(filter.after ?? ["", ""]), filter.observed_id, filter.observer_id, limit],
  );
}

export async function subjectsOf(sql: Sql, pair: Pair): Promise<Subject[]> {
  const values = pairValues(pair);
  const known = await sql.query(
    `select from weir.conclusions where ${OF_PAIR} and superseded_by is null limit 1`,
    values,
  );
  if (known.length === 0) return [];
  const entities = await sql.query<{ id: string }>(
    `select e.id from weir.entities e cross join lateral (
       select count(*) as mentions from weir.entity_mentions m
       cross join lateral ${conclusionWithId("m.conclusion_id")} c
       where m.workspace_id = $1 and m.entity_id = e.id and c.superseded_by is null) n
     where ${OF_PAIR} and n.mentions >= ${PROMINENT.mentions} order by n.mentions desc, e.id limit ${PROMINENT.count}`,
    values,
  );
  // Two peers' ids would be too long for one id, and could run into each other.
  const hash = createHash("sha256").update(`${pair.observerId} ${pair.observedId}`).digest("hex").slice(0, 16);
  return [
    { id: `persona-${hash}`, kind: "persona", entity_id: null },
    ...entities.map(({ id }): Subject => ({ id: `entity-${id}`, kind: "entity", entity_id: id })),
  ];
}

/** Defines the pages that are missing, as far as the pair has room. The caller holds its lock. */
export async function defineMissing(tx: Transaction, pair: Pair, { refresh, timeZone }: Schedule): Promise<string[]> {
  const added = await tx.query<{ id: string }>(
    `insert into weir.wiki_pages (workspace_id, observer_id, observed_id, id, kind, entity_id, max_tokens, refresh, time_zone)
     select $1, $2, $3, id, kind, entity_id, ${LIMITS.tokens.usual}, $5, $6
     from rows from (jsonb_to_recordset($4) as (id text, kind text, entity_id text)) with ordinality s
     where not exists (select from weir.wiki_pages where workspace_id = $1 and id = s.id)
     order by ordinality limit (select greatest(${LIMITS.pagesOfPair} - count(*), 0) from weir.wiki_pages where ${OF_PAIR})
     on conflict do nothing returning id`,
    [...pairValues(pair), JSON.stringify(await subjectsOf(tx, pair)), refresh, timeZone],
  );
  return added.map(({ id }) => id);
}
