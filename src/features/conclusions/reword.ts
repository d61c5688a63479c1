import type { Context } from "../../db/context.js";
import type { Sql, Transaction } from "../../db/database.js";
import type { SessionRef } from "../chat/resource.js";
import { settleInferences } from "./inferences/fall.js";
import { pairIn } from "./pair.js";

/** A derived conclusion with one of its sources. */
export interface Derived {
  id: string;
  content: string;
  observer_id: string;
  observed_id: string;
  message_id: string;
}

export function readDerivedFrom(sql: Sql, ref: SessionRef, messageIds: string[]): Promise<Derived[]> {
  return sql.query(
    `select c.id, c.content, c.observer_id, c.observed_id, s.message_id from weir.conclusion_sources s
     join weir.conclusions c on c.id = s.conclusion_id and c.workspace_id = $1
     where s.workspace_id = $1 and s.session_id = $2 and s.message_id = any($3) and c.derived_by is not null`,
    [ref.workspaceId, ref.sessionId, messageIds],
  );
}

/** Its fingerprint goes, since that is a hash of the old words. The caller holds the pair's lock. */
export async function rewordConclusion(
  tx: Transaction,
  context: Context,
  workspaceId: string,
  id: string,
  content: string,
): Promise<void> {
  const [row] = await tx.query<Pick<Derived, "observer_id" | "observed_id">>(
    `update weir.conclusions set content = $3, fingerprint = null where workspace_id = $1 and id = $2
     returning observer_id, observed_id`,
    [workspaceId, id, content],
  );
  if (row) await settleInferences(tx, context, pairIn(workspaceId, row), [id]);
  for (const feature of context.features) await feature.conclusionReworded?.(tx, context, workspaceId, id);
}

/** Setting the content computes its lexemes again. */
export async function refreshConclusionWords(sql: Sql, workspaceId: string, ids: string[]): Promise<void> {
  await sql.query(
    "update weir.conclusions set content = content where workspace_id = $1 and id = any($2) and lexemes <> weir.lexemes(content)",
    [workspaceId, ids],
  );
}
