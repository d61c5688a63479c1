import { ifAllowed, W, type Target } from "./connect.js";
import { CommandError } from "./exit.js";

interface Subjects {
  peer?: string;
  target?: string;
  session?: string;
}

/** A misspelt peer or session would look as if nothing were known, and a question would create the peer. */
export async function requireSubjects({ client, path }: Target, { peer, target, session }: Subjects): Promise<void> {
  const named = [
    ["peer", peer],
    ["peer", target],
    ["session", session],
  ] as const;
  for (const [kind, id] of named) {
    if (id === undefined) continue;
    if (!/^[\w-]+$/.test(id)) {
      throw new CommandError("usage", `A ${kind}'s id has only letters, digits, _ and -, unlike "${id}"`);
    }
    const found = await ifAllowed(client.post(`${W}/${kind}s/list`, { params: { path }, body: { filters: { id } } }));
    if (found?.total === 0) {
      throw new CommandError("notFound", `There is no ${kind} ${id} in workspace ${path.workspace_id}`);
    }
  }
}
