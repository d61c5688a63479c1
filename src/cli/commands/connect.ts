import { WeirApiError, WeirClient } from "../../client/index.js";
import { CommandError } from "./exit.js";
import { DEFAULT_URL, type ServerOptions } from "./options.js";
import { note } from "./terminal.js";

export const W = "/v3/workspaces/{workspace_id}";

export interface Target {
  client: WeirClient;
  path: { workspace_id: string };
  /** The peer or the session that the key is limited to. */
  key: { peer?: string; session?: string };
}

function variable(name: string): string | undefined {
  const value = process.env[name]?.trim();
  return value === "" ? undefined : value;
}

/** Finds the server and the workspace. A misspelt workspace would look idle, so it is refused unless it `mayBeNew`. */
export async function connect(options: ServerOptions, { mayBeNew = false } = {}): Promise<Target> {
  const apiKey = options.apiKey ?? variable("WEIR_API_KEY");
  const client = createClient(options.url ?? variable("WEIR_URL") ?? DEFAULT_URL, apiKey);
  const { workspace, ...key } = scopeOf(apiKey);
  const named = options.workspace ?? variable("WEIR_WORKSPACE") ?? workspace;
  if (named !== undefined && !/^[\w-]+$/.test(named)) {
    throw new CommandError("usage", `A workspace's id has only letters, digits, _ and -, unlike "${named}"`);
  }
  const target = { client, key, path: { workspace_id: named ?? (await onlyWorkspace(client)) } };
  if (named !== undefined && (await ifAllowed(isUnknown(target)))) {
    if (!mayBeNew) throw new CommandError("notFound", `There is no workspace ${named}`);
    note([`Workspace ${named} is new.`]);
  }
  return target;
}

/** For an optional request: gives undefined if the API key does not permit it. */
export function ifAllowed<T>(request: Promise<T>): Promise<T | undefined> {
  return request.catch((error: unknown) => {
    if (error instanceof WeirApiError && error.status === 401) return undefined;
    throw error;
  });
}

function createClient(baseUrl: string, apiKey: string | undefined): WeirClient {
  try {
    return new WeirClient({ baseUrl, apiKey, fetch: fetchFromWeir });
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    const message = error.message.replace("baseUrl", "--url (WEIR_URL)").replace("apiKey", "--api-key (WEIR_API_KEY)");
    throw new CommandError("usage", message);
  }
}

async function fetchFromWeir(request: Request): Promise<Response> {
  const response = await fetch(request);
  if (!response.ok && response.status !== 404) return response;
  const expected = request.url.endsWith("/chat") ? /json|event-stream/ : /json/;
  if (response.status === 204 || expected.test(response.headers.get("content-type") ?? "")) return response;
  await response.body?.cancel();
  throw new Error("something other than Weir replied");
}

/** What an API key names. The signature is not checked: that is the server's job. */
function scopeOf(key = ""): Target["key"] & { workspace?: string } {
  const id = (claim: unknown): string | undefined => (typeof claim === "string" && claim !== "" ? claim : undefined);
  try {
    const claims = JSON.parse(Buffer.from(key.split(".")[1] ?? "", "base64url").toString()) as Record<string, unknown>;
    return { workspace: id(claims.w), peer: id(claims.p), session: id(claims.s) };
  } catch {
    return {};
  }
}

async function onlyWorkspace(client: WeirClient): Promise<string> {
  const { items, total } = await client.post("/v3/workspaces/list", { params: { query: { size: 10 } } });
  if (items[0] && total === 1) return items[0].id;
  const ids = items.map(({ id }) => id).join(", ") + (total > items.length ? ` and ${total - items.length} more` : "");
  throw new CommandError(
    "usage",
    `Name a workspace with --workspace or WEIR_WORKSPACE. The server has ${ids || "none yet"}.`,
  );
}

/** Also checks for operations: a workspace that is being erased, or has only users' own tasks, is not listed. */
async function isUnknown({ client, path }: Target): Promise<boolean> {
  const listed = await client.post("/v3/workspaces/list", { body: { filters: { id: path.workspace_id } } });
  if (listed.total > 0) return false;
  return (await client.get(`${W}/operations`, { params: { path, query: { limit: 1 } } })).total === 0;
}
