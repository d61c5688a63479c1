import { z } from "zod";
import { stringifyJson } from "../../core/json.js";
import { parseTime } from "../../core/time.js";
import { givenTime, id, optional, text } from "../../http/schemas/fields.js";
import { restoreWork, workSection } from "../chat/work-records.js";
import { workOfTexts } from "../texts.js";
import { givenRows, pairFields, record, restoreBy, withoutSources } from "../records.js";
import { BY_SEQ, IN_WORKSPACE, querySection } from "../sections.js";
import { announceChange } from "./changed.js";
import { GRANULARITIES } from "./dates/periods.js";
import { exportedConclusion, exportedSources } from "./exported.js";
import { fingerprint } from "./fingerprint.js";
import { dismissalRecord, dismissalSection } from "./inferences/dismissals.js";
import { HAS_PREMISES, inferenceRecord, inferenceSection } from "./inferences/records.js";
import { lockPairsOf, pairIn, pairsOf } from "./pair.js";
import { LEVELS } from "./read.js";
import { datedOf, restorable } from "./restorable.js";
import { noteHeld } from "./retractions/restore.js";
import { retractionRecord, retractionSection } from "./retractions/table.js";
import { REPRESENTATION, representationItem } from "./work.js";

export const PAIR_COLUMNS = "observer_id text, observed_id text";
export const SAME_PAIR = "c.workspace_id = $1 and c.observer_id = g.observer_id and c.observed_id = g.observed_id";

