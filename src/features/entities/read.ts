import { WeirError } from "../../core/errors.js";
import { only, type Sql } from "../../db/database.js";
import type { Page, PageRequest } from "../../db/page.js";
import { requirePeers } from "../chat/peers.js";
import type { EntityKind } from "../conclusions/derive/named.js";
import { pairValues, type Pair } from "../conclusions/pair.js";
import { readConclusions, type Conclusion } from "../conclusions/read.js";
import { fold, keyOf } from "./names.js";
import { isCurrent, MENTIONS, OF_PAIR } from "./store.js";

/** Reads count only current conclusions, and show no entity without one. */

export interface Entity {
  id: string;
  observer_id: string;
  observed_id: string;
  name: string;
  kind: EntityKind;
  aliases: string[];
  mentions: number;
}

export interface Neighbour extends Pick<Entity, "id" | "name" | "kind"> {
  shared: number;
}

export const MAX_NEIGHBOURS = 20;
/** Neighbours come from this many of an entity's newest conclusions. */
export const FAN_OUT = 1000;

/** The newest current mentions of the entity whose id this expression gives. */
export const newestMentions = (entityId: string): string =>
  `select m.conclusion_id, m.seq from weir.entity_mentions m
   where m.workspace_id = $1 and m.entity_id = ${entityId} and ${isCurrent("m")} order by m.seq desc`;

/** The most mentioned first. `condition` is on `e`, and `values` begin with the workspace. */
async function readEntities(sql: Sql, condition: string, values: unknown[]): Promise<Entity[]> {
  const rows = await sql.query<Omit<Entity, "aliases"> & { spellings: string[][] }>(
    `select e.id, e.observer_id, e.observed_id, e.name, e.kind, said.* from weir.entities e cross join lateral (
       select sum(count)::int as mentions, json_agg(names order by count desc, names) as spellings
       from (select m.names, count(*) from ${MENTIONS} and ${isCurrent("m")} group by 1) counted) said
     where ${condition} and said.mentions > 0 order by said.mentions desc, e.name collate "C", e.id`,
    values,
  );
  return rows.map(({ spellings, ...entity }) => {
    const seen = new Set([entity.name.toLowerCase()]);
    const aliases = spellings.flat().filter((name) => !seen.has(name.toLowerCase()) && seen.add(name.toLowerCase()));
    return { ...entity, aliases };
  });
}

export async function listEntities(
  sql: Sql,
  pair: Pair,
  { page, size, query = "" }: PageRequest & { query?: string },
): Promise<Page<Entity>> {
  await requirePeers(sql, pair.workspaceId, [pair.observerId, pair.observedId]);
  const sought = keyOf(query);
  const all = await readEntities(sql, OF_PAIR, pairValues(pair));
  const found = all.filter(({ name, aliases }) => [name, ...aliases].some((held) => fold(held).includes(sought)));
  return pageOf(found.slice((page - 1) * size, page * size), found.length, { page, size });
}

function pageOf<Item>(items: Item[], total: number, { page, size }: PageRequest): Page<Item> {
  return { items, total, page, size, pages: Math.ceil(total / size) };
}

export async function requireEntity(sql: Sql, workspaceId: string, id: string): Promise<Entity> {
  const [entity] = await readEntities(sql, "e.workspace_id = $1 and e.id = $2", [workspaceId, id]);
  if (!entity) throw new WeirError("not_found", `Entity ${id} does not exist in workspace ${workspaceId}`);
  return entity;
}

export async function getEntity(
  sql: Sql,
  workspaceId: string,
  id: string,
  request: PageRequest,
): Promise<Entity & { conclusions: Page<Conclusion>; neighbours: Neighbour[] }> {
  const entity = await requireEntity(sql, workspaceId, id);
  const { ids } = only(
    await sql.query<{ ids: string[] }>(
      `select array(select conclusion_id from (${newestMentions("$2")} limit $3 offset $4) page) as ids`,
      [workspaceId, id, request.size, (request.page - 1) * request.size],
    ),
  );
  const conclusions = (await readConclusions(sql, workspaceId, ids)).reverse();
  const neighbours = await readNeighbours(sql, workspaceId, id);
  return { ...entity, conclusions: pageOf(conclusions, entity.mentions, request), neighbours };
}

/** The entities that are mentioned together with this one, most often first. */
export function readNeighbours(sql: Sql, workspaceId: string, id: string): Promise<Neighbour[]> {
  return sql.query(
    `select e.id, e.name, e.kind, near.shared from (
       select other.entity_id, count(*) as shared, max(own.seq) as latest from (${newestMentions("$2")} limit ${FAN_OUT}) own
       cross join lateral (select entity_id from weir.entity_mentions
                           where workspace_id = $1 and conclusion_id = own.conclusion_id offset 0) other
       where other.entity_id <> $2 group by 1 order by 2 desc, 3 desc, 1 limit ${MAX_NEIGHBOURS}) near
     join weir.entities e on e.workspace_id = $1 and e.id = near.entity_id
     order by near.shared desc, near.latest desc, e.id`,
    [workspaceId, id],
  );
}
