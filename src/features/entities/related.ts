import type { Context } from "../../db/context.js";
import type { Sql } from "../../db/database.js";
import { OF_PAIR } from "../conclusions/pair.js";
import { conclusionWithId, CURRENT, getConclusion, readConclusions, type Conclusion } from "../conclusions/read.js";
import { queryConclusions } from "../recall/search/conclusions.js";
import type { Found } from "../recall/search/search.js";
import { newestMentions, type Neighbour } from "./read.js";

/** So many of each entity's newest conclusions are looked at. No less than the largest limit. */
const PER_ENTITY = 200;
const QUERY_LENGTH = 1000;

interface Related {
  entities: Omit<Neighbour, "shared">[];
  by_entity: Conclusion[];
  by_time: Conclusion[];
  by_meaning: Conclusion[];
  mode: Found<unknown>["mode"];
}

/** Other current conclusions of the same pair. Nothing is stored, so no link can go stale. */
export async function getRelated(context: Context, workspaceId: string, id: string, limit: number): Promise<Related> {
  const { db } = context;
  const conclusion = await getConclusion(db, workspaceId, id);
  const { observer_id, observed_id, content } = conclusion;
  const entities = await db.query<Related["entities"][number]>(
    `select e.id, e.name, e.kind from weir.entity_mentions own
     join weir.entities e on e.workspace_id = $1 and e.id = own.entity_id
     where own.workspace_id = $1 and own.conclusion_id = $2 and exists (${newestMentions("e.id")}) order by e.name collate "C", e.id`,
    [workspaceId, id],
  );
  const query = { query: Array.from(content).slice(0, QUERY_LENGTH).join(""), top_k: limit + 1 };
  const alike = await queryConclusions(context, workspaceId, { ...query, filters: { observer_id, observed_id } });
  return {
    entities,
    by_entity: await inOrder(db, workspaceId, await byEntity(db, workspaceId, id, entities, limit)),
    by_time: await inOrder(db, workspaceId, await byTime(db, workspaceId, conclusion, limit)),
    by_meaning: alike.items.filter((other) => other.id !== id).slice(0, limit),
    mode: alike.mode,
  };
}

type Ids = { id: string }[];

/** A rare entity counts for more than a hub, so that the hub's thousands cannot crowd out its few. */
function byEntity(sql: Sql, workspaceId: string, id: string, entities: Ids, limit: number): Promise<Ids> {
  return sql.query(
    `select conclusion_id as id from unnest($3::text[]) as entity(id) cross join lateral (
       select *, count(*) over () as count from (${newestMentions("entity.id")} limit ${PER_ENTITY}) newest) shared
     where conclusion_id <> $2 group by conclusion_id, seq order by sum(1.0 / count) desc, seq desc limit $4`,
    [workspaceId, id, entities.map((entity) => entity.id), limit],
  );
}

/** Stated within a day of it, nearest first. */
function byTime(sql: Sql, workspaceId: string, conclusion: Conclusion, limit: number): Promise<Ids> {
  const side = (comparison: string, direction: string): string => `(
    select id, stated_at, seq from weir.conclusions c
    where ${OF_PAIR} and ${CURRENT} and (stated_at, seq) ${comparison} (own.stated_at, own.seq)
    order by stated_at ${direction}, seq ${direction} limit $5)`;
  const seconds = "abs(extract(epoch from near.stated_at - own.stated_at))";
  return sql.query(
    `select near.id from ${conclusionWithId("$4")} own cross join lateral (${side("<", "desc")} union all ${side(">", "asc")}) near
     where ${seconds} <= 86400
     order by ${seconds}, abs(near.seq - own.seq), near.seq limit $5`,
    [workspaceId, conclusion.observer_id, conclusion.observed_id, conclusion.id, limit],
  );
}

async function inOrder(sql: Sql, workspaceId: string, rows: Ids): Promise<Conclusion[]> {
  const ids = rows.map(({ id }) => id);
  return (await readConclusions(sql, workspaceId, ids)).sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
}
