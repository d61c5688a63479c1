import { z } from "zod";
import type { Transaction } from "../../../db/database.js";
import { id } from "../../../http/schemas/fields.js";
import { givenRows, pairFields, record, restoreBy } from "../../records.js";
import { IN_WORKSPACE, querySection } from "../../sections.js";
import { deleteRows, type Erasure, type Table } from "../../tables.js";
import { pairIn, pairValues } from "../pair.js";
import type { Conclusion } from "../read.js";
import { readRoots } from "./premises.js";
import { tellingTerms } from "./terms.js";

/** A dismissal records that a client deleted or corrected an inference, and keeps none of its text. */

/** Call it while the conclusion is still there. False, with nothing noted, if it is no inference. */
export async function noteDismissal(tx: Transaction, workspaceId: string, conclusion: Conclusion): Promise<boolean> {
  if (conclusion.level === "explicit") return false;
  const cited = await tx.query<{ id: string }>(
    "select premise_id as id from weir.conclusion_premises where workspace_id = $1 and conclusion_id = $2 and cited",
    [workspaceId, conclusion.id],
  );
  if (cited.length === 0) return false;
  const premises = await readRoots(
    tx,
    workspaceId,
    cited.map((premise) => premise.id),
  );
  await tx.query(
    `insert into weir.dismissals (workspace_id, observer_id, observed_id, conclusion_id, terms, roots, session_ids)
     values ($1, $2, $3, $4, $5, $6, $7) on conflict do nothing`,
    [
      ...pairValues(pairIn(workspaceId, conclusion)),
      conclusion.id,
      tellingTerms(conclusion.content, conclusion.observed_id),
      [...new Set(premises.flatMap(({ roots }) => roots))],
      [...new Set(premises.flatMap(({ sessionIds }) => sessionIds))],
    ],
  );
  return true;
}

export const dismissalTable: Table = {
  erase: {
    message: "Like a retraction, it stays as long as one of its sessions",
    session: leaveSession,
    peer: deleteRows("weir.dismissals", "observed_id", "observer_id"),
    workspace: { goesWith: "workspaces" },
  },
  export: ["dismissal"],
};

async function leaveSession(tx: Transaction, { workspaceId, id: sessionId }: Erasure): Promise<void> {
  const values = [workspaceId, sessionId];
  await tx.query("delete from weir.dismissals where workspace_id = $1 and session_ids = array[$2]", values);
  await tx.query(
    "update weir.dismissals set session_ids = array_remove(session_ids, $2) where workspace_id = $1 and $2 = any(session_ids)",
    values,
  );
}

const RESTORE = `
  insert into weir.dismissals (workspace_id, observer_id, observed_id, conclusion_id, terms, roots, session_ids)
  select $1, observer_id, observed_id, id, terms, roots, session_ids
  from ${givenRows("id text, observer_id text, observed_id text, terms text[], roots text[], session_ids text[]")}
  on conflict do nothing returning 1`;

export const dismissalRecord = record({
  kind: "dismissal",
  schema: z.object({ id, ...pairFields, terms: z.array(id), roots: z.array(id), session_ids: z.array(id) }),
  restore: (tx, into, rows) => restoreBy(tx, RESTORE, into, rows),
  withoutSession(line, sessionId) {
    const left = line.session_ids.filter((each) => each !== sessionId);
    return left.length > 0 ? { ...line, session_ids: left } : undefined;
  },
});

export const dismissalSection = querySection({
  kind: "dismissal",
  columns: "r.conclusion_id as id, r.observer_id, r.observed_id, r.terms, r.roots, r.session_ids",
  from: "weir.dismissals r",
  where: `${IN_WORKSPACE} and (w.session is null or r.session_ids = array[w.session])`,
  key: ["r.observed_id", "r.observer_id", "r.conclusion_id"],
  start: ["", "", ""],
});
