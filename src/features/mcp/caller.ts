import { decodeJwt } from "jose";
import { id } from "../../http/schemas/fields.js";

/** What the URL or the command line says. */
export interface Given {
  peerId?: string;
  sessionId?: string;
}

/** It picks the tools' defaults and routes, and grants nothing: the routes check the key. */
export interface Caller extends Given {
  /** A session's key cannot call a peer's routes. */
  hasSessionKey: boolean;
}

export function callerOf({ peerId, sessionId }: Given, key = ""): Caller {
  const { p, s } = claimsOf(key);
  return {
    peerId: peerId ?? id.safeParse(p).data,
    sessionId: sessionId ?? id.safeParse(s).data,
    hasSessionKey: id.safeParse(s).success,
  };
}

function claimsOf(key: string): Record<string, unknown> {
  try {
    return decodeJwt(key.trim());
  } catch {
    return {};
  }
}