// One that the observer already holds, under any id, only gains the sources. One that has lost all of its own, or
// that a client has taken back and no later message says, is left out.
const RESTORE_CONCLUSIONS = `
  with given as (
    select g.*, decode(key, 'hex') as fingerprint, held.id as held_id,
           array(select m.id from jsonb_array_elements(sources) with ordinality s(source, place)
                 join weir.messages m on m.workspace_id = $1 and m.id = source ->> 'message_id'
                 where not exists (select from weir.retractions r where r.workspace_id = $1 and r.conclusion_id = g.id
                                     and (m.accepted_at <= r.retracted_at or r.sources @> jsonb_build_array(source)))
                 order by place) as message_ids
    from ${givenRows(`id text, ${PAIR_COLUMNS}, session_id text, content text, level text, key text, derived_by text, date date,
      date_granularity text, stated_at timestamptz, reviewed_as_of timestamptz, considered boolean,
      created_at timestamptz, sources jsonb`)}
    left join lateral (
      select id from weir.conclusions c where ${SAME_PAIR} and c.id = g.id
      union all select id from weir.conclusions c where ${SAME_PAIR} and c.fingerprint = decode(key, 'hex')
      limit 1) held on true
  ), added as (
    insert into weir.conclusions (workspace_id, id, observer_id, observed_id, session_id, content, level, fingerprint,
                                  derived_by, date, date_granularity, stated_at, reviewed_as_of, considered, created_at)
    select $1, id, observer_id, observed_id, session_id, content, level, fingerprint,
           derived_by, date, date_granularity, stated_at, reviewed_as_of, considered is true, created_at
    from given where held_id is null and (message_ids <> '{}' or sources = '[]'
      and not exists (select from weir.retractions where workspace_id = $1 and conclusion_id = given.id))
    order by ordinality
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
const RESTORE_SUPERSESSION = `
  update weir.conclusions u set superseded_by = g.superseded_by, superseded_as = g.superseded_as
  from ${givenRows(`id text, ${PAIR_COLUMNS}, superseded_by text, superseded_as text`)}
  where u.workspace_id = $1 and u.id = g.id and u.superseded_as is null
    and (u.observer_id, u.observed_id) = (g.observer_id, g.observed_id)
    and (g.superseded_by is null or (
      with recursive later as (
        select id, superseded_by from weir.conclusions c where ${SAME_PAIR} and c.id = g.superseded_by
        union select c.id, c.superseded_by from later join weir.conclusions c
              on c.workspace_id = $1 and c.id = later.superseded_by)
      select bool_and(id <> g.id) from later))
  returning 1`;

const conclusionLine = z
  .object({
    id,
    ...pairFields,
    session_id: optional(id),
    content: text,
    level: z.enum(LEVELS),
    derived_by: optional(text),
    date: optional(z.string().refine((date) => date.length === 10 && parseTime(date), "must be a date")),
    date_granularity: optional(z.enum(GRANULARITIES)),
    stated_at: givenTime,
    reviewed_as_of: optional(givenTime),
    considered: optional(z.boolean()),
    created_at: givenTime,
    sources: z.array(z.object({ session_id: id, message_id: id })),
  })
  .refine((given) => !given.date === !given.date_granularity, { path: ["date"], error: "needs date_granularity" });

function keyOf(line: z.output<typeof conclusionLine>): string | undefined {
  return line.derived_by === undefined ? undefined : fingerprint(line.content, datedOf(line));
}

export const records = [
  record({
    kind: "conclusion",
    schema: conclusionLine,
    async restore(tx, into, rows) {
      await lockPairsOf(tx, into.workspaceId, rows);
      await noteHeld(tx, into);
      const kept = await restorable(tx, into, rows);
      const texts = kept.map((row) => ({ ...row, source: pairIn(into.workspaceId, row) }));
      into.work.push(...workOfTexts(into.context, texts));
      const keyed = kept.map((row) => ({ ...row, key: keyOf(row) }));
      const restored = await restoreBy(tx, RESTORE_CONCLUSIONS, into, keyed);
      if (restored > 0) await announceChange(tx, into.context, pairsOf(into.workspaceId, rows));
      return restored;
    },
    withoutSession(line, sessionId) {
      const left = withoutSources(line, (source) => source.session_id === sessionId);
      return left && { ...left, session_id: left.sources[0]?.session_id };
    },
    withoutTakenBack(line, { messageId, conclusionIds }) {
      if (conclusionIds.includes(line.id)) return undefined;
      return line.sources.length === 0 ? line : withoutSources(line, (source) => source.message_id === messageId);
    },
  }),
  inferenceRecord,
  record({
    kind: "supersession",
    schema: z.object({
      id,
      ...pairFields,
      superseded_by: optional(id),
      superseded_as: z.enum(["duplicate", "outdated"]),
    }),
    async restore(tx, into, rows) {
      await lockPairsOf(tx, into.workspaceId, rows);
      let restored = 0;
      // One at a time, since each must see those before it.
      for (const row of rows) restored += await restoreBy(tx, RESTORE_SUPERSESSION, into, [row]);
      if (restored > 0) await announceChange(tx, into.context, pairsOf(into.workspaceId, rows));
      return restored;
    },
  }),
  retractionRecord,
  dismissalRecord,
  record({
    kind: "pending_representation",
    when: "last",
    schema: z.object({ session_id: id, ...pairFields, message_id: id, instructions: optional(text) }),
    async restore(tx, into, rows) {
      const { workspaceId } = into;
      const underived = await tx.query<{ place: number }>(
        `select g.ordinality - 1 as place from ${givenRows("session_id text, message_id text, observer_id text")}
         where not exists (
           select from weir.conclusion_sources s join weir.conclusions c on c.workspace_id = $1 and c.id = s.conclusion_id
           where s.workspace_id = $1 and s.session_id = g.session_id and s.message_id = g.message_id
             and c.observer_id = g.observer_id)
         order by 1`,
        [workspaceId, stringifyJson(rows)],
      );
      const work = underived
        .flatMap(({ place }) => rows[place] ?? [])
        .map(({ session_id: sessionId, observer_id, observed_id, message_id, instructions }) => ({
          item: representationItem({ workspaceId, sessionId }, observer_id, observed_id, { message_id, instructions }),
          messageId: message_id,
        }));
      return restoreWork(tx, into, work);
    },
  }),
];

export const sections = [
  workSection("pending_representation", REPRESENTATION, ({ sessionId, observerId, observedId, payload }) => ({
    session_id: sessionId,
    observer_id: observerId,
    observed_id: observedId,
    message_id: payload.message_id ?? null,
    instructions: payload.instructions ?? null,
  })),
  querySection({
    kind: "conclusion",
    counts: "weir.conclusions",
    columns: `r.id, r.observer_id, r.observed_id, coalesce(w.session, r.session_id) as session_id, r.content, r.level,
      r.derived_by, r.date, r.date_granularity, r.stated_at, r.reviewed_as_of, nullif(r.considered, false) as considered, r.created_at,
      array(select json_build_object('session_id', s.session_id, 'message_id', s.message_id)
            from ${exportedSources("r")} order by s.seq) as sources`,
    from: "weir.conclusions r",
    where: `${IN_WORKSPACE} and not ${HAS_PREMISES} and ${exportedConclusion("r")}`,
    ...BY_SEQ,
  }),
  inferenceSection,
  querySection({
    kind: "supersession",
    columns: "r.id, r.observer_id, r.observed_id, r.superseded_by, r.superseded_as",
    from: "weir.conclusions r",
    where: `${IN_WORKSPACE} and r.superseded_as is not null and ${exportedConclusion("r")}`,
    ...BY_SEQ,
  }),
  retractionSection,
  dismissalSection,
];
