import { IN_WORKSPACE } from "../../db/by-id.js";
import { only, type Sql } from "../../db/database.js";
import { OF_PAIR, pairValues, type Pair } from "../conclusions/pair.js";
import { TIE_ORDER } from "../conclusions/standing.js";
import { STATED_AT, type CurrentConclusion } from "./current.js";

/** What the built-in card is made from. This runs with every batch, under the pair's lock, so it reads nothing else. */

const latest = (columns: string): string => `
  select ${columns} from weir.conclusions where ${OF_PAIR} and superseded_by is null and level = 'explicit'
  order by stated_at desc, seq desc limit $4`;

const sources = (id: string): string => `weir.conclusion_sources where conclusion_id = ${id} and ${IN_WORKSPACE}`;

// Most ties are between conclusions of one message, and those need no look at it.
const FOR_CARD = `
  select id, seq, content, derived_by as "derivedBy", ${STATED_AT} as "statedAt",
         to_char(date, 'YYYY-MM-DD ') || date_granularity as period, greatest(own.count, 1) + merged.count as support,
         case when count(*) over tied = 1 then null
              when bool_and(own.count = 1 and merged.count = 0) over tied and min(own.message) over tied = max(own.message) over tied
              then array[own.place]::float8[] else ${TIE_ORDER} end as "tieOrder"
  from (${latest("workspace_id, id, seq, content, derived_by, stated_at, date, date_granularity, created_at")}) c
  cross join lateral (select count(*), min(message_id) as message, min(seq) as place from ${sources("c.id")}) own
  cross join lateral (
    select coalesce(sum((select greatest(count(*), 1) from ${sources("d.id")})), 0)::bigint as count from weir.conclusions d
    where d.superseded_by = c.id and d.${IN_WORKSPACE} and d.superseded_as = 'duplicate') merged
  window tied as (order by stated_at desc range current row)`;

/** In no order. */
export async function readForCard(sql: Sql, pair: Pair, limit: number): Promise<CurrentConclusion[]> {
  type Row = Omit<CurrentConclusion, "reviewed" | "inScope">;
  const rows = await sql.query<Row>(FOR_CARD, [...pairValues(pair), limit]);
  return rows.map((row) => Object.assign(row, { reviewed: false, inScope: true }));
}

/** How many the pair holds, counted up to `most`, and whether all of `ids` are among the latest `recent`. */
export async function survey(
  sql: Sql,
  pair: Pair,
  ids: string[],
  { recent, most }: { recent: number; most: number },
): Promise<{ held: number; areRecent: boolean }> {
  const rows = await sql.query<{ held: number; areRecent: boolean }>(
    `select cardinality(ids) as held, ids[:$5] @> $6::text[] as "areRecent"
     from (select array(${latest("id")}) as ids offset 0) latest`,
    [...pairValues(pair), most, recent, ids],
  );
  return only(rows);
}
