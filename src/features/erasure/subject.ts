import { z } from "zod";
import type { Transaction } from "../../db/database.js";

export const ERASURE = "erasure";

export const erasurePayload = z.object({
  kind: z.enum(["workspace", "session", "peer"]),
  id: z.string(),
  /** The messages that it had when it was asked for, and those erased so far. */
  total: z.number(),
  processed: z.number(),
});

/** What is to be erased. For a workspace, `id` is its own. */
export interface Subject extends Pick<z.output<typeof erasurePayload>, "kind" | "id"> {
  workspaceId: string;
}

/** The most rows of one kind that one transaction removes. */
export const STEP_ROWS = 1000;

export interface Step {
  messages: number;
  finished: boolean;
}

/** Deletes at most STEP_ROWS rows of the table that meet the condition, and says how many. */
export async function deleteSome(
  tx: Transaction,
  table: string,
  condition: string,
  values: unknown[],
): Promise<number> {
  const deleted = await tx.query(
    `delete from weir.${table} where ctid = any(array(
       select ctid from weir.${table} where ${condition} limit ${STEP_ROWS} for update))
     returning 1`,
    values,
  );
  return deleted.length;
}

/** The subject's row, as a table and a condition on $1, the workspace, and $2, the id. */
export function rowOf({ kind }: Subject): { table: string; where: string } {
  return {
    table: `weir.${kind}s`,
    where: kind === "workspace" ? "id = $1 and id = $2" : "workspace_id = $1 and id = $2",
  };
}
