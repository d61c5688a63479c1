import { resolveConfiguration, type Configuration, type Resolved } from "../chat/configuration.js";
import type { Settings } from "../../core/settings/schema.js";
import type { Sql } from "../../db/database.js";

/** Reads today's configuration, and returns what it comes to in each of the sessions, or for null in the workspace. */
export async function readPermissions(
  sql: Sql,
  settings: Settings,
  workspaceId: string,
  sessionIds: (string | null)[],
): Promise<Pick<Resolved, "dream" | "createCard" | "instructionsFor">[]> {
  const rows = await sql.query<{ session: Configuration | null; workspace: Configuration }>(
    `select s.configuration as session, w.configuration as workspace
     from weir.workspaces w cross join unnest($2::text[]) with ordinality as given(id, place)
     left join weir.sessions s on s.workspace_id = w.id and s.id = given.id
     where w.id = $1 order by given.place`,
    [workspaceId, sessionIds],
  );
  return rows.map(({ session, workspace }) => resolveConfiguration(settings, [session, workspace]));
}
