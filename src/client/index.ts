export { WeirClient, type SessionClient, type WorkspaceClient } from "./client.js";
export { WeirApiError, WeirConnectionError, WeirStreamError } from "./errors.js";
export type { ClientOptions } from "./routes.js";
export type { components, operations, paths } from "./generated-types.js";
export type { Schemas } from "./types.js";
export type { WorkUnitPage } from "./pages.js";
export type { PeerClient } from "./peer.js";
export type { ChatEvent } from "./chat-stream.js";
