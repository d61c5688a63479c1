import type { Context } from "../../db/context.js";
import type { ScopedKey } from "./keys.js";

/** A limit on what a key may ask of a route, checked once the request has been validated. */
export interface Condition<Query = unknown, Body = unknown> {
  /** Completes "A session key may call this only …", in the refusal and in openapi.yaml. */
  only: string;
  holds(key: ScopedKey, request: { app: Context; query: Query; body: Body }): boolean | Promise<boolean>;
}

/**
 * The keys that a route takes beyond admin keys and, under a workspace's path, that workspace's key.
 * Whatever is granted, the ids in the path must be the key's own. `true` needs a path that names the key's id.
 */
export interface Grants<Query = unknown, Body = unknown> {
  workspace?: Condition<Query, Body>;
  session?: true | Condition<Query, Body>;
  peer?: true | Condition<Query, Body>;
  /** The key of a peer that is now a member of the path's session. */
  member?: true | Condition<Query, Body>;
}

/** A `public` route needs no key. A `probe` also answers under any Host. */
export type Access<Query = unknown, Body = unknown> = "public" | "probe" | Grants<Query, Body>;

export function isOpen(access: Access | undefined): access is "public" | "probe" {
  return typeof access === "string";
}

export const OWN_SESSION: Grants = { session: true };
export const OWN_PEER: Grants = { peer: true };
export const SESSION_AND_MEMBERS: Grants = { session: true, member: true };
