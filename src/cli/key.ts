import { SetupError } from "../core/errors.js";
import { requireSecret, secretWarnings } from "../core/settings/access.js";
import { loadSettings } from "../core/settings/load.js";
import { parseTime } from "../core/time.js";
import { signKey, type Scope } from "../http/auth/keys.js";
import { id } from "../http/schemas/fields.js";

export interface KeyOptions {
  admin?: boolean;
  workspace?: string;
  peer?: string;
  session?: string;
  expires?: string;
}

const UNIT_SECONDS: Partial<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400 };

/** Prints the key alone on standard output, so that a script can capture it. */
export async function printKey(options: KeyOptions): Promise<void> {
  const scope = scopeOf(options);
  const expiresAt = options.expires === undefined ? undefined : expiryOf(options.expires);
  const secret = requireSecret(loadSettings(process.env).settings);
  for (const warning of secretWarnings(secret)) console.error(`weir: ${warning}`);
  console.log(await signKey(secret, scope, expiresAt));
}

function scopeOf({ admin, workspace, peer, session }: KeyOptions): Scope {
  for (const [flag, value] of Object.entries({ workspace, peer, session })) {
    if (value === undefined) continue;
    if (admin) throw new SetupError(`An admin key reaches everything: give --admin or --${flag}, not both`);
    const problem = id.safeParse(value).error?.issues[0];
    if (problem) throw new SetupError(`--${flag} ${problem.message}`);
  }
  if (admin) return "admin";
  if (workspace === undefined) throw new SetupError("Say what the key is for: --admin, or --workspace <id>");
  if (peer && session) throw new SetupError("A key is for a peer or for a session: give only one of them");
  return { workspaceId: workspace, peerId: peer, sessionId: session };
}

function expiryOf(given: string): Date {
  const [, count, unit = ""] = /^(\d+)([a-z])$/.exec(given) ?? [];
  const seconds = UNIT_SECONDS[unit];
  const expiry = new Date(seconds ? Date.now() + Number(count) * seconds * 1000 : (parseTime(given) ?? NaN));
  if (expiry.getTime() > Date.now()) return expiry;
  throw new SetupError("--expires must be a span such as 90s, 15m, 12h or 30d, or an ISO 8601 time in the future");
}
