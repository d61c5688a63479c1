import { RouteClient } from "./routes.js";
import type { CallOptions, QueryOf, Schemas } from "./types.js";
import { loadPage, type WorkUnitPage } from "./work-units.js";

const WORKSPACE = "/v3/workspaces/{workspace_id}";

type StatusQuery = QueryOf<"getQueueStatus">;
type UnitsQuery = QueryOf<"listWorkUnits">;

export class WeirClient extends RouteClient {
  /** Makes no request. */
  workspace(id: string): WorkspaceClient {
    return new WorkspaceClient(this, id);
  }
}

export class WorkspaceClient {
  constructor(
    readonly client: WeirClient,
    readonly id: string,
  ) {}

  /** Makes no request. */
  session(id: string): SessionClient {
    return new SessionClient(this, id);
  }

  queueStatus(query: StatusQuery = {}, options?: CallOptions): Promise<Schemas["QueueStatus"]> {
    const path = { workspace_id: this.id };
    return this.client.get(`${WORKSPACE}/queue/status`, { ...options, params: { path, query } });
  }

  queueWorkUnits(query: UnitsQuery = {}, options?: CallOptions): Promise<WorkUnitPage> {
    const path = { workspace_id: this.id };
    return loadPage(
      (cursor) =>
        this.client.get(`${WORKSPACE}/queue/work-units`, { ...options, params: { path, query: { ...query, cursor } } }),
      query.cursor,
    );
  }
}

export class SessionClient {
  constructor(
    readonly workspace: WorkspaceClient,
    readonly id: string,
  ) {
    // The server ignores an empty filter, and would answer for the whole workspace.
    if (!id) throw new TypeError("A session's id cannot be empty");
  }

  addMessages(
    messages: Schemas["MessageCreate"][],
    { idempotencyKey, ...options }: CallOptions & { idempotencyKey?: string } = {},
  ): Promise<Schemas["Message"][]> {
    const path = { workspace_id: this.workspace.id, session_id: this.id };
    return this.workspace.client.post(`${WORKSPACE}/sessions/{session_id}/messages`, {
      ...options,
      params: { path, header: { "Idempotency-Key": idempotencyKey } },
      body: { messages },
    });
  }

  queueStatus(query?: Omit<StatusQuery, "session_id">, options?: CallOptions): Promise<Schemas["QueueStatus"]> {
    return this.workspace.queueStatus({ ...query, session_id: this.id }, options);
  }

  queueWorkUnits(query?: Omit<UnitsQuery, "session_id">, options?: CallOptions): Promise<WorkUnitPage> {
    return this.workspace.queueWorkUnits({ ...query, session_id: this.id }, options);
  }
}
