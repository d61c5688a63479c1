import type { Transaction } from "../../../db/database.js";
import { record, withoutSources } from "../../records.js";
import { IN_WORKSPACE, inScope, querySection } from "../../sections.js";
import { deleteRows, type ErasedMessages, type Table } from "../../tables.js";
import { restoreRetractions, retractionLine } from "./restore.js";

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

export const retractionRecord = record({
  kind: "retraction",
  // After the summaries and cards of its own file, which were made with this retraction known.
  when: "last",
  schema: retractionLine,
  restore: restoreRetractions,
  withoutSession: (line, sessionId) => withoutSources(line, (source) => source.session_id === sessionId),
  withoutTakenBack: (line, { messageId }) =>
    withoutSources(line, (source) => source.message_id === messageId) ?? {
      ...line,
      sources: [],
      session_id: line.sources[0]?.session_id ?? line.session_id,
    },
});

export const retractionSection = querySection({
  kind: "retraction",
  columns: `r.conclusion_id as id, r.observer_id, r.observed_id, r.session_id, r.corrected_by, r.terms, r.own_terms, r.retracted_at,
    array(select source from jsonb_array_elements(r.sources) as source where ${inScope("source ->> 'session_id'")}) as sources,
    array(select distinct s.conclusion_id from jsonb_to_recordset(r.sources) as said(session_id text, message_id text)
          join weir.conclusion_sources s on s.workspace_id = w.workspace and s.session_id = said.session_id and s.message_id = said.message_id
          where ${inScope("said.session_id")} and s.conclusion_id <> r.conclusion_id) as kept_ids`,
  from: "weir.retractions r",
  where: `${IN_WORKSPACE} and (${inScope("r.session_id")} or r.sources @> jsonb_build_array(jsonb_build_object('session_id', w.session)))`,
  key: ["r.conclusion_id"],
  start: [""],
});
