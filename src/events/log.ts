import { stringifyJson } from "../core/json.js";
import { only, type Database, type Sql } from "../db/database.js";

interface Advance {
  operation_id: string;
  processed: number;
  total: number;
}

/** Each event's data. Events carry ids and counts, never users' text. */
export interface EventData {
  captured: { message_ids: string[] };
  extracted: {
    observer_id: string;
    observed_id: string;
    message_ids: string[];
    added: string[];
    updated: string[];
    removed: string[];
  };
  compressed: { summary_type: "short" | "long"; message_id: string; token_count: number };
  forgotten: { kind: "conclusion" | "session" | "workspace" | "peer"; id: string };
  consolidated: {
    observer_id: string;
    observed_id: string;
    dream_type: string;
    merged: string[];
    outdated: string[];
    card_updated: boolean;
    /** False while more steps of the dream are to come. */
    finished: boolean;
  };
  operation_failed: { operation_id: string; task_type: string; work_unit_key: string };
  erasure_progress: Advance;
  erasure_complete: Advance;
  erasure_error: { operation_id: string };
}

export type NewEvent = {
  [Type in keyof EventData]: {
    type: Type;
    workspaceId: string;
    sessionId?: string | null;
    peerIds?: string[];
    data: EventData[Type];
  };
}[keyof EventData];

/** Call it in the transaction of the change that the events report. */
export async function appendEvents(sql: Sql, events: NewEvent[]): Promise<void> {
  if (events.length === 0) return;
  await sql.query(
    `insert into weir.events (workspace_id, type, session_id, peer_ids, data)
     select "workspaceId", type, "sessionId", coalesce("peerIds", '{}'), data
     from jsonb_to_recordset($1) as e("workspaceId" text, type text, "sessionId" text, "peerIds" text[], data jsonb)`,
    [stringifyJson(events)],
  );
  sql.hint("weir_events");
}

/** Gives committed events their positions. One process does so at a time, so positions become visible in order. */
export async function placeEvents(db: Database, limit: number): Promise<number> {
  return db.transaction(async (tx) => {
    await tx.query("select pg_advisory_xact_lock(hashtext('weir'), hashtext('events'))");
    const placed = await tx.query<{ count: number }>(
      `with next as materialized (
         select tid, nextval('weir.event_position_seq') as position
         from (select ctid as tid from weir.events where position is null order by id limit $1) oldest
       ), placed as (
         update weir.events e set position = next.position from next where e.ctid = next.tid returning 1
       )
       select count(*) from placed`,
      [limit],
    );
    return only(placed).count;
  });
}

export async function pruneEvents(sql: Sql, retentionSeconds: number, limit: number): Promise<number> {
  const removed = await sql.query(
    `delete from weir.events
     where ctid = any(array(
             select ctid from weir.events where position is not null order by position limit $2))
       and created_at < now() - make_interval(secs => $1)
     returning 1`,
    [retentionSeconds, limit],
  );
  return removed.length;
}
