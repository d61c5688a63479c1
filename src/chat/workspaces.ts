import { only, type Sql } from "../db/database.js";
import { checkInstructions, type Configuration } from "./configuration.js";
import { changeParams, CREATED, toSaved, type Changes, type Context, type Resource, type Saved } from "./resource.js";

export type Workspace = Resource<Configuration>;

const COLUMNS = "id, metadata, configuration, created_at";
const INSERT = `insert into weir.workspaces as w (id, metadata, configuration)
                values ($1, coalesce($2::jsonb, '{}'), coalesce($3::jsonb, '{}'))`;

/** An existing workspace is left as it is. */
export async function getOrCreateWorkspace(
  { db, settings }: Context,
  id: string,
  initial: Changes<Configuration>,
): Promise<Saved<Workspace>> {
  await checkInstructions(settings, initial.configuration);
  // SDKs send this before every first call, so the usual case is a plain read.
  const [found] = await db.query<Workspace>(`select ${COLUMNS} from weir.workspaces where id = $1`, [id]);
  if (found) return { resource: found, created: false };
  const rows = await db.query<Workspace & { created: boolean }>(
    `${INSERT} on conflict (id) do update set metadata = w.metadata returning ${COLUMNS}, ${CREATED}`,
    [id, ...changeParams(initial)],
  );
  return toSaved(only(rows));
}

/** Metadata is replaced, and configuration merged by top-level key. Creates a workspace that is missing. */
export async function updateWorkspace(
  { db, settings }: Context,
  id: string,
  changes: Changes<Configuration>,
): Promise<Workspace> {
  await checkInstructions(settings, changes.configuration);
  const rows = await db.query<Workspace>(
    `${INSERT} on conflict (id) do update
     set metadata = coalesce($2, w.metadata), configuration = w.configuration || excluded.configuration
     returning ${COLUMNS}`,
    [id, ...changeParams(changes)],
  );
  return only(rows);
}

export async function ensureWorkspace(sql: Sql, id: string): Promise<void> {
  await sql.query("insert into weir.workspaces (id) values ($1) on conflict do nothing", [id]);
}
