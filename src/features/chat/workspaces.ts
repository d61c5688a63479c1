import type { Context } from "../../db/context.js";
import { only } from "../../db/database.js";
import { checkInstructions, type Configuration } from "./configuration.js";
import { beingErased, changeParams, CREATED, toSaved, type Changes, type Resource, type Saved } from "./resource.js";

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
  const [found] = await db.query<Workspace>(`select ${COLUMNS} from weir.workspaces where id = $1 and is_active`, [id]);
  if (found) return { resource: found, created: false };
  const rows = await db.query<Workspace & { created: boolean }>(
    `${INSERT} on conflict (id) do update set metadata = w.metadata where w.is_active returning ${COLUMNS}, ${CREATED}`,
    [id, ...changeParams(initial)],
  );
  if (rows.length === 0) throw beingErased("Workspace", id);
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
     where w.is_active returning ${COLUMNS}`,
    [id, ...changeParams(changes)],
  );
  if (rows.length === 0) throw beingErased("Workspace", id);
  return only(rows);
}
