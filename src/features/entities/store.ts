import { IN_WORKSPACE } from "../../db/by-id.js";
import type { Transaction } from "../../db/database.js";
import type { EntityKind } from "../conclusions/derive/named.js";
import { pairValues, type Pair } from "../conclusions/pair.js";
import { spellingIn } from "./names.js";

/** Writes of entities and mentions. The caller holds the pair's lock. */

/** The condition that the conclusion of a mention is current. A lookup by key, so that no plan can be quadratic. */
export const isCurrent = (mention: string): string =>
  `(select c.superseded_by is null from weir.conclusions c where c.id = ${mention}.conclusion_id and c.${IN_WORKSPACE})`;

export const OF_PAIR = "e.workspace_id = $1 and e.observer_id = $2 and e.observed_id = $3";
export const MENTIONS = "weir.entity_mentions m where m.workspace_id = $1 and m.entity_id = e.id";

export interface NewEntity {
  id: string;
  name: string;
  kind: EntityKind;
  created_at?: string;
}

export interface NewMention {
  entity_id: string;
  conclusion_id: string;
  seq: number;
  name: string;
  kind: EntityKind | null;
  guessed: boolean;
}

export async function addEntities(tx: Transaction, pair: Pair, entities: NewEntity[]): Promise<void> {
  if (entities.length === 0) return;
  await tx.query(
    `insert into weir.entities (workspace_id, observer_id, observed_id, id, name, kind, created_at)
     select $1, $2, $3, id, name, kind, coalesce(created_at, clock_timestamp())
     from jsonb_to_recordset($4) as given(id text, name text, kind text, created_at timestamptz)
     on conflict do nothing`,
    [...pairValues(pair), JSON.stringify(entities)],
  );
}

/** For conclusions that have none yet. An entity that was a thing for want of evidence takes the first kind shown. */
export async function addMentions(tx: Transaction, pair: Pair, mentions: NewMention[]): Promise<void> {
  if (mentions.length === 0) return;
  await tx.query(
    `with added as (
       insert into weir.entity_mentions (workspace_id, entity_id, conclusion_id, seq, names, kind, guessed)
       select $1, entity_id, conclusion_id, seq, array_agg(distinct name), min(kind), bool_and(guessed)
       from jsonb_to_recordset($4) as g(entity_id text, conclusion_id text, seq bigint, name text, kind text, guessed boolean)
       where (select ${OF_PAIR} from weir.entities e where e.workspace_id = $1 and e.id = g.entity_id)
       group by 2, 3, 4 returning entity_id, kind
     )
     update weir.entities e set kind = (select min(kind) from added where entity_id = e.id)
     where e.workspace_id = $1 and e.kind = 'thing' and e.id = any(array(select entity_id from added where kind <> 'thing'))`,
    [...pairValues(pair), JSON.stringify(mentions)],
  );
}

/** Gives one entity's mentions to another, and deletes it. */
export async function joinEntities(
  tx: Transaction,
  workspaceId: string,
  keptId: string,
  goneId: string,
): Promise<void> {
  const values = [workspaceId, keptId, goneId];
  await tx.query(
    `insert into weir.entity_mentions as m (workspace_id, entity_id, conclusion_id, seq, names, kind, guessed)
     select $1, $2, conclusion_id, seq, names, kind, guessed from weir.entity_mentions where workspace_id = $1 and entity_id = $3
     on conflict (workspace_id, entity_id, conclusion_id) do update
     set names = array(select distinct unnest(m.names || excluded.names)), guessed = m.guessed and excluded.guessed`,
    values,
  );
  await tx.query(
    `with gone as (delete from weir.entities where workspace_id = $1 and id = $3 returning kind)
     update weir.entities e set kind = gone.kind from gone where e.workspace_id = $1 and e.id = $2 and e.kind = 'thing'`,
    values,
  );
}

/** Deletes the entities that nothing mentions, and says whether there were any. */
export async function pruneOrphans(tx: Transaction, pair: Pair): Promise<boolean> {
  const pruned = await tx.query(
    `delete from weir.entities e where ${OF_PAIR} and (select 1 from ${MENTIONS} limit 1) is null returning 1`,
    pairValues(pair),
  );
  return pruned.length > 0;
}

/** An entity keeps its name while a current conclusion says it. Otherwise it takes the commonest of those left. */
export async function renewNames(tx: Transaction, pair: Pair): Promise<void> {
  await tx.query(
    `with renamed as materialized (
       select e.id, (select name from (select m.names, ${isCurrent("m")} as current from ${MENTIONS}) m, unnest(names) as name
                     group by name order by bool_or(current) desc, name = e.name desc, count(*) desc, name limit 1) as name
       from weir.entities e
       where ${OF_PAIR} and (select 1 from ${MENTIONS} and e.name = any(m.names) and ${isCurrent("m")} limit 1) is null
     )
     update weir.entities e set name = renamed.name from renamed
     where e.workspace_id = $1 and e.id = renamed.id and e.name <> renamed.name`,
    pairValues(pair),
  );
}

/** Takes the names that a reworded conclusion no longer holds out of its mentions. Returns its pair. */
export async function dropLostNames(tx: Transaction, workspaceId: string, id: string): Promise<Pair | undefined> {
  const own = "workspace_id = $1 and conclusion_id = $2";
  await tx.query(`delete from weir.entity_hints where ${own}`, [workspaceId, id]);
  const mentions = await tx.query<Pair & { entityId: string; names: string[]; content: string }>(
    `select c.workspace_id as "workspaceId", c.observer_id as "observerId", c.observed_id as "observedId", c.content,
            m.entity_id as "entityId", m.names
     from weir.entity_mentions m join weir.conclusions c on c.workspace_id = $1 and c.id = $2
     where m.workspace_id = $1 and m.conclusion_id = $2`,
    [workspaceId, id],
  );
  for (const { entityId, names, content } of mentions) {
    const left = names.filter((name) => spellingIn(content, name) === name);
    const mention = [workspaceId, id, entityId];
    if (left.length === 0) await tx.query(`delete from weir.entity_mentions where ${own} and entity_id = $3`, mention);
    else
      await tx.query(`update weir.entity_mentions set names = $4 where ${own} and entity_id = $3`, [...mention, left]);
  }
  return mentions[0];
}
