import { nanoid } from "nanoid";
import { WeirError } from "../../../core/errors.js";
import type { Context } from "../../../db/context.js";
import type { Sql, Transaction } from "../../../db/database.js";
import { appendEvents } from "../../../events/log.js";
import { lockSessions } from "../../chat/erase.js";
import { requirePeers } from "../../chat/peers.js";
import { requireSessions } from "../../chat/session-row.js";
import type { Retracted } from "../../feature.js";
import { restartDeriving } from "../../taking-back.js";
import { checkLength } from "../edits.js";
import { noteDismissal } from "../inferences/dismissals.js";
import { lockPair, pairIn, peerIdsOf } from "../pair.js";
import { getConclusion, type Conclusion } from "../read.js";
import { reconsider } from "../standing.js";
import { hashedTerms, ownTermsOf } from "./terms.js";

/** A client deletes or corrects a conclusion. Its merged duplicates go with it, or the fact would be back in other words. */

/** The condition on the conclusions that the one in $2 stands for: itself, its duplicates, and those that it corrected. */
const STANDS_FOR = `workspace_id = $1 and (id = $2 or superseded_by = $2 and (superseded_as = 'duplicate'
  or id in (select conclusion_id from weir.retractions where workspace_id = $1 and corrected_by = $2)))`;

/** Enough of a conclusion's messages to tell which of its words were really said. */
const READ_SOURCES = 5;

export function deleteConclusion(context: Context, workspaceId: string, id: string): Promise<void> {
  return context.db.transaction(async (tx) => {
    const conclusion = await lockConclusion(tx, workspaceId, id);
    const retracted = await noteRetraction(tx, workspaceId, conclusion, null);
    const isInference = await noteDismissal(tx, workspaceId, conclusion);
    // What it outdated stays outdated if it has a successor of its own.
    await tx.query(
      `update weir.conclusions set superseded_by = $3
       where workspace_id = $1 and superseded_by = $2 and id <> $3 and id <> all($4)`,
      [workspaceId, id, conclusion.superseded_by, retracted.ids],
    );
    await tx.query("delete from weir.conclusions where workspace_id = $1 and id = any($2)", [
      workspaceId,
      retracted.ids,
    ]);
    await reconsider(tx, workspaceId, conclusion.superseded_by === null ? [] : [conclusion.superseded_by]);
    await announce(tx, context, retracted, isInference ? "inferences" : undefined);
    const about = { workspaceId, sessionId: conclusion.session_id, peerIds: peerIdsOf(retracted) };
    await appendEvents(tx, [{ type: "forgotten", ...about, data: { kind: "conclusion", id } }]);
  });
}

/** Stores the correction as a client's conclusion that supersedes the old one, and returns it. */
export async function correctConclusion(
  context: Context,
  workspaceId: string,
  id: string,
  content: string,
): Promise<Conclusion> {
  await checkLength(content);
  return context.db.transaction(async (tx) => {
    const old = await lockConclusion(tx, workspaceId, id);
    if (old.superseded_by !== null) return repeatedCorrection(tx, workspaceId, old.superseded_by, content);
    if (old.content === content) return old;
    await requirePeers(tx, workspaceId, [old.observer_id, old.observed_id]);
    if (old.session_id !== null) await requireSessions(tx, workspaceId, [old.session_id]);
    const correctionId = nanoid();
    const retracted = await noteRetraction(tx, workspaceId, old, correctionId);
    await noteDismissal(tx, workspaceId, old);
    await tx.query(
      `insert into weir.conclusions (workspace_id, id, content, observer_id, observed_id, session_id, level, stated_at, created_at)
       select $1, $3, $4, observer_id, observed_id, session_id, 'explicit', greatest(stated_at, statement_timestamp()), statement_timestamp()
       from weir.conclusions where workspace_id = $1 and id = $2`,
      [workspaceId, id, correctionId, content],
    );
    await tx.query(
      `update weir.conclusions set superseded_by = $3, superseded_as = 'outdated', reviewed_as_of = null
       where workspace_id = $1 and (id = $2 or superseded_by = $2)`,
      [workspaceId, id, correctionId],
    );
    await announce(tx, context, retracted);
    return getConclusion(tx, workspaceId, correctionId);
  });
}

