import { WeirError } from "../../core/errors.js";
import { stringifyJson, type JsonObject } from "../../core/json.js";

/** What workspaces, peers and sessions have in common. */
export interface Resource<Configuration> {
  id: string;
  metadata: JsonObject;
  configuration: Configuration;
  created_at: string;
}

/** A field that is left out stays as it is. */
export interface Changes<Configuration> {
  metadata?: JsonObject;
  configuration?: Configuration;
}

export interface Saved<T> {
  resource: T;
  created: boolean;
}

export interface SessionRef {
  workspaceId: string;
  sessionId: string;
}

/** Metadata and configuration as two jsonb parameters, null where left out. */
export function changeParams({ metadata, configuration }: Changes<object>): (string | null)[] {
  return [metadata, configuration].map((value) => (value ? stringifyJson(value) : null));
}

export function hasChanges({ metadata, configuration }: Changes<object>): boolean {
  return metadata !== undefined || configuration !== undefined;
}

/** In an upsert's `returning`: whether the row is new. */
export const CREATED = "xmax = 0 as created";

export function toSaved<T>({ created, ...resource }: T & { created: boolean }): Saved<T> {
  return { resource: resource as T, created };
}

export function beingErased(kind: "Workspace" | "Peer", id: string): WeirError {
  return new WeirError("not_found", `${kind} ${id} is being erased; its id will be free again shortly`);
}
