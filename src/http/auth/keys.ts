import { compactVerify, SignJWT } from "jose";
import { z } from "zod";
import { WeirError } from "../../core/errors.js";
import { parseTime } from "../../core/time.js";

/** What a key is for. `id` is that of the workspace, the session or the peer, as its kind says. */
export interface ScopedKey {
  kind: "workspace" | "session" | "peer";
  workspaceId: string;
  id: string;
}

export type Key = { kind: "admin" } | ScopedKey;

export type Scope = "admin" | { workspaceId: string; peerId?: string; sessionId?: string };

const ALGORITHM = "HS256";

/** In milliseconds. JWT counts seconds, and Honcho writes an ISO time. */
const moment = z.union([
  z.number().transform((seconds) => seconds * 1000),
  z
    .string()
    .transform((text) => Date.parse(parseTime(text) ?? ""))
    .pipe(z.number()),
]);

// An empty id is refused: to read it as absent would widen the key.
const name = z.string().min(1).nullish();

const claimsSchema = z.object({
  ad: z.boolean().nullish(),
  w: name,
  p: name,
  s: name,
  exp: moment.nullish(),
  nbf: moment.nullish(),
});

export function signKey(secret: string, scope: Scope, expiresAt?: Date): Promise<string> {
  const claims = scope === "admin" ? { ad: true } : { w: scope.workspaceId, p: scope.peerId, s: scope.sessionId };
  const exp = expiresAt && Math.floor(expiresAt.getTime() / 1000);
  return new SignJWT({ t: new Date().toISOString(), exp, ...claims })
    .setProtectedHeader({ alg: ALGORITHM, typ: "JWT" })
    .sign(Buffer.from(secret));
}

export async function verifyKey(secret: string, token: string): Promise<Key> {
  const { ad, w, p, s, exp, nbf } = await readClaims(secret, token);
  if (Date.now() >= (exp ?? Infinity)) throw new WeirError("unauthorized", "The key has expired");
  if (Date.now() < (nbf ?? -Infinity)) throw new WeirError("unauthorized", "The key is not valid yet");
  if ((p ?? s) && !w) throw new WeirError("unauthorized", "The key names a peer or a session but no workspace");
  if (ad) return { kind: "admin" };
  if (!w) throw new WeirError("unauthorized", "The key names no workspace");
  if (s) return { kind: "session", workspaceId: w, id: s };
  if (p) return { kind: "peer", workspaceId: w, id: p };
  return { kind: "workspace", workspaceId: w, id: w };
}

/** In milliseconds since 1970. */
export async function expiryOf(secret: string, token: string): Promise<number> {
  return (await readClaims(secret, token)).exp ?? Infinity;
}

async function readClaims(secret: string, token: string): Promise<z.output<typeof claimsSchema>> {
  try {
    // Not jwtVerify, which refuses an `exp` that is a string.
    const { payload } = await compactVerify(token, Buffer.from(secret), { algorithms: [ALGORITHM] });
    return claimsSchema.parse(JSON.parse(Buffer.from(payload).toString()));
  } catch {
    throw new WeirError("unauthorized", "The key is malformed, or was not signed with this server's secret");
  }
}
