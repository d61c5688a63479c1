import type { Route } from "../route.js";
import { isOpen } from "./access.js";
import { grantsOf } from "./authorize.js";

export const SECURITY_SCHEMES = {
  key: {
    type: "http",
    scheme: "bearer",
    bearerFormat: "JWT",
    description:
      "A key from `weir key` or POST /v3/keys, needed when AUTH_USE_AUTH is true. " +
      "Each operation's 401 says which keys it takes.",
  },
} as const;

const HOLDERS: Record<string, string> = {
  workspace: "the workspace's key",
  session: "a session's key",
  peer: "a peer's key",
  member: "a member's peer key",
};

export function securityOf({ access }: Route): Record<string, string[]>[] {
  return isOpen(access) ? [] : [{ key: [] }];
}

/** The ways in which a route refuses a caller, by status. */
export function refusalsOf(route: Route): Partial<Record<number, string>> {
  const keys = Object.entries(grantsOf(route)).map(([kind, grant]) => {
    const holder = HOLDERS[kind] ?? kind;
    if (grant !== true) return `${holder} ${grant.only}`;
    return kind === "member" ? holder : holder.replace(/^a /, "the ");
  });
  return {
    ...(!isOpen(route.access) && { 401: `Needs one of: ${["an admin key", ...keys].join("; ")}` }),
    ...(route.access !== "probe" && { 403: "The Host or the Origin is not allowed" }),
  };
}