/** A client that lost the reply may ask again. */
async function repeatedCorrection(
  sql: Sql,
  workspaceId: string,
  successorId: string,
  content: string,
): Promise<Conclusion> {
  const successor = await getConclusion(sql, workspaceId, successorId);
  if (successor.derived_by === null && successor.content === content) return successor;
  throw new WeirError("conflict", `This conclusion has been superseded by ${successorId}: correct that one`);
}

/** Locks its sessions and its pair, in the order that erasures do, and returns it as it then is. */
async function lockConclusion(tx: Transaction, workspaceId: string, id: string): Promise<Conclusion> {
  const pair = pairIn(workspaceId, await getConclusion(tx, workspaceId, id));
  await lockSessions(
    tx,
    workspaceId,
    (await sessionsOf(tx, workspaceId, id)).map(({ sessionId }) => sessionId),
  );
  await lockPair(tx, pair);
  return getConclusion(tx, workspaceId, id);
}

function sessionsOf(sql: Sql, workspaceId: string, id: string): Promise<Retracted["sessions"]> {
  return sql.query(
    `select s.session_id as "sessionId", min(m.position) as "firstPosition"
     from weir.conclusion_sources s join weir.messages m on m.workspace_id = $1 and m.id = s.message_id
     where s.workspace_id = $1 and s.conclusion_id = any(array(select id from weir.conclusions where ${STANDS_FOR}))
     group by 1 order by 1`,
    [workspaceId, id],
  );
}

async function noteRetraction(
  tx: Transaction,
  workspaceId: string,
  conclusion: Conclusion,
  correctedBy: string | null,
): Promise<Retracted> {
  const { id, observer_id, observed_id } = conclusion;
  const sessions = await sessionsOf(tx, workspaceId, id);
  const own = "weir.conclusion_sources s where s.workspace_id = $1 and s.conclusion_id = c.id";
  const rows = await tx.query<{
    id: string;
    content: string;
    sources: object[];
    siblings: string[];
    messages: string[];
  }>(
    `with taken as (select id, content, session_id, observer_id from weir.conclusions where ${STANDS_FOR})
     select id, content, session_id,
       array(select json_build_object('session_id', s.session_id, 'message_id', s.message_id) from ${own} order by s.seq) as sources,
       array(select m.content from (select s.message_id from ${own} order by s.seq limit ${READ_SOURCES}) s
             join weir.messages m on m.workspace_id = $1 and m.id = s.message_id) as messages,
       array(select o.content from (select s.session_id, s.message_id from ${own}) s
             join weir.conclusion_sources t on t.workspace_id = $1 and t.session_id = s.session_id and t.message_id = s.message_id
             join weir.conclusions o on o.workspace_id = $1 and o.id = t.conclusion_id
             where o.observer_id = c.observer_id and o.id not in (select id from taken) limit 200) as siblings
     from taken c order by id = $2 desc`,
    [workspaceId, id],
  );
  // One that rested on no message is known by its id alone: a derived one in the same words is not the client's.
  const retractions = rows.map(({ content, siblings, messages, ...row }) => ({
    ...row,
    terms: messages.length === 0 ? [] : [...hashedTerms(content, observed_id)],
    own_terms: messages.length === 0 ? [] : ownTermsOf(content, observed_id, { siblings, messages }),
  }));
  await tx.query(
    `insert into weir.retractions (workspace_id, observer_id, observed_id, corrected_by, conclusion_id, session_id, sources, terms, own_terms)
     select $1, $2, $3, $4, id, case when sources = '[]' then session_id end, sources, terms, own_terms
     from jsonb_to_recordset($5) as given(id text, session_id text, sources jsonb, terms text[], own_terms text[])
     on conflict (workspace_id, conclusion_id) do update
     set (corrected_by, sources, terms, own_terms, retracted_at) = ($4, excluded.sources, excluded.terms, excluded.own_terms, excluded.retracted_at)`,
    [workspaceId, observer_id, observed_id, correctedBy, JSON.stringify(retractions)],
  );
  return { ...pairIn(workspaceId, conclusion), ids: rows.map((row) => row.id), correctionId: correctedBy, sessions };
}

async function announce(tx: Transaction, context: Context, retracted: Retracted, only?: "inferences"): Promise<void> {
  const { workspaceId, observerId, observedId, sessions } = retracted;
  for (const { sessionId } of sessions) await restartDeriving(tx, context, { workspaceId, sessionId });
  for (const feature of context.features) {
    await feature.conclusionsDeleted?.(tx, context, { workspaceId, observerId, observedId }, only);
    await feature.conclusionRetracted?.(tx, context, retracted);
  }
}
