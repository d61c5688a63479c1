import { z } from "zod";
import { stringifyJson } from "../../../core/json.js";
import type { Transaction } from "../../../db/database.js";
import { appendEvents } from "../../../events/log.js";
import { givenTime, id, optional } from "../../../http/schemas/fields.js";
import { lockSessions } from "../../chat/erase.js";
import type { Retracted } from "../../feature.js";
import { givenRows, pairFields, type Restoring } from "../../records.js";
import { restartDeriving } from "../../taking-back.js";
import { lockPairsOf, OF_PAIR, pairsOf, pairValues, peerIdsOf, type Pair } from "../pair.js";
import { dropUnsupported, reconsider } from "../standing.js";
import { hashedTerms, hasMostOf } from "./terms.js";

/** An import brings a retraction that was made elsewhere, perhaps of a conclusion that an older file has brought here. */

export const retractionLine = z.object({
  id,
  ...pairFields,
  session_id: optional(id),
  corrected_by: optional(id),
  sources: z.array(z.object({ session_id: id, message_id: id })),
  terms: z.array(id),
  own_terms: z.array(id),
  /** The other conclusions of its messages, which stay however alike they are. */
  kept_ids: optional(z.array(id)),
  retracted_at: givenTime,
});
type Line = z.output<typeof retractionLine>;

// Of two words on one conclusion, the later counts.
const STORE = `
  insert into weir.retractions as r
    (workspace_id, conclusion_id, observer_id, observed_id, session_id, corrected_by, sources, terms, own_terms, retracted_at)
  select distinct on (id) $1, id, observer_id, observed_id, session_id, corrected_by, sources, terms, own_terms, least(retracted_at, now())
  from ${givenRows(`id text, observer_id text, observed_id text, session_id text, corrected_by text, sources jsonb,
    terms text[], own_terms text[], retracted_at timestamptz`)}
  order by id, ordinality
  on conflict (workspace_id, conclusion_id) do update
  set (corrected_by, retracted_at) = (excluded.corrected_by, excluded.retracted_at)
  where r.retracted_at < excluded.retracted_at returning conclusion_id as id`;

/** A conclusion that a retraction may be about. */
interface Held {
  id: string;
  seq: number;
  content: string;
  sessionId: string | null;
  supersededBy: string | null;
  isDuplicate: boolean;
  /** Its sources from before the retraction. */
  earlier: { id: string; sessionId: string; position: number }[];
  saidAgain: boolean;
}

const EARLIER = "(m.id = any($5) or m.accepted_at <= $6)";
const HELD = `
  select c.id, c.seq, c.content, c.session_id as "sessionId", c.superseded_by as "supersededBy",
         coalesce(c.superseded_by = $4 and c.superseded_as = 'duplicate', false) as "isDuplicate", said.*
  from weir.conclusions c cross join lateral (
    select coalesce(json_agg(json_build_object('id', m.id, 'sessionId', m.session_id, 'position', m.position))
                    filter (where ${EARLIER}), '[]') as earlier,
           coalesce(bool_or(not ${EARLIER}), false) as "saidAgain"
    from weir.conclusion_sources s join weir.messages m on m.workspace_id = $1 and m.id = s.message_id
    where s.workspace_id = $1 and s.conclusion_id = c.id) said
  where ${OF_PAIR} and c.id = any($4::text || array(
    select id from weir.conclusions where workspace_id = $1 and superseded_by = $4 and superseded_as = 'duplicate'
    union select conclusion_id from weir.conclusion_sources
          where workspace_id = $1 and session_id = any($7) and message_id = any($5)))`;

/** Call it before an import adds conclusions, so that those from before it can be told from its own. */
export async function noteHeld(tx: Transaction, { workspaceId, marks }: Restoring): Promise<void> {
  if (marks.conclusions !== undefined) return;
  const [last] = await tx.query<{ seq: number }>(
    "select seq from weir.conclusions where workspace_id = $1 order by seq desc limit 1",
    [workspaceId],
  );
  marks.conclusions = last?.seq ?? 0;
}

export async function restoreRetractions(tx: Transaction, into: Restoring, lines: Line[]): Promise<number> {
  const { workspaceId } = into;
  await lockPairsOf(tx, workspaceId, lines);
  const stored = await tx.query<{ id: string }>(STORE, [workspaceId, stringifyJson(lines)]);
  const news = stored.flatMap((row) => lines.find((line) => line.id === row.id) ?? []);
  for (const pair of pairsOf(workspaceId, news)) {
    const taken: Held[] = [];
    for (const line of news) {
      if (line.observer_id === pair.observerId && line.observed_id === pair.observedId)
        taken.push(...(await takeBack(tx, into, pair, line)));
    }
    if (taken.length > 0) await announce(tx, into, pair, taken);
  }
  return stored.length;
}

