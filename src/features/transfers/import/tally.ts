import type { ParentReport } from "../../../queue/parents.js";
import type { Restoring } from "../../records.js";
import type { Place } from "../rows.js";

type Rejection = Place & { reason: string };

/** An import's `result_metadata`. */
export interface Tally {
  /** In the file, and dealt with so far. */
  rows: number;
  processed: number;
  messages: number;
  /** Rows of an export that were here already, or whose subject is not. */
  skipped: number;
  rejected: number;
  rejections: Rejection[];
  ignored_fields: string[];
}

/** As it is stored between chunks. */
export type StoredTally = Tally & Partial<Pick<Restoring, "marks">>;

export const LISTED_REJECTIONS = 100;

export function reportOf({ processed, rejections, ...counts }: Tally): Required<ParentReport> {
  const { rows, messages, skipped, rejected } = counts;
  const stage = processed === rows ? "imported" : "importing";
  return {
    progress: { stage, processed, total: rows, detail: { messages, skipped, rejected } },
    result: { ...counts, rejections: rejections.map(({ line, row, reason }) => ({ line, row, reason })) },
  };
}
