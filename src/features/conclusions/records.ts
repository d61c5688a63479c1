import { stringifyJson } from "../../core/json.js";
import type { Transaction } from "../../db/database.js";
import { fingerprint } from "./fingerprint.js";
import { lockPair } from "./pair.js";
import { ofKind, type Row } from "../transfers/rows.js";

const PAIR = "observer_id text, observed_id text";
const SAME_PAIR = "c.workspace_id = $1 and c.observer_id = g.observer_id and c.observed_id = g.observed_id";

/** The rows in $2 as `g`, in their order. */
const given = (columns: string): string => `rows from (jsonb_to_recordset($2) as (${columns})) with ordinality g`;

// One that the observer already holds, under any id, only gains the sources. One that has lost all of its is left out.
const CONCLUSIONS = `
  with given as (
    select g.*, decode(key, 'hex') as fingerprint, held.id as held_id,
           array(select m.id from jsonb_array_elements(sources) with ordinality s(source, place)
                 join weir.messages m on m.workspace_id = $1 and m.id = source ->> 'message_id' order by place) as message_ids
    from ${given(`id text, ${PAIR}, session_id text, content text, level text, key text, derived_by text, date date,
      date_granularity text, stated_at timestamptz, reviewed_as_of timestamptz, created_at timestamptz, sources jsonb`)}
    left join lateral (
      select id from weir.conclusions c where ${SAME_PAIR} and c.id = g.id
      union all select id from weir.conclusions c where ${SAME_PAIR} and c.fingerprint = decode(key, 'hex')
      limit 1) held on true
  ), added as (
    insert into weir.conclusions (workspace_id, id, observer_id, observed_id, session_id, content, level, fingerprint,
                                  derived_by, date, date_granularity, stated_at, reviewed_as_of, created_at)
    select $1, id, observer_id, observed_id, session_id, content, level, fingerprint,
           derived_by, date, date_granularity, stated_at, reviewed_as_of, created_at
    from given where held_id is null and (sources = '[]' or message_ids <> '{}') order by ordinality
    on conflict do nothing returning id
  ), sources as (
    insert into weir.conclusion_sources (workspace_id, conclusion_id, session_id, message_id)
    select $1, coalesce(g.held_id, g.id), m.session_id, m.id
    from given g cross join unnest(g.message_ids) with ordinality s(id, place)
    join weir.messages m on m.workspace_id = $1 and m.id = s.id
    where g.held_id is not null or g.id in (select id from added) order by g.ordinality, place
    on conflict do nothing
  )
  select from added`;

// Never so that a conclusion ends up behind itself.
const SUPERSESSION = `
  update weir.conclusions u set superseded_by = g.superseded_by, superseded_as = g.superseded_as
  from ${given(`id text, ${PAIR}, superseded_by text, superseded_as text`)}
  where u.workspace_id = $1 and u.id = g.id and u.superseded_as is null
    and (u.observer_id, u.observed_id) = (g.observer_id, g.observed_id)
    and (g.superseded_by is null or (
      with recursive later as (
        select id, superseded_by from weir.conclusions c where ${SAME_PAIR} and c.id = g.superseded_by
        union select c.id, c.superseded_by from later join weir.conclusions c
              on c.workspace_id = $1 and c.id = later.superseded_by)
      select bool_and(id <> g.id) from later))
  returning 1`;

// If its last message has moved, the session has other messages before it, which the summary does not cover.
const SUMMARY = `
  insert into weir.summaries as s
    (workspace_id, session_id, kind, content, token_count, message_id, position, derived_by, created_at)
  select $1, g.session_id, g.kind, g.content, g.token_count, g.message_id, g.position, g.derived_by, g.created_at
  from ${given(`session_id text, kind text, content text, token_count int, message_id text, position bigint,
    derived_by text, created_at timestamptz`)}
  join weir.messages m on m.workspace_id = $1 and m.id = g.message_id
                      and (m.session_id, m.position) = (g.session_id, g.position)
  on conflict (workspace_id, session_id, kind) do update
  set (content, token_count, message_id, position, derived_by, created_at) = (excluded.content, excluded.token_count,
       excluded.message_id, excluded.position, excluded.derived_by, excluded.created_at)
  where s.position < excluded.position returning 1`;

const CARD = `
  insert into weir.peer_cards (workspace_id, observer_id, observed_id, lines, derived_by, given_lines, updated_at)
  select $1, observer_id, observed_id, lines, derived_by, given_lines, updated_at
  from ${given(`${PAIR}, lines text[], derived_by text, given_lines int, updated_at timestamptz`)}
  on conflict do nothing returning 1`;

const DREAM = `
  insert into weir.dreams (workspace_id, observer_id, observed_id, through_seq, dreamt_at)
  select $1, observer_id, observed_id,
         coalesce((select seq from weir.conclusions c where ${SAME_PAIR} and c.id = g.through_id), 0), dreamt_at
  from ${given(`${PAIR}, through_id text, dreamt_at timestamptz`)}
  on conflict do nothing returning 1`;

/** Restores what had been derived, and says how many rows changed something. */
export async function restoreMemory(tx: Transaction, workspaceId: string, rows: Row[]): Promise<number> {
  const pairs = rows.flatMap((row) =>
    row.weir === "conclusion" || row.weir === "supersession" || row.weir === "card"
      ? `${row.observer_id} ${row.observed_id}`
      : [],
  );
  for (const pair of [...new Set(pairs)].sort()) {
    const [observerId = "", observedId = ""] = pair.split(" ");
    await lockPair(tx, { workspaceId, observerId, observedId });
  }

  let restored = 0;
  const run = async (statement: string, some: object[]): Promise<void> => {
    if (some.length > 0) restored += (await tx.query(statement, [workspaceId, stringifyJson(some)])).length;
  };
  await run(
    CONCLUSIONS,
    ofKind(rows, "conclusion").map((row) => ({ ...row, key: keyOf(row) })),
  );
  // One at a time, since each must see those before it.
  for (const row of ofKind(rows, "supersession")) await run(SUPERSESSION, [row]);
  for (const row of ofKind(rows, "summary")) await run(SUMMARY, [row]);
  await run(CARD, ofKind(rows, "card"));
  await run(DREAM, ofKind(rows, "dream"));
  return restored;
}

function keyOf({ derived_by, content, date, date_granularity: granularity }: Row<"conclusion">): string | undefined {
  return derived_by === undefined
    ? undefined
    : fingerprint(content, date && granularity ? { date, granularity } : undefined);
}
