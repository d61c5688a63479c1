import { stringifyJson, type JsonObject } from "../../core/json.js";
import { only, type Sql } from "../../db/database.js";
import { Params } from "../../db/params.js";
import { decodeCursor, encodeCursor } from "../cursor.js";
import { whereUnits, type UnitFilter } from "../filter.js";
import { publicTypeName } from "../task-types.js";
import { ITEM_IS_RUNNING } from "../transitions.js";
import {
  itemColumns,
  ITEMS,
  operationNotFound,
  parentColumns,
  PARENTS,
  parseOperationId,
  type Operation,
  type Status,
} from "./operation.js";

export interface OperationFilter extends UnitFilter {
  status?: Status;
  parentId?: number;
  /** What an item's payload must contain. */
  payload?: JsonObject;
  excludeParents?: boolean;
}

export interface OperationPage {
  total: number;
  limit: number;
  offset: number;
  operations: Operation[];
  next_cursor: string | null;
}

const HAS_STATUS: Record<Status, string> = {
  pending: `i.state = 'pending' and not ${ITEM_IS_RUNNING}`,
  processing: "i.state = 'pending' and u.lease_id is not null and i.position between u.lease_from and u.lease_through",
  completed: "i.state = 'completed'",
  // Spelt so as to match the index of stopped items.
  failed: "i.state = 'failed' and i.stopped_at is not null",
  cancelled: "i.state = 'cancelled' and i.stopped_at is not null",
};

const COUNTER: Record<Status | "all", string> = {
  pending: "pending_items - coalesce(lease_items, 0)",
  processing: "lease_items",
  completed: "completed_items",
  failed: "failed_items",
  cancelled: "cancelled_items",
  all: "pending_items + completed_items + failed_items + cancelled_items",
};

/** The condition on the item `i` and its unit `u`. */
export function whereItems(filter: OperationFilter, params: Params): string {
  const { workspaceId, status, parentId, payload } = filter;
  return [
    `i.workspace_id = ${params.add(workspaceId)}`,
    whereUnits({ ...filter, everyType: true }, params),
    ...(status ? [HAS_STATUS[status]] : []),
    ...(parentId === undefined ? [] : [`i.parent_id = ${params.add(parentId)}`]),
    ...(payload ? [`i.payload @> ${params.add(stringifyJson(payload))}`] : []),
  ].join(" and ");
}

function whereParents(filter: OperationFilter, params: Params): string {
  if (filter.excludeParents || filter.parentId !== undefined || filter.payload) return "false";
  const equal: [string, string | undefined][] = [
    ["p.workspace_id", filter.workspaceId],
    ["p.session_id", filter.sessionId],
    [publicTypeName("p.task_type"), filter.taskType],
    ["s.status", filter.status],
  ];
  return equal
    .flatMap(([column, value]) => (value === undefined ? [] : `${column} = ${params.add(value)}`))
    .join(" and ");
}

/** The condition on items that were enqueued in a caller's transaction, and are not yet in their units. */
function whereStaged(filter: OperationFilter, params: Params): string {
  const { workspaceId, status = "pending", taskType, sessionId, parentId, payload } = filter;
  if (status !== "pending" || parentId !== undefined) return "false";
  const fields = stringifyJson({ taskType, sessionId, payload });
  return `workspace_id = ${params.add(workspaceId)} and item @> ${params.add(fields)}`;
}

interface Survey {
  /** The items `i` with their units `u`. */
  items: string;
  /** How many match, if the units' counts tell. */
  counted?: number;
}

/** So many items are quickly read and sorted. */
const FEW_ITEMS = 10_000;

const ITEMS_FIRST = `weir.queue_items i
  cross join lateral (select * from weir.queue_units where id = i.unit_id offset 0) u`;

/**
 * The units' counts say which table to start from. The planner cannot be left to choose: for a workspace that its
 * statistics do not know, it reads all of one table for each row of the other.
 */
async function survey(sql: Sql, filter: OperationFilter): Promise<Survey> {
  const { status, parentId, payload } = filter;
  if (parentId !== undefined) return { items: ITEMS_FIRST };
  const params = new Params();
  const counter = COUNTER[status ?? "all"];
  const { matching, within } = only(
    await sql.query<{ matching: number; within: number }>(
      `select coalesce(sum(${counter}), 0) as matching, coalesce(sum(${COUNTER.all}), 0) as within
       from weir.queue_units u where ${whereUnits({ ...filter, everyType: true }, params)} and ${counter} > 0`,
      params.values,
    ),
  );
  const leased = status === "processing" ? "and position between u.lease_from and u.lease_through" : "";
  const unitsFirst = `(select * from weir.queue_units where ${counter} > 0) u
    cross join lateral (select * from weir.queue_items where unit_id = u.id ${leased} offset 0) i`;
  return { items: leased || within <= FEW_ITEMS ? unitsFirst : ITEMS_FIRST, counted: payload ? undefined : matching };
}

