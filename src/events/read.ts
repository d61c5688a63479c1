import type { JsonObject } from "../core/json.js";
import { only, type Sql } from "../db/database.js";
import { Params } from "../db/params.js";
import type { EventType, StoredEvent } from "./log.js";

/** An event as clients see it: in the stream, in the paged log and in webhooks. */
export interface LifecycleEvent {
  /** Its position in the log, in decimal. */
  id: string;
  type: EventType;
  workspace_id: string;
  session_id: string | null;
  peer_ids: string[];
  operation_ids: string[];
  created_at: string;
  data: Record<string, unknown>;
}

/** Each field that is given narrows the choice of events. */
export interface EventFilter {
  types?: readonly EventType[];
  sessionId?: string;
  peerId?: string;
  operationId?: string;
}

interface EventQuery {
  /** Only positions above this one. */
  after: number;
  /** Only positions up to this one. */
  through?: number;
  /** Without it, all workspaces. */
  workspaceId?: string | string[];
  filter?: EventFilter;
  limit: number;
  offset?: number;
  newestFirst?: boolean;
}

export interface LogEnds {
  last: number;
  /** Events up to here have been cleaned up. */
  prunedThrough: number;
}

export interface EventsRead extends LogEnds {
  events: LifecycleEvent[];
  /** Whether `limit` left any out. */
  more: boolean;
  /** When reading oldest first, the next `after`. It also moves past events that did not match. */
  next: number;
}

const ENDS = `last_position as last, pruned_through as "prunedThrough"`;

export async function readEnds(sql: Sql): Promise<LogEnds> {
  return only(await sql.query<LogEnds>(`select ${ENDS} from weir.event_log`));
}

type Row = LogEnds & { position: number; workspace_id: string; created_at: string; event: StoredEvent | null };

/** The events and the log's ends come from one snapshot, so reading on from `next` misses nothing. */
export async function readEvents(sql: Sql, query: EventQuery): Promise<EventsRead> {
  const { after, through = Number.MAX_SAFE_INTEGER, workspaceId, filter = {}, limit, offset = 0 } = query;
  const params = new Params();
  const [from, to] = [params.add(after), params.add(through)];
  const order = query.newestFirst ? "desc" : "asc";
  const rows = await sql.query<Row>(
    `select ${ENDS}, found.* from weir.event_log left join (
       select r.position - r.count + e.n as position, r.workspace_id, r.created_at, e.event
       from weir.events r, jsonb_array_elements(r.events) with ordinality e(event, n)
       where r.position > ${from} and r.position - r.count + e.n between ${from} + 1 and ${to}
         -- The row that holds the upper end may reach beyond it.
         and r.position <= coalesce((select min(position) from weir.events where position >= ${to}), ${to})
         and e.event @> any(${params.add(patternsOf(filter))}::jsonb[])
         ${workspaceId === undefined ? "" : `and r.workspace_id = ${Array.isArray(workspaceId) ? "any" : ""}(${params.add(workspaceId)})`}
       order by r.position ${order}, e.n ${order} limit ${params.add(limit + 1)} offset ${params.add(offset)}
     ) found on true order by found.position ${order}`,
    params.values,
  );
  const { last, prunedThrough } = only(rows.slice(0, 1));
  const events = rows.slice(0, limit).flatMap(toPublic);
  const more = rows.length > limit;
  const next = more ? Number(events.at(-1)?.id) : Math.min(last, through);
  return { events, more, next, last, prunedThrough };
}

function patternsOf({ types, sessionId, peerId, operationId }: EventFilter): string[] {
  const peerIds = peerId === undefined ? undefined : [peerId];
  const operationIds = operationId === undefined ? undefined : [operationId];
  return (types ?? [undefined]).map((type) => JSON.stringify({ type, sessionId, peerIds, operationIds }));
}

/** The same choice as `readEvents` makes. */
export function matches(event: LifecycleEvent, { types, sessionId, peerId, operationId }: EventFilter): boolean {
  return (
    (types === undefined || types.includes(event.type)) &&
    (sessionId === undefined || event.session_id === sessionId) &&
    (peerId === undefined || event.peer_ids.includes(peerId)) &&
    (operationId === undefined || event.operation_ids.includes(operationId))
  );
}

function toPublic({ position, workspace_id, created_at, event }: Row): LifecycleEvent[] {
  if (!event) return [];
  const { type, sessionId = null, peerIds = [], operationIds = [], data } = event;
  const about = { workspace_id, session_id: sessionId, peer_ids: peerIds, operation_ids: operationIds };
  return [{ id: String(position), type, ...about, created_at, data: { ...data } }];
}

/** The events of these types that name one of the operations, also those that have no position yet. */
export function readEventsOf(
  sql: Sql,
  workspaceId: string,
  types: EventType[],
  operationIds: number[],
): Promise<{ operationId: number; data: JsonObject }[]> {
  return sql.query(
    `select operation::bigint as "operationId", e -> 'data' as data
     from weir.events, jsonb_array_elements(events) e, jsonb_array_elements_text(e -> 'operationIds') operation
     where (position is null or position > 0 and workspace_id = $1) and workspace_id = $1
       and e ->> 'type' = any($2) and operation = any($3)`,
    [workspaceId, types, operationIds.map(String)],
  );
}
