import { z } from "zod";
import { stringifyJson } from "../core/json.js";
import type { Context } from "../db/context.js";
import type { Transaction } from "../db/database.js";
import { id } from "../http/schemas/fields.js";
import type { NewItem } from "../queue/enqueue.js";
import type { Draft } from "./chat/append.js";

/** One kind of line in an export. Erasures find a line by the fields of `Mentions`, so use those names for ids. */
export interface ExportRecord<Fields = object> {
  /** The line's `weir` field. */
  kind: string;
  schema: z.ZodType<Fields>;
  /** `first`: restored before the sessions and peers that lines name are created. `last`: at the end of the file. */
  when?: "first" | "last";
  /** Says how many of the rows changed something. What the workspace holds wins, unless a row takes it back. */
  restore(tx: Transaction, into: Restoring, rows: (Fields & { row: number })[]): Promise<number>;
  /** What is left of a line that names an erased session. By default nothing. */
  withoutSession?(fields: Fields, sessionId: string): Fields | undefined;
  /** What is left of a line once a message or a conclusion has been taken back. By default all of it. */
  withoutTakenBack?(fields: Fields, taken: TakenBack): Fields | undefined;
}

export const takenBack = z.object({
  /** Who said it, and where. */
  peerId: z.string(),
  sessionIds: z.array(z.string()),
  messageId: z.string().optional(),
  conclusionIds: z.array(z.string()),
});
export type TakenBack = z.output<typeof takenBack>;

export function record<Fields extends object>(definition: ExportRecord<Fields>): ExportRecord {
  return definition;
}

/** The fields by which a line names the sessions and peers whose words it may hold. */
export interface Mentions {
  session_id?: string;
  sources?: { session_id: string }[];
  /** Unlike the others, these sessions are not created by an import. */
  session_ids?: string[];
  peer_id?: string;
  observer_id?: string;
  observed_id?: string;
  peer_ids?: string[];
}

export interface Restoring {
  context: Context;
  workspaceId: string;
  /** For derived text, which an earlier release or a workspace without masking may have written. */
  mask(text: string): Promise<string>;
  /** Kept from one chunk of the file to the next. */
  marks: Record<string, number>;
  /** The messages that each row becomes, by its number. */
  drafts: Map<number, Draft[]>;
  /** Enqueued once all of the chunk's rows are stored. */
  work: NewItem[];
}

export const positionField = z
  .int()
  .min(0)
  .max(2 ** 40);
export const pairFields = { observer_id: id, observed_id: id };

/** The rows in $2 as `g`, in their order. */
export const givenRows = (columns: string): string =>
  `rows from (jsonb_to_recordset($2) as (${columns})) with ordinality g`;

/** Runs a statement on the workspace in $1 and the rows in $2, and says how many rows it returned. */
export async function restoreBy(tx: Transaction, statement: string, into: Restoring, rows: object[]): Promise<number> {
  return (await tx.query(statement, [into.workspaceId, stringifyJson(rows)])).length;
}

/** The line without some of its sources, or nothing if it has none left. */
export function withoutSources<Line extends { sources: Source[] }>(
  line: Line,
  isGone: (source: Source) => boolean,
): Line | undefined {
  const sources = line.sources.filter((source) => !isGone(source));
  return sources.length > 0 ? { ...line, sources } : undefined;
}

interface Source {
  session_id: string;
  message_id: string;
}
