import { z } from "zod";
import { sessionOfMessage } from "../../chat/messages.js";
import type { Database } from "../../../db/database.js";
import { parseOperationId } from "../../../queue/operations/operation.js";
import { getOperation, listOperations, type OperationFilter } from "../../../queue/operations/read.js";
import { cancelOperation, retryOperation, steerFailed } from "../../../queue/operations/steer.js";
import { route, WORKSPACE } from "../../../http/route.js";
import { queryFlag, text } from "../../../http/schemas/fields.js";
import { bulkReply, failedSelection, operation, operationPage, operationPaging, operationStatus } from "../schemas.js";
import { toUnitFilter } from "../queue-schemas.js";

const OPERATIONS = `${WORKSPACE}/operations` as const;
const OPERATION = `${OPERATIONS}/{operation_id}` as const;
const notFound = { 404: "No such operation, or it has been cleaned up" };

async function toFilter(
  db: Database,
  workspaceId: string,
  given: z.output<typeof failedSelection> | null | undefined,
): Promise<OperationFilter> {
  const { type, message_id, parent_id, ...units } = given ?? {};
  const filter = toUnitFilter(workspaceId, { ...units, task_type: units.task_type ?? type });
  return {
    ...filter,
    parentId: parent_id === undefined ? undefined : parseOperationId(workspaceId, parent_id),
    // A message's work is all in its session's units, which spares a search of every payload.
    ...(message_id !== undefined && {
      payload: { message_id },
      sessionId: filter.sessionId ?? (await sessionOfMessage(db, workspaceId, message_id)) ?? "",
    }),
  };
}

const bulk = { method: "post", tag: "operations", body: failedSelection.nullish(), reply: bulkReply } as const;

export const operationRoutes = [
  route({
    id: "listOperations",
    method: "get",
    path: OPERATIONS,
    tag: "operations",
    summary: "List operations, newest first",
    description: "Of every task type. Send next_cursor back as cursor, with the same filters.",
    query: z.object({
      status: operationStatus.optional(),
      type: text.optional(),
      message_id: text.optional(),
      session_id: text.optional(),
      parent_id: text.optional().describe("Lists a parent's children"),
      exclude_parents: queryFlag.prefault(false),
      ...operationPaging,
    }),
    reply: operationPage,
    errors: { 400: "The cursor is damaged, or belongs to another list" },
    async handle({ app, params, query }) {
      const filter = await toFilter(app.db, params.workspace_id, query);
      return listOperations(app.db, { ...filter, status: query.status, excludeParents: query.exclude_parents }, query);
    },
  }),
  route({
    id: "getOperation",
    method: "get",
    path: OPERATION,
    tag: "operations",
    summary: "Get an operation",
    query: z.object({ include_payload: queryFlag.prefault(false) }),
    reply: operation,
    errors: notFound,
    handle: ({ app, params, query }) =>
      getOperation(app.db, params.workspace_id, params.operation_id, query.include_payload),
  }),
  route({
    id: "cancelOperation",
    method: "delete",
    path: OPERATION,
    tag: "operations",
    summary: "Cancel an operation",
    description: "On a parent it cancels the unfinished children. What has completed stays.",
    query: z.object({
      force: queryFlag.prefault(false).describe("Also aborts running work, which then stores nothing"),
    }),
    reply: operation,
    errors: { ...notFound, 409: "It has ended, is an erasure, or is processing and force is not set" },
    handle: ({ app, params, query }) => cancelOperation(app.db, params.workspace_id, params.operation_id, query.force),
  }),
  route({
    id: "retryOperation",
    method: "post",
    path: `${OPERATION}/retry`,
    tag: "operations",
    summary: "Retry a failed or cancelled operation",
    description:
      "It goes to the front of its unit with fresh attempts. On a parent, so do its failed and cancelled children.",
    reply: operation,
    errors: { ...notFound, 409: "It is neither failed nor cancelled" },
    handle: ({ app, params }) => retryOperation(app.db, params.workspace_id, params.operation_id),
  }),
  route({
    ...bulk,
    id: "retryFailedOperations",
    path: `${OPERATIONS}/retry`,
    summary: "Retry all failed work that matches",
    handle: async ({ app: { db }, params, body }) => ({
      count: await steerFailed(db, "retry", await toFilter(db, params.workspace_id, body)),
    }),
  }),
  route({
    ...bulk,
    id: "discardFailedOperations",
    path: `${OPERATIONS}/discard`,
    summary: "Delete all failed work that matches",
    description: "A unit that such a failure blocked moves on. Failed erasures stay.",
    handle: async ({ app: { db }, params, body }) => ({
      count: await steerFailed(db, "discard", await toFilter(db, params.workspace_id, body)),
    }),
  }),
];