/** Returns the conclusions whose words may be in what this workspace has made of them. */
async function takeBack(tx: Transaction, { marks }: Restoring, pair: Pair, line: Line): Promise<Held[]> {
  const taken: Held[] = [];
  for (const held of await findHeld(tx, pair, line)) {
    if (held.id === line.id && line.corrected_by !== undefined) {
      const isSettled = held.supersededBy !== null || held.saidAgain;
      if (!isSettled && !(await supersede(tx, pair, held.id, line.corrected_by))) await remove(tx, pair, held);
      // Otherwise it came with this file, whose summaries and cards were made with the correction known.
      if (!isSettled || held.seq <= (marks.conclusions ?? Infinity)) taken.push(held);
    } else if (held.earlier.length > 0 || !held.saidAgain) {
      await remove(tx, pair, held);
      taken.push(held);
    }
  }
  return taken;
}

/** The conclusion itself, its duplicates, and what its messages gave here under another id or in other words. */
async function findHeld(tx: Transaction, pair: Pair, line: Line): Promise<Held[]> {
  const rows = await tx.query<Held>(HELD, [
    ...pairValues(pair),
    line.id,
    line.sources.map(({ message_id }) => message_id),
    line.retracted_at,
    line.sources.map(({ session_id }) => session_id),
  ]);
  const saysIt = ({ content }: Held): boolean => hasMostOf(hashedTerms(content, pair.observedId), line.own_terms);
  return rows.filter(
    (held) => held.id === line.id || (!line.kept_ids?.includes(held.id) && (held.isDuplicate || saysIt(held))),
  );
}

/** False unless the correction is here and current, so that no conclusion ends up behind itself. */
async function supersede(tx: Transaction, pair: Pair, oldId: string, correctionId: string): Promise<boolean> {
  const changed = await tx.query(
    `update weir.conclusions set superseded_by = $5, superseded_as = 'outdated', reviewed_as_of = null
     where ${OF_PAIR} and (id = $4 or superseded_by = $4) and $4 <> $5
       and exists (select from weir.conclusions where ${OF_PAIR} and id = $5 and superseded_by is null) returning 1`,
    [...pairValues(pair), oldId, correctionId],
  );
  return changed.length > 0;
}

/** One that has been said again since stays, on those messages alone. */
async function remove(tx: Transaction, pair: Pair, held: Held): Promise<void> {
  const { workspaceId } = pair;
  await tx.query(
    "delete from weir.conclusion_sources where workspace_id = $1 and conclusion_id = $2 and message_id = any($3)",
    [workspaceId, held.id, held.earlier.map((message) => message.id)],
  );
  if (!held.saidAgain) {
    // What it outdated stays outdated if it has a successor of its own.
    await tx.query(
      `update weir.conclusions o set superseded_by = c.superseded_by from weir.conclusions c
       where c.workspace_id = $1 and c.id = $2 and o.workspace_id = $1 and o.superseded_by = $2 and o.id <> c.superseded_by`,
      [workspaceId, held.id],
    );
    const about = { workspaceId, sessionId: held.sessionId, peerIds: peerIdsOf(pair) };
    await appendEvents(tx, [{ type: "forgotten", ...about, data: { kind: "conclusion", id: held.id } }]);
  }
  await dropUnsupported(tx, workspaceId, [held.id]);
  await reconsider(tx, workspaceId, held.supersededBy === null ? [] : [held.supersededBy]);
}

async function announce(tx: Transaction, { context }: Restoring, pair: Pair, taken: Held[]): Promise<void> {
  const { workspaceId } = pair;
  const first = new Map<string, number>();
  for (const { sessionId, position } of taken.flatMap(({ earlier }) => earlier))
    first.set(sessionId, Math.min(position, first.get(sessionId) ?? position));
  const sessions = [...first].map(([sessionId, firstPosition]) => ({ sessionId, firstPosition }));
  const retracted: Retracted = { ...pair, ids: taken.map((held) => held.id), sessions };
  await lockSessions(tx, workspaceId, [...first.keys()]);
  for (const { sessionId } of sessions) await restartDeriving(tx, context, { workspaceId, sessionId });
  for (const feature of context.features) {
    await feature.conclusionsDeleted?.(tx, context, pair);
    await feature.conclusionRetracted?.(tx, context, retracted);
  }
}