/** Newest first. A cursor, unlike an offset, neither repeats nor skips while work is added. */
export async function listOperations(
  sql: Sql,
  filter: OperationFilter,
  { limit, offset, cursor }: { limit: number; offset: number; cursor?: string },
  includePayload = false,
): Promise<OperationPage> {
  const { items, counted } = await survey(sql, filter);
  const scope = `${filter.workspaceId} operations`;
  const params = new Params();
  const before = params.add(cursor ? decodeCursor(scope, cursor).boundary : Number.MAX_SAFE_INTEGER);
  const enough = params.add(offset + limit + 1);
  // The ids first, so that only the rows of the page itself are worked out.
  const ids = await sql.query<{ id: number }>(
    `(select i.id from ${items} where ${whereItems(filter, params)} and i.id < ${before} order by i.id desc limit ${enough})
     union all
     (select p.id from ${parentsFor(filter)} where ${whereParents(filter, params)} and p.id < ${before}
      order by p.id desc limit ${enough})
     union all
     (select id from weir.queue_intake where ${whereStaged(filter, params)} and id < ${before}
      order by id desc limit ${enough})
     order by id desc limit ${limit + 1} offset ${params.add(offset)}`,
    params.values,
  );
  const page = ids.slice(0, limit).map(({ id }) => id);
  const boundary = ids.length > limit ? page.at(-1) : undefined;
  return {
    total: await count(sql, filter, { items, counted }),
    limit,
    offset,
    operations: await readOperations(sql, filter.workspaceId, page, includePayload),
    next_cursor: boundary === undefined ? null : encodeCursor(scope, { direction: "backward", boundary }),
  };
}

/** Children are counted only when the status is asked for. */
function parentsFor({ status }: OperationFilter): string {
  return status ? PARENTS : "weir.queue_parents p";
}

async function count(sql: Sql, filter: OperationFilter, { items: source, counted }: Survey): Promise<number> {
  const params = new Params();
  const items =
    counted === undefined
      ? `select count(*) from ${source} where ${whereItems(filter, params)}`
      : `${params.add(counted)}::bigint`;
  const parents = `select count(*) from ${parentsFor(filter)} where ${whereParents(filter, params)}`;
  const staged = `select count(*) from weir.queue_intake where ${whereStaged(filter, params)}`;
  const sum = `select (${items}) + (${parents}) + (${staged}) as total`;
  return only(await sql.query<{ total: number }>(sum, params.values)).total;
}

async function readOperations(
  sql: Sql,
  workspaceId: string,
  ids: number[],
  includePayload: boolean,
): Promise<Operation[]> {
  const rows = await sql.query<Operation>(
    `select ${itemColumns(includePayload)} from ${ITEMS} where i.workspace_id = $1 and i.id = any($2)
     union all
     select ${parentColumns(includePayload)} from ${PARENTS} where p.workspace_id = $1 and p.id = any($2)
     union all
     select id::text, task_type, 'pending', null, key, item ->> 'sessionId', 1, null, null, 0, null, null, null,
            ${includePayload ? "item -> 'payload'" : "null"}, created_at, created_at, null
     from weir.queue_intake where workspace_id = $1 and id = any($2)`,
    [workspaceId, ids],
  );
  return rows.sort((a, b) => Number(b.id) - Number(a.id));
}

export async function getOperation(
  sql: Sql,
  workspaceId: string,
  id: string,
  includePayload = false,
): Promise<Operation> {
  const [operation] = await readOperations(sql, workspaceId, [parseOperationId(workspaceId, id)], includePayload);
  if (!operation) throw operationNotFound(workspaceId, id);
  return operation;
}

/** Those of the operations that have been cleaned up. */
export async function goneOperations<Ref extends { workspaceId: string; operationId: number | null }>(
  sql: Sql,
  refs: Ref[],
): Promise<Ref[]> {
  const operation = `where workspace_id = g.ref ->> 'workspaceId' and id = (g.ref ->> 'operationId')::bigint`;
  const rows = await sql.query<{ ref: Ref }>(
    `select ref from jsonb_array_elements($1) as g(ref)
       where not exists (select from weir.queue_items ${operation}) and not exists (select from weir.queue_parents ${operation})`,
    [JSON.stringify(refs)],
  );
  return rows.map(({ ref }) => ref);
}
