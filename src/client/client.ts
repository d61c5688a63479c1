import { readChat, type ChatEvent } from "./chat-stream.js";
import { loadPage, nextNumber, type Page, type WorkUnitPage } from "./pages.js";
import { PeerClient } from "./peer.js";
import { RouteClient } from "./routes.js";
import type { CallOptions, ChatFields, ListOf, QueryOf, Schemas } from "./types.js";

const WORKSPACE = "/v3/workspaces/{workspace_id}";

type StatusQuery = QueryOf<"getQueueStatus">;
type WorkspaceChat = ChatFields<"chatWithWorkspace">;
type AddOptions = CallOptions & QueryOf<"createMessages"> & { idempotencyKey?: string };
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

  /** Makes no request. */
  peer(id: string): PeerClient {
    return new PeerClient(this.client, this.id, id);
  }

  /** Oldest first. */
  peers({ filters, ...query }: ListOf<"listPeers"> = {}, options?: CallOptions): Promise<Page<Schemas["PeerPage"]>> {
    const load = (page?: number): Promise<Schemas["PeerPage"]> => {
      const params = { path: { workspace_id: this.id }, query: { ...query, page } };
      return this.client.post(`${WORKSPACE}/peers/list`, { ...options, params, body: { filters } });
    };
    return loadPage(load, nextNumber, query.page);
  }

  /** Answers a question from the memory of all peers. */
  chat(query: string, fields?: WorkspaceChat, options?: CallOptions): Promise<Schemas["Answer"]> {
    const params = { path: { workspace_id: this.id } };
    return this.client.post(`${WORKSPACE}/chat`, {
      ...options,
      params,
      body: { ...fields, query, stream: false },
    }) as Promise<Schemas["Answer"]>;
  }

  /** As `chat`, piece by piece. An answer that breaks off throws `WeirStreamError`. */
  chatStream(query: string, fields?: WorkspaceChat, options?: CallOptions): AsyncIterable<ChatEvent> {
    const init = { ...options, params: { path: { workspace_id: this.id } }, body: { ...fields, query, stream: true } };
    return readChat(() => this.client.post(`${WORKSPACE}/chat`, { ...init, parseAs: "stream" }), options?.signal);
  }

  /** Returns the new conclusion, which supersedes the old one. */
  correctConclusion(id: string, content: string, options?: CallOptions): Promise<Schemas["Conclusion"]> {
    const params = { path: { workspace_id: this.id, conclusion_id: id } };
    return this.client.put(`${WORKSPACE}/conclusions/{conclusion_id}`, { ...options, params, body: { content } });
  }

  async deleteConclusion(id: string, options?: CallOptions): Promise<void> {
    const params = { path: { workspace_id: this.id, conclusion_id: id } };
    await this.client.delete(`${WORKSPACE}/conclusions/{conclusion_id}`, { ...options, params });
  }

  queueStatus(query: StatusQuery = {}, options?: CallOptions): Promise<Schemas["QueueStatus"]> {
    const path = { workspace_id: this.id };
    return this.client.get(`${WORKSPACE}/queue/status`, { ...options, params: { path, query } });
  }

  queueWorkUnits(query: UnitsQuery = {}, options?: CallOptions): Promise<WorkUnitPage> {
    const path = { workspace_id: this.id };
    return loadPage<Schemas["WorkUnitPage"], string>(
      (cursor) =>
        this.client.get(`${WORKSPACE}/queue/work-units`, { ...options, params: { path, query: { ...query, cursor } } }),
      (page) => page.next_page,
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
    { idempotencyKey, wait, wait_timeout, ...options }: AddOptions = {},
  ): Promise<Schemas["Message"][]> {
    const path = { workspace_id: this.workspace.id, session_id: this.id };
    return this.workspace.client.post(`${WORKSPACE}/sessions/{session_id}/messages`, {
      ...options,
      params: { path, query: { wait, wait_timeout }, header: { "Idempotency-Key": idempotencyKey } },
      body: { messages },
    });
  }

  /** What to put in the next prompt: the newest messages, a summary, and with `peer_target` that peer's memory. */
  context(query?: QueryOf<"getSessionContext">, options?: CallOptions): Promise<Schemas["SessionContext"]> {
    const params = { path: { workspace_id: this.workspace.id, session_id: this.id }, query };
    return this.workspace.client.get(`${WORKSPACE}/sessions/{session_id}/context`, { ...options, params });
  }

  queueStatus(query?: Omit<StatusQuery, "session_id">, options?: CallOptions): Promise<Schemas["QueueStatus"]> {
    return this.workspace.queueStatus({ ...query, session_id: this.id }, options);
  }

  queueWorkUnits(query?: Omit<UnitsQuery, "session_id">, options?: CallOptions): Promise<WorkUnitPage> {
    return this.workspace.queueWorkUnits({ ...query, session_id: this.id }, options);
  }
}
