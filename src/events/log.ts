import { stringifyJson } from "../core/json.js";
import { only, type Database, type Sql, type Transaction } from "../db/database.js";
import { deleteOfWorkspace } from "../db/delete.js";
import { prepared } from "../db/session.js";

/** How far a long operation has come. */
export interface Advance {
  operation_id: string;
  processed: number;
  total: number;
}

/**
 * Each event's data, by its type. Events carry ids and counts, never users' text.
 * These two are the queue's. A feature adds its own by declaring them in this interface.
 */
export interface EventData {
  operation_failed: { operation_id: string; task_type: string; work_unit_key: string };
  "queue.empty": { queue_type: string; observer: string | null; observed: string | null };
}

export type EventType = keyof EventData;

export type NewEvent = {
  [Type in keyof EventData]: {
    type: Type;
    workspaceId: string;
    sessionId?: string | null;
    peerIds?: string[];
    /** The operations that it reports on. A settle fills this in for the events of its batch. */
    operationIds?: string[];
    data: EventData[Type];
  };
}[keyof EventData];

/** An event as it is stored. */
export type StoredEvent = Omit<NewEvent, "workspaceId">;

/** The start of a statement that logs events. What follows selects each workspace, its count and its events. */
export const INSERT_EVENTS = "insert into weir.events (workspace_id, count, events)";

/** Call it in the transaction of the change that the events report. */
export async function appendEvents(sql: Sql, events: NewEvent[]): Promise<void> {
  if (events.length === 0) return;
  await sql.query(prepared(`${INSERT_EVENTS} select key, jsonb_array_length(value), value from jsonb_each($1)`), [
    byWorkspace(events),
  ]);
  sql.hint("weir_events");
}

function byWorkspace(events: NewEvent[]): string {
  const groups = new Map<string, StoredEvent[]>();
  for (const { workspaceId, ...event } of events) {
    const group = groups.get(workspaceId) ?? [];
    group.push(event);
    groups.set(workspaceId, group);
  }
  return stringifyJson(Object.fromEntries(groups));
}

/**
 * Gives committed events their positions, and says how many rows that was. One process does so at a time, so
 * positions become visible in order and without gaps.
 */
export async function placeEvents(db: Database, limit: number): Promise<number> {
  // Most calls find nothing, and then need neither the lock nor a commit.
  const waiting = await db.query("select from weir.events where position is null order by id limit 1");
  if (waiting.length === 0) return 0;
  return db.transaction(async (tx) => {
    await tx.query("set local enable_seqscan = off; select from weir.event_log for update");
    const placed = await tx.query<{ count: number }>(
      `with next as materialized (
         select tid, (select last_position from weir.event_log) + sum(count) over (order by id) as position
         from (select ctid as tid, id, count from weir.events where position is null order by id limit $1) oldest
       ), placed as (
         update weir.events e set position = next.position from next where e.ctid = next.tid
       ), moved as (
         update weir.event_log set last_position = (select max(position) from next) where exists (select from next)
       )
       select count(*) from next`,
      [limit],
    );
    const { count } = only(placed);
    if (count > 0) tx.hint("weir_log");
    return count;
  });
}

export async function pruneEvents(sql: Sql, retentionSeconds: number, limit: number): Promise<number> {
  const removed = await sql.query<{ count: number }>(
    `with oldest as (
       select ctid as tid, position, bool_and(created_at < now() - make_interval(secs => $1)) over (order by position) as old
       from (select ctid, position, created_at from weir.events
             where position <= coalesce((select min(position) from weir.event_cursors), (select last_position from weir.event_log))
             order by position limit $2) e
     ), removed as (
       delete from weir.events where ctid = any(array(select tid from oldest where old)) returning position
     ), noted as (
       update weir.event_log set pruned_through = greatest(pruned_through, (select max(position) from removed))
       where exists (select from removed)
     )
     select count(*) from removed`,
    [retentionSeconds, limit],
  );
  return only(removed).count;
}

/** One step of deleting a workspace's events. True once none is left. */
export function eraseEvents(tx: Transaction, workspaceId: string): Promise<boolean> {
  return deleteOfWorkspace(tx, "weir.events", workspaceId);
}
