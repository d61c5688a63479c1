import type { Transaction } from "../../db/database.js";
import { MERGED, SOURCES } from "./read.js";

/** When each conclusion was last said, and what follows from that. It is worked out again whenever sources change. */

const microseconds = (time: string): string => `extract(epoch from ${time}) * 1000000`;

/** Orders conclusions `c` with the same stated_at: by when their last sources were accepted, and then as written. */
export const TIE_ORDER = `coalesce(
  (select array[${microseconds("m.accepted_at")}, m.position, said.seq]::float8[]
   from (select s.message_id, s.seq from ${SOURCES}) said
   cross join lateral (select * from weir.messages where id = said.message_id and workspace_id || '' = c.workspace_id offset 0) m
   order by m.created_at desc, 1 desc limit 1),
  array[${microseconds("c.created_at")}, 0, c.seq]::float8[])`;

/** One that a client created counts as said when it was created. */
const ownTime = (c: string): string => `coalesce(
  (select max((select created_at from weir.messages where id = s.message_id and workspace_id = $1))
   from weir.conclusion_sources s where s.workspace_id = $1 and s.conclusion_id = ${c}.id),
  least(${c}.stated_at, ${c}.created_at))`;

const RETIME = `
  with timed as (
    select c.id, greatest(${ownTime("c")}, (select max(${ownTime("d")}) from ${MERGED})) as stated_at
    from weir.conclusions c where c.workspace_id = $1 and c.id = any($2::text[] || array(
      select superseded_by from weir.conclusions where workspace_id = $1 and id = any($2) and superseded_as = 'duplicate'))
  ), changed as (
    update weir.conclusions c set stated_at = timed.stated_at from timed
    where c.workspace_id = $1 and c.id = timed.id and c.stated_at <> timed.stated_at
  )
  select id from timed`;

const orderOf = (id: string): string => `(
  select (${microseconds("c.stated_at")})::float8 || ${TIE_ORDER} from weir.conclusions c where c.workspace_id = $1 and c.id = ${id})`;

/** For a conclusion `o`: a client's correction of it, unless a message that was accepted later has said it again. */
const CORRECTION = `
  select r.corrected_by from weir.retractions r
  where r.workspace_id = $1 and r.conclusion_id = o.id
    and exists (select from weir.conclusions where workspace_id = $1 and id = r.corrected_by)
    and not exists (
      select from weir.conclusion_sources s
      where s.workspace_id = $1
        and s.conclusion_id = any(o.id || array(
          select id from weir.conclusions where workspace_id = $1 and superseded_by = o.id and superseded_as = 'duplicate'))
        and (select accepted_at from weir.messages where id = s.message_id and workspace_id = $1) > r.retracted_at)`;

const CORRECT_AGAIN = `
  with corrected as (
    update weir.conclusions o set superseded_by = (${CORRECTION}), superseded_as = 'outdated'
    where o.workspace_id = $1 and o.id = any($2) and o.superseded_by is null and exists (${CORRECTION})
    returning id, superseded_by
  )
  update weir.conclusions c set superseded_by = null from corrected
  where c.workspace_id = $1 and c.id = corrected.superseded_by and c.superseded_by = corrected.id`;

const REVIVE = `
  update weir.conclusions o set superseded_by = null
  where o.workspace_id = $1 and o.id = any(array(
          select id from weir.conclusions where workspace_id = $1 and id = any($2) and superseded_by is not null
          union select id from weir.conclusions where workspace_id = $1 and superseded_by = any($2)))
    and o.superseded_as = 'outdated' and ${orderOf("o.id")} > ${orderOf("o.superseded_by")} and not exists (${CORRECTION})`;

/** For conclusions that have gained or lost sources. An outdated one that is now the later of the two is current again. */
export async function reconsider(tx: Transaction, workspaceId: string, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  const timed = await tx.query<{ id: string }>(RETIME, [workspaceId, ids]);
  const values = [workspaceId, timed.map(({ id }) => id)];
  await tx.query(CORRECT_AGAIN, values);
  await tx.query(REVIVE, values);
}

/** For conclusions that have lost sources. Deletes those that have none left, and returns their ids. */
export async function dropUnsupported(tx: Transaction, workspaceId: string, ids: string[]): Promise<string[]> {
  if (ids.length === 0) return [];
  const sources = "weir.conclusion_sources s where s.workspace_id = $1 and s.conclusion_id = c.id";
  const dropped = await tx.query<{ id: string; keeper: string | null }>(
    `delete from weir.conclusions c where workspace_id = $1 and id = any($2) and not exists (select from ${sources})
     returning id, case when superseded_as = 'duplicate' then superseded_by end as keeper`,
    [workspaceId, ids],
  );
  await tx.query(
    `update weir.conclusions c set session_id = (select s.session_id from ${sources} order by s.seq limit 1)
     where workspace_id = $1 and id = any($2) and not exists (select from ${sources} and s.session_id = c.session_id)`,
    [workspaceId, ids],
  );
  await reconsider(tx, workspaceId, [...ids, ...dropped.flatMap(({ keeper }) => keeper ?? [])]);
  return dropped.map(({ id }) => id);
}
