import { unescape } from "node:querystring";
import { nanoid } from "nanoid";
import { FieldError, WeirError } from "../../core/errors.js";
import type { Context } from "../../db/context.js";
import { only, type Database, type Sql } from "../../db/database.js";
import { readPage, type Page, type PageRequest } from "../../db/page.js";
import { holdCursor } from "../../events/cursors.js";
import { enqueue } from "../../queue/enqueue.js";
import { purgeUnits } from "../../queue/purge.js";
import { CREATED, toSaved, type Saved } from "../chat/resource.js";
import { requireWorkspace } from "../chat/workspace-row.js";
import { newDelivery, unitKey, WEBHOOK, type EndpointRef } from "./delivery.js";
import { destinationProblem } from "./guard.js";
import { newSecret } from "./sign.js";

/** With a workspace's id, it must fit in an index row. */
export const MAX_URL_LENGTH = 2048;

interface Endpoint {
  id: string;
  workspace_id: string;
  url: string;
  event_types: string[];
  created_at: string;
  disabled_at: string | null;
}

export interface NewEndpoint {
  url: string;
  event_types?: string[];
  secret?: string;
}

const COLUMNS = "id, workspace_id, url, event_types, created_at, disabled_at";

/** Each adds a signature to a header, whose size receivers limit. */
const MAX_OLD_SECRETS = 10;

/**
 * For a known URL, what is given replaces what is stored, and the endpoint is enabled again.
 * The secret is told only when the endpoint is new.
 */
export async function saveEndpoint(
  { db, settings }: Context,
  workspaceId: string,
  given: NewEndpoint,
): Promise<Saved<Endpoint & { secret?: string }>> {
  const { url, credentials } = parseDestination(given.url, settings.WEBHOOK_ALLOWED_HOSTS);
  const secret = given.secret ?? newSecret();
  const eventTypes = given.event_types && [...new Set(given.event_types)];
  return db.transaction(async (tx) => {
    await requireWorkspace(tx, workspaceId);
    // The fan-out needs a cursor from now on. Its lock also keeps the count below true.
    await holdCursor(tx, WEBHOOK);
    const rows = await tx.query<Endpoint & { created: boolean }>(
      `insert into weir.webhook_endpoints as e (workspace_id, id, url, credentials, event_types, secret)
       values ($1, $2, $3, $4, coalesce($5::text[], '{queue.empty}'), $6)
       on conflict (workspace_id, url) do update
       set credentials = coalesce($4, e.credentials), event_types = coalesce($5, e.event_types),
           secret = coalesce($7, e.secret), disabled_at = null,
           old_secrets = (
             select coalesce(jsonb_agg(kept), '[]') from (
               select * from (
                 select e.secret, now() + make_interval(secs => $8) as until
                 union all select * from jsonb_to_recordset(e.old_secrets) as o (secret text, until timestamptz)
               ) known
               where known.secret <> coalesce($7, e.secret) and known.until > now()
               order by known.until desc limit ${MAX_OLD_SECRETS}
             ) kept)
       returning ${COLUMNS}, ${CREATED}`,
      [
        workspaceId,
        nanoid(),
        url,
        credentials,
        eventTypes,
        secret,
        given.secret,
        settings.WEBHOOK_SECRET_OVERLAP_SECONDS,
      ],
    );
    const { resource, created } = toSaved<Endpoint>(only(rows));
    if (!created) return { resource, created };
    const limit = settings.WEBHOOK_MAX_WORKSPACE_LIMIT;
    if ((await lockEndpoints(tx, workspaceId)).length > limit) {
      throw new WeirError("conflict", `A workspace may have at most ${limit} webhook endpoints`);
    }
    return { resource: { ...resource, secret }, created };
  });
}

function parseDestination(given: string, allowedHosts: string[]): { url: string; credentials: string | null } {
  const refuse = (problem: string): FieldError => FieldError.inBody(["url"], "value_error", problem);
  const url = URL.parse(given);
  if (!url) throw refuse("must be a URL like https://example.com/hooks");
  const problem = destinationProblem(url, allowedHosts);
  if (problem) throw refuse(problem);
  const login = unescape(`${url.username}:${url.password}`);
  url.username = url.password = url.hash = "";
  if (url.href.length > MAX_URL_LENGTH) throw refuse(`must have at most ${MAX_URL_LENGTH} characters once encoded`);
  return { url: url.href, credentials: login === ":" ? null : Buffer.from(login).toString("base64") };
}

export function listEndpoints(sql: Sql, workspaceId: string, page: PageRequest): Promise<Page<Endpoint>> {
  const listing = { columns: COLUMNS, from: "weir.webhook_endpoints", fields: {}, order: "seq" };
  return readPage(sql, listing, (params) => `workspace_id = ${params.add(workspaceId)}`, page);
}

/** Its deliveries go with it, and one under way is aborted. */
export function deleteEndpoint(db: Database, endpoint: EndpointRef): Promise<void> {
  const { workspaceId, id } = endpoint;
  return db.transaction(async (tx) => {
    const deleted = await tx.query(
      "delete from weir.webhook_endpoints where workspace_id = $1 and id = $2 returning id",
      [workspaceId, id],
    );
    if (deleted.length === 0) throw endpointNotFound(endpoint);
    await purgeUnits(tx, { workspaceId, taskType: WEBHOOK, key: unitKey(endpoint) });
  });
}

/** Queues a test.event for each endpoint, whatever it subscribes to. */
export function sendTestEvent(db: Database, workspaceId: string): Promise<void> {
  const message = {
    event_id: `test_${nanoid()}`,
    type: "test.event",
    timestamp: new Date().toISOString(),
    data: { workspace_id: workspaceId },
  };
  return db.transaction(async (tx) => {
    await requireWorkspace(tx, workspaceId);
    const deliveries = (await lockEndpoints(tx, workspaceId)).map((endpoint) => newDelivery(endpoint, message));
    await enqueue(tx, deliveries);
  });
}

export function endpointNotFound({ workspaceId, id }: EndpointRef): WeirError {
  return new WeirError("not_found", `There is no webhook endpoint ${id} in workspace ${workspaceId}`);
}

function lockEndpoints(sql: Sql, workspaceId: string): Promise<EndpointRef[]> {
  return sql.query<EndpointRef>(
    `select workspace_id as "workspaceId", id from weir.webhook_endpoints where workspace_id = $1 for key share`,
    [workspaceId],
  );
}
