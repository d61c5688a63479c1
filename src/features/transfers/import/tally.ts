import type { ParentReport } from "../../../queue/parents.js";
import type { Restoring } from "../../records.js";
import type { LeftOut } from "../read/reader.js";
import type { Place } from "../rows.js";

export type Rejection = Place & { reason: string; file?: string };

/** What reading a file shows, before any of it is stored. */
export interface Findings {
  /** For an archive, that of each kind of entry, with commas between. */
  format: string;
  rows: number;
  left_out: Partial<Record<LeftOut, number>>;
  ignored_fields: string[];
  ignored_files: number;
}

/** An import's `result_metadata`. */
export interface Tally extends Findings {
  /** The rows dealt with so far. */
  processed: number;
  messages: number;
  /** Rows that were here already, or whose subject is not. */
  skipped: number;
  rejected: number;
  rejections: Rejection[];
}

/** As it is stored between chunks. */
export type StoredTally = Tally & Partial<Pick<Restoring, "marks">>;

export const LISTED_REJECTIONS = 100;

export function rejectionOf({ file, line, row, reason }: Rejection): Pick<Rejection, keyof Rejection> {
  return { ...(file && { file }), line, row, reason };
}

export function reportOf({ processed, rejections, ...counts }: Tally): Required<ParentReport> {
  const { rows, messages, skipped, rejected } = counts;
  const stage = processed === rows ? "imported" : "importing";
  return {
    progress: { stage, processed, total: rows, detail: { messages, skipped, rejected } },
    result: { ...counts, rejections: rejections.map(rejectionOf) },
  };
}
