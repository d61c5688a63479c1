import type { Sql } from "../../db/database.js";
import type { SessionRef } from "../chat/resource.js";
import { readSummaries, type StoredSummary } from "./store.js";
import type { SummaryKind } from "./work.js";

export interface Summary {
  content: string;
  message_id: string;
  summary_type: `honcho_chat_summary_${SummaryKind}`;
  created_at: string;
  token_count: number;
}

export function toSummary(stored: (StoredSummary & { created_at: string }) | undefined): Summary | null {
  if (!stored) return null;
  const { content, message_id, kind, created_at, token_count } = stored;
  return { content, message_id, summary_type: `honcho_chat_summary_${kind}`, created_at, token_count };
}

export async function getSummaries(
  sql: Sql,
  ref: SessionRef,
): Promise<{ id: string; short_summary: Summary | null; long_summary: Summary | null }> {
  const stored = await readSummaries(sql, ref);
  const of = (kind: SummaryKind): Summary | null => toSummary(stored.find((summary) => summary.kind === kind));
  return { id: ref.sessionId, short_summary: of("short"), long_summary: of("long") };
}
