import { z } from "zod";
import type { Transaction } from "../../db/database.js";
import { givenTime, id, list, optional } from "../../http/schemas/fields.js";
import { announceChange } from "../conclusions/changed.js";
import { ENTITY_KINDS, MAX_NAME_LENGTH } from "../conclusions/derive/named.js";
import { exportedConclusion } from "../conclusions/exported.js";
import { lockPairsOf, OF_PAIR, pairsOf, pairValues, type Pair } from "../conclusions/pair.js";
import { pairFields, record } from "../records.js";
import { BY_SEQ, IN_WORKSPACE, querySection } from "../sections.js";
import { MASK } from "../speech/secrets.js";
import { Directory, readKnown } from "./directory.js";
import { queueGraph } from "./graph.js";
import { spellingIn } from "./names.js";
import { addEntities, addMentions, type NewEntity, type NewMention } from "./store.js";

/**
 * A line lists one conclusion's mentions. It gives each name as a place in the conclusion's text, in code points, so
 * a name cannot stay in a stored file that its conclusion has left.
 */
const mentionsLine = z.object({
  conclusion_id: id,
  ...pairFields,
  /** Of the text. If masking has changed that, the places mean nothing, and `weir.graph` reads it again. */
  length: z.int(),
  mentions: list(
    z.object({
      entity_id: id,
      entity_kind: z.enum(ENTITY_KINDS),
      entity_created_at: givenTime,
      start: z.int().min(0),
      length: z.int().min(1).max(MAX_NAME_LENGTH),
      kind: optional(z.enum(ENTITY_KINDS)),
      guessed: z.boolean(),
      /** The entity goes by this name. */
      main: z.boolean(),
    }),
    1,
    100,
  ),
});
type Line = z.output<typeof mentionsLine>;

export const mentionsSection = querySection({
  kind: "mentions",
  columns: `r.id as conclusion_id, r.observer_id, r.observed_id, length(r.content) as length, array(
    select json_build_object('entity_id', e.id, 'entity_kind', e.kind, 'entity_created_at', e.created_at,
             'start', strpos(r.content, said) - 1, 'length', length(said), 'kind', m.kind, 'guessed', m.guessed, 'main', said = e.name)
    from weir.entity_mentions m cross join unnest(m.names) as said
    join weir.entities e on e.workspace_id = w.workspace and e.id = m.entity_id
    where m.workspace_id = w.workspace and m.conclusion_id = r.id order by e.id, said) as mentions`,
  from: "weir.conclusions r",
  where: `${IN_WORKSPACE} and ${exportedConclusion("r")}
    and (select 1 from weir.entity_mentions m where m.workspace_id = w.workspace and m.conclusion_id = r.id limit 1) = 1`,
  ...BY_SEQ,
});

export const mentionsRecord = record({
  kind: "mentions",
  schema: mentionsLine,
  async restore(tx, { context, workspaceId, marks }, rows) {
    await lockPairsOf(tx, workspaceId, rows);
    const heldThrough = marks.conclusions;
    if (heldThrough === undefined) return 0;
    let restored = 0;
    for (const pair of pairsOf(workspaceId, rows)) {
      const own = rows.filter((row) => row.observer_id === pair.observerId && row.observed_id === pair.observedId);
      const count = await restorePair(tx, pair, own, heldThrough);
      if (count === 0) continue;
      restored += count;
      await announceChange(tx, context, [pair]);
      await queueGraph(tx, pair);
    }
    return restored;
  },
  withoutTakenBack: (line, { conclusionIds }) => (conclusionIds.includes(line.conclusion_id) ? undefined : line),
});

/**
 * Only for conclusions that this import brought, in place of what `weir.graph` has found in them meanwhile. A name
 * that the workspace knew before keeps its entity.
 */
async function restorePair(tx: Transaction, pair: Pair, lines: Line[], heldThrough: number): Promise<number> {
  const byId = new Map(lines.map((line) => [line.conclusion_id, line]));
  const brought = await tx.query<{ id: string; seq: number; content: string }>(
    `select id, seq, content from weir.conclusions where ${OF_PAIR} and id = any($4) and seq > $5 order by seq`,
    [...pairValues(pair), [...byId.keys()], heldThrough],
  );
  if (brought.length === 0) return 0;
  const known = await readKnown(tx, pair, heldThrough);
  const [held, heldIds] = [new Directory(known), new Set(known.map((entity) => entity.id))];
  const entities = new Map<string, NewEntity>();
  const mainNames: Record<string, string> = Object.create(null) as Record<string, string>;
  const mentions: NewMention[] = [];
  for (const { id: conclusion_id, seq, content } of brought) {
    const line = byId.get(conclusion_id);
    const points = Array.from(content);
    if (line?.length !== points.length) continue;
    for (const { entity_id: givenId, start, length, kind = null, guessed, main, ...of } of line.mentions) {
      const name = points.slice(start, start + length).join("");
      if (spellingIn(content.replaceAll(MASK, "\0"), name) !== name) continue;
      const heldId = heldIds.has(givenId) ? givenId : held.exactly({ name, kind: of.entity_kind })?.id;
      mentions.push({ entity_id: heldId ?? givenId, conclusion_id, seq, name, kind, guessed });
      if (heldId !== undefined) continue;
      entities.set(givenId, { id: givenId, name, kind: of.entity_kind, created_at: of.entity_created_at });
      if (main) mainNames[givenId] = name;
    }
  }
  const ids = [...new Set(mentions.map(({ conclusion_id }) => conclusion_id))];
  await tx.query("delete from weir.entity_mentions where workspace_id = $1 and conclusion_id = any($2)", [
    pair.workspaceId,
    ids,
  ]);
  await addEntities(tx, pair, [...entities.values()]);
  await tx.query(`update weir.entities set name = $4::jsonb ->> id where ${OF_PAIR} and id = any($5)`, [
    ...pairValues(pair),
    JSON.stringify(mainNames),
    Object.keys(mainNames),
  ]);
  await addMentions(tx, pair, mentions);
  return ids.length;
}
