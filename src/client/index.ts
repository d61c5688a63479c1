export { WeirClient, type ClientOptions } from "./client.js";
export { WeirApiError, WeirConnectionError } from "./errors.js";
export type { components, operations, paths } from "./schema.js";
export type { SessionClient, WorkspaceClient } from "./scopes.js";
export type { Schemas } from "./types.js";
export type { WorkUnitPage } from "./work-units.js";
