import type { Sql } from "../db/database.js";
import type { Purpose } from "./model.js";

export interface Account {
  workspaceId: string;
  purpose: Purpose;
  model: string;
}

export interface CallCounts {
  calls: number;
  failed_calls: number;
  input_tokens: number;
  output_tokens: number;
}

/** Where calls are counted, and what a workspace may spend. */
export interface Ledger {
  /** Undefined if the workspace has no budget. */
  dailyTokens(sql: Sql, workspaceId: string): Promise<number | undefined>;
  usedToday(sql: Sql, workspaceId: string): Promise<number>;
  /** Counts a call that is about to be sent, and returns its day. Undefined if the workspace is gone. */
  enterCall(sql: Sql, account: Account, inputTokens: number): Promise<string | undefined>;
  /** Adds to an entered call what only its end could tell. */
  amendCall(sql: Sql, account: Account, day: string, by: Omit<CallCounts, "calls">): Promise<void>;
}
