import type { Sql } from "../../db/database.js";
import { readEvents, type EventFilter, type LifecycleEvent, type LogEnds } from "../../events/read.js";

export const GAPS = ["expired", "ahead"] as const;
type Gap = (typeof GAPS)[number];

/** Why the log cannot be read on from a position without loss, if it cannot. */
export function gapAfter(position: number, { last, prunedThrough }: LogEnds): Gap | null {
  if (position > last) return "ahead";
  return position < prunedThrough ? "expired" : null;
}

interface Paging {
  cursor?: number;
  since?: number;
  limit: number;
  offset: number;
  reverse: boolean;
}

export interface EventPage {
  items: LifecycleEvent[];
  next_cursor: string | null;
  last_id: string;
  gap: Gap | null;
}

export async function pageEvents(
  sql: Sql,
  workspaceId: string,
  filter: EventFilter,
  paging: Paging,
): Promise<EventPage> {
  const { cursor, since, limit, offset, reverse } = paging;
  const after = reverse ? since : (cursor ?? since);
  const range = { after: after ?? 0, through: reverse && cursor !== undefined ? cursor - 1 : undefined };
  const read = await readEvents(sql, { ...range, workspaceId, filter, limit, offset, newestFirst: reverse });
  return {
    items: read.events,
    next_cursor: read.more ? String(read.next) : null,
    last_id: String(read.last),
    gap: after === undefined ? null : gapAfter(after, read),
  };
}
