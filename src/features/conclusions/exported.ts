import { EXPORTED_MESSAGE } from "../chat/records.js";
import { inScope } from "../sections.js";

const sourcesOf = (c: string): string =>
  `weir.conclusion_sources s where s.workspace_id = w.workspace and s.conclusion_id = ${c}.id`;
export const exportedSources = (c: string): string =>
  `${sourcesOf(c)} and exists (select from weir.messages m where m.id = s.message_id and ${EXPORTED_MESSAGE})`;

/** A correction is filed under one session, and belongs to each that said what it corrects. */
const correctsInSession = (c: string): string => `exists (
  select from weir.retractions t where t.workspace_id = w.workspace and t.corrected_by = ${c}.id
    and t.sources @> jsonb_build_array(jsonb_build_object('session_id', w.session)))`;

/** The condition that the export holds the conclusion with this alias. */
export const exportedConclusion = (c: string): string => `
  case when exists (select from ${sourcesOf(c)}) then exists (select from ${exportedSources(c)})
       else ${inScope(`${c}.session_id`)} or ${correctsInSession(c)} end`;
