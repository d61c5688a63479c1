import { WeirError } from "../../core/errors.js";
import { requireSecret, type AccessSettings } from "../../core/settings/access.js";
import { paramNames, type Route } from "../route.js";
import { isOpen, type Condition, type Grants } from "./access.js";
import { expiryOf, verifyKey, type Key, type ScopedKey } from "./keys.js";

type PathIds = Partial<Record<string, string>>;

/** The last check of a request, for when its query and body are known. */
type Check = (request: Parameters<Condition["holds"]>[1]) => Promise<void>;

const PASS: Check = () => Promise.resolve();

/** The ids that a path must have for a grant to be safe without a condition. */
const NAMED_BY: Record<keyof Grants, string[]> = {
  workspace: ["workspace_id"],
  session: ["workspace_id", "session_id"],
  peer: ["workspace_id", "peer_id"],
  member: ["workspace_id", "session_id"],
};

/** Every grant of a route, the default one included. */
export function grantsOf({ id, path, access }: Route): Partial<Record<keyof Grants, true | Condition>> {
  const named = (kind: string): boolean =>
    NAMED_BY[kind as keyof Grants].every((name) => paramNames(path).includes(name));
  const grants = { ...(named("workspace") && { workspace: true as const }), ...(isOpen(access) ? {} : access) };
  for (const [kind, grant] of Object.entries(grants)) {
    if ((grant === true || kind === "member") && !named(kind)) {
      throw new Error(`${id} would take any ${kind} key: its path does not say whose it is`);
    }
  }
  return grants;
}

/** Makes the check that runs before anything of a request's body is read.  */
export function authorizer(
  route: Route,
  settings: AccessSettings,
  isMember: (key: ScopedKey, sessionId: string | undefined) => Promise<boolean>,
): (authorization: string, path: PathIds) => Promise<Check> {
  const grants = grantsOf(route);
  if (isOpen(route.access)) return () => Promise.resolve(PASS);

  async function grantFor(key: ScopedKey, path: PathIds): Promise<true | Condition | undefined> {
    const own = { workspace_id: key.workspaceId, [`${key.kind}_id`]: key.id };
    if (Object.entries(own).some(([name, value]) => (path[name] ?? value) !== value)) return undefined;
    const asMember = key.kind === "peer" && grants.member && (await isMember(key, path.session_id));
    return asMember ? grants.member : grants[key.kind];
  }

  return async (authorization, path) => {
    const key = await authenticate(settings, authorization);
    if (key.kind === "admin") return PASS;
    const grant = await grantFor(key, path);
    if (!grant) throw new WeirError("unauthorized", `This ${key.kind} key does not reach this resource`);
    if (grant === true) return PASS;
    return async (request) => {
      if (await grant.holds(key, request)) return;
      throw new WeirError("unauthorized", `A ${key.kind} key may call this only ${grant.only}`);
    };
  };
}

/** With auth off, every caller is an admin. */
export async function authenticate(settings: AccessSettings, authorization: string): Promise<Key> {
  if (!settings.AUTH_USE_AUTH) return { kind: "admin" };
  return verifyKey(requireSecret(settings), tokenIn(authorization));
}

/** For a reply that may outlast its key. */
export async function keyLifeMs(settings: AccessSettings, authorization: string): Promise<number> {
  if (!settings.AUTH_USE_AUTH) return Infinity;
  return (await expiryOf(requireSecret(settings), tokenIn(authorization))) - Date.now();
}

function tokenIn(authorization: string): string {
  const token = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
  if (!token) throw new WeirError("unauthorized", "Send a key in the header Authorization: Bearer <key>");
  return token;
}
