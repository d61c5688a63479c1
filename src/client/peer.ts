import { readChat, type ChatEvent } from "./chat-stream.js";
import { loadPage, nextNumber, type Page } from "./pages.js";
import type { RouteClient } from "./routes.js";
import type { BodyOf, CallOptions, ChatFields, ListOf, QueryOf, Schemas } from "./types.js";

const WORKSPACE = "/v3/workspaces/{workspace_id}";
const PEER = `${WORKSPACE}/peers/{peer_id}` as const;

/** The peer is the observer. What it knows is about `target`, by default itself. */
export class PeerClient {
  readonly #client: RouteClient;
  readonly #path: { workspace_id: string; peer_id: string };

  constructor(
    client: RouteClient,
    workspaceId: string,
    readonly id: string,
  ) {
    if (!id) throw new TypeError("A peer's id cannot be empty");
    this.#client = client;
    this.#path = { workspace_id: workspaceId, peer_id: id };
  }

  /** Each field that is given replaces the stored one. */
  getOrCreate(fields?: Omit<Schemas["PeerCreate"], "id">, options?: CallOptions): Promise<Schemas["Peer"]> {
    const body = { ...fields, id: this.id };
    return this.#client.post(`${WORKSPACE}/peers`, { ...options, params: { path: this.#path }, body });
  }

  /** The card and the representation. */
  context(query?: QueryOf<"getPeerContext">, options?: CallOptions): Promise<Schemas["PeerContext"]> {
    return this.#client.get(`${PEER}/context`, { ...options, params: { path: this.#path, query } });
  }

  /** The current conclusions, newest first. */
  conclusions(
    { target = this.id, filters, ...query }: ListOf<"listConclusions"> & { target?: string } = {},
    options?: CallOptions,
  ): Promise<Page<Schemas["ConclusionPage"]>> {
    const body = { filters: { ...filters, observer_id: this.id, observed_id: target } };
    const load = (page?: number): Promise<Schemas["ConclusionPage"]> => {
      const params = { path: this.#path, query: { ...query, page } };
      return this.#client.post(`${WORKSPACE}/conclusions/list`, { ...options, params, body });
    };
    return loadPage(load, nextNumber, query.page);
  }

  /** What bears on a question, for a prompt of your own. It calls no language model. */
  recall(query: string, fields?: Omit<BodyOf<"recall">, "query">, options?: CallOptions): Promise<Schemas["Recall"]> {
    const body = { ...fields, query };
    return this.#client.post(`${PEER}/recall`, { ...options, params: { path: this.#path }, body });
  }

  /** Answers a question from memory. */
  chat(query: string, fields?: ChatFields<"chatWithPeer">, options?: CallOptions): Promise<Schemas["Answer"]> {
    const body = { ...fields, query, stream: false };
    return this.#client.post(`${PEER}/chat`, { ...options, params: { path: this.#path }, body }) as Promise<
      Schemas["Answer"]
    >;
  }

  /** As `chat`, piece by piece. An answer that breaks off throws `WeirStreamError`. */
  chatStream(query: string, fields?: ChatFields<"chatWithPeer">, options?: CallOptions): AsyncIterable<ChatEvent> {
    const init = { ...options, params: { path: this.#path }, body: { ...fields, query, stream: true } };
    return readChat(() => this.#client.post(`${PEER}/chat`, { ...init, parseAs: "stream" }), options?.signal);
  }
}
