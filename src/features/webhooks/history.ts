import type { Sql } from "../../db/database.js";
import type { Status } from "../../queue/operations/operation.js";
import { listOperations, type OperationPage } from "../../queue/operations/read.js";
import { unitKey, type EndpointRef } from "./delivery.js";
import { endpointNotFound } from "./endpoints.js";

/** The endpoint's operations, newest first, each with its event as its payload. */
export async function listDeliveries(
  sql: Sql,
  endpoint: EndpointRef,
  { status, ...paging }: { status?: Status; limit: number; offset: number; cursor?: string },
): Promise<OperationPage> {
  const { workspaceId, id } = endpoint;
  const found = await sql.query("select from weir.webhook_endpoints where workspace_id = $1 and id = $2", [
    workspaceId,
    id,
  ]);
  if (found.length === 0) throw endpointNotFound(endpoint);
  return listOperations(sql, { workspaceId, key: unitKey(endpoint), status, excludeParents: true }, paging, true);
}
