import { z } from "zod";
import type { Transaction } from "../../../db/database.js";
import { givenTime, id, optional } from "../../../http/schemas/fields.js";
import { givenRows, pairFields, record, restoreBy, withoutSources } from "../../records.js";
import { IN_WORKSPACE, inScope, querySection } from "../../sections.js";
import { deleteRows, type ErasedMessages, type Table } from "../../tables.js";

export const retractionTable: Table = {
  erase: {
    message: forgetSources,
    session: deleteRows("weir.retractions", "session_id"),
    peer: deleteRows("weir.retractions", "observed_id", "observer_id"),
    workspace: { goesWith: "workspaces" },
  },
  export: ["retraction"],
};

/** A retraction that has lost its last message stays as long as the session, since clones and replies may still say it. */
async function forgetSources(tx: Transaction, { workspaceId, sessionId, ids }: ErasedMessages): Promise<void> {
  const inSession = "workspace_id = $1 and sources @> $2";
  const left =
    "(select jsonb_agg(source) from jsonb_array_elements(sources) as source where source ->> 'message_id' <> all($3))";
  const values = [workspaceId, JSON.stringify([{ session_id: sessionId }]), ids];
  await tx.query(`update weir.retractions set sources = '[]', session_id = $4 where ${inSession} and ${left} is null`, [
    ...values,
    sessionId,
  ]);
  await tx.query(`update weir.retractions set sources = ${left} where ${inSession} and sources <> ${left}`, values);
}

// A conclusion that is current here wins over the file's word that it was taken back.
const RESTORE = `
  insert into weir.retractions (workspace_id, conclusion_id, observer_id, observed_id, session_id, corrected_by, sources, terms, own_terms, retracted_at)
  select $1, id, observer_id, observed_id, session_id, corrected_by, sources, terms, own_terms, least(retracted_at, now())
  from ${givenRows(`id text, observer_id text, observed_id text, session_id text, corrected_by text, sources jsonb,
    terms text[], own_terms text[], retracted_at timestamptz`)}
  where not exists (select from weir.conclusions where workspace_id = $1 and id = g.id and superseded_as is null)
  on conflict do nothing returning 1`;

export const retractionRecord = record({
  kind: "retraction",
  // After the summaries and cards of its own file, which were made with this retraction known.
  when: "last",
  schema: z.object({
    id,
    ...pairFields,
    session_id: optional(id),
    corrected_by: optional(id),
    sources: z.array(z.object({ session_id: id, message_id: id })),
    terms: z.array(id),
    own_terms: z.array(id),
    retracted_at: givenTime,
  }),
  restore: (tx, into, rows) => restoreBy(tx, RESTORE, into, rows),
  withoutSession: (line, sessionId) => withoutSources(line, (source) => source.session_id === sessionId),
  withoutTakenBack: (line, { messageId }) =>
    line.sources.length === 0 ? line : withoutSources(line, (source) => source.message_id === messageId),
});

export const retractionSection = querySection({
  kind: "retraction",
  columns: `r.conclusion_id as id, r.observer_id, r.observed_id, r.session_id, r.corrected_by, r.terms, r.own_terms, r.retracted_at,
    array(select source from jsonb_array_elements(r.sources) as source where ${inScope("source ->> 'session_id'")}) as sources`,
  from: "weir.retractions r",
  where: `${IN_WORKSPACE} and (${inScope("r.session_id")} or r.sources @> jsonb_build_array(jsonb_build_object('session_id', w.session)))`,
  key: ["r.conclusion_id"],
  start: [""],
});
