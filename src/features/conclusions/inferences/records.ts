import { z } from "zod";
import { givenTime, id, optional, text } from "../../../http/schemas/fields.js";
import { givenRows, pairFields, record, restoreBy } from "../../records.js";
import { BY_SEQ, IN_WORKSPACE, querySection } from "../../sections.js";
import { workOfTexts } from "../../texts.js";
import { announceChange } from "../changed.js";
import { exportedConclusion, exportedSources } from "../exported.js";
import { lockPairsOf, pairIn, pairsOf } from "../pair.js";
import { noteHeld } from "../retractions/restore.js";
import { INFERRED_LEVELS, leastPremises } from "./premises.js";

/** Tells whether a premise still has the words that the inference was drawn from. */
const digestOf = (c: string): string => `left(encode(sha256(convert_to(${c}.content, 'UTF8')), 'hex'), 16)`;

const inferenceLine = z
  .object({
    id,
    ...pairFields,
    content: text,
    level: z.enum(INFERRED_LEVELS),
    derived_by: optional(text),
    stated_at: givenTime,
    created_at: givenTime,
    premises: z.array(z.object({ id, cited: z.boolean(), digest: id })),
    /** All the conclusions and messages beneath it, and their sessions. It leaves a stored file with any of them. */
    rests_on: z.array(id),
    session_ids: z.array(id),
  })
  .refine(({ premises }) => new Set(premises.map((premise) => premise.id)).size === premises.length, {
    path: ["premises"],
    error: "must not name one twice",
  })
  .refine(({ level, premises }) => premises.filter(({ cited }) => cited).length >= leastPremises(level), {
    path: ["premises"],
    error: "must cite one, or two unless the level is deductive",
  });

const GIVEN_PREMISES = "jsonb_to_recordset(g.premises) as p(id text, cited boolean, digest text)";

// Only if a client has not taken it back, and each premise is here as it was.
const RESTORE = `
  with given as (
    select g.* from ${givenRows(`id text, observer_id text, observed_id text, content text, level text, derived_by text,
      stated_at timestamptz, created_at timestamptz, premises jsonb`)}
  ), added as (
    insert into weir.conclusions (workspace_id, id, observer_id, observed_id, content, level, derived_by, stated_at, created_at)
    select $1, id, observer_id, observed_id, content, level, derived_by, stated_at, created_at from given g
    where not exists (select from weir.retractions where workspace_id = $1 and conclusion_id = g.id)
      and not exists (select from ${GIVEN_PREMISES} where not exists (
        select from weir.conclusions c
        where c.workspace_id = $1 and c.id = p.id and (c.observer_id, c.observed_id) = (g.observer_id, g.observed_id)
          and ${digestOf("c")} = p.digest and (c.superseded_by is null or c.superseded_as = 'duplicate')))
    on conflict do nothing returning id
  ), premises as (
    insert into weir.conclusion_premises (workspace_id, conclusion_id, premise_id, cited)
    select $1, g.id, p.id, p.cited from given g, ${GIVEN_PREMISES} where g.id in (select id from added)
  )
  select from added`;

export const inferenceRecord = record({
  kind: "inference",
  schema: inferenceLine,
  async restore(tx, into, rows) {
    const { workspaceId, context } = into;
    await lockPairsOf(tx, workspaceId, rows);
    await noteHeld(tx, into);
    const restored: typeof rows = [];
    // One at a time, since each may rest on those before it.
    for (const row of rows) {
      if ((await into.mask(row.content)) !== row.content) continue;
      if ((await restoreBy(tx, RESTORE, into, [row])) > 0) restored.push(row);
    }
    const texts = restored.map((row) => ({ ...row, source: pairIn(workspaceId, row) }));
    into.work.push(...workOfTexts(context, texts));
    await announceChange(tx, context, pairsOf(workspaceId, restored));
    return restored.length;
  },
  withoutTakenBack(line, { messageId, conclusionIds }) {
    const beneath = [line.id, ...line.rests_on, ...line.premises.map((premise) => premise.id)];
    return beneath.some((each) => each === messageId || conclusionIds.includes(each)) ? undefined : line;
  },
});

const premisesOf = (conclusionId: string): string =>
  `weir.conclusion_premises p where p.workspace_id = w.workspace and p.conclusion_id = ${conclusionId}`;

export const HAS_PREMISES = `exists (select from ${premisesOf("r.id")})`;

/** The conclusions `b` that the inference `r` rests on, directly or through others. */
const BENEATH = `weir.conclusions b where b.workspace_id = w.workspace and b.id = any(array(
  with recursive beneath as (
    select p.premise_id as id from ${premisesOf("r.id")}
    union select p.premise_id from beneath, ${premisesOf("beneath.id")})
  select id from beneath))`;

const ofAllBeneath = (own: string, ofSource: string): string => `array(
  select distinct unnest(array_remove(array(select ${ofSource} from ${exportedSources("b")}) || ${own}, null))
  from ${BENEATH} order by 1)`;

/** An export of one session has none, as no read that is limited to sessions has. */
export const inferenceSection = querySection({
  kind: "inference",
  counts: "weir.conclusions",
  columns: `r.id, r.observer_id, r.observed_id, r.content, r.level, r.derived_by, r.stated_at, r.created_at,
    array(select json_build_object('id', p.premise_id, 'cited', p.cited, 'digest',
                   (select ${digestOf("c")} from weir.conclusions c where c.workspace_id = w.workspace and c.id = p.premise_id))
          from ${premisesOf("r.id")} order by p.premise_id) as premises,
    ${ofAllBeneath("b.id", "s.message_id")} as rests_on, ${ofAllBeneath("b.session_id", "s.session_id")} as session_ids`,
  from: "weir.conclusions r",
  where: `${IN_WORKSPACE} and w.session is null and r.level <> 'explicit' and ${HAS_PREMISES}
    and not exists (select from ${BENEATH} and (${exportedConclusion("b")}) is not true)`,
  ...BY_SEQ,
});
