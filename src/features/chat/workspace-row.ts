import { WeirError } from "../../core/errors.js";
import type { Sql, Transaction } from "../../db/database.js";
import type { Configuration } from "./configuration.js";
import { beingErased } from "./resource.js";

/**
 * Gives workspaces that have nothing but tasks or pauses their row, so that they can be listed and erased.
 * The lock makes an erasure's last step either see what this transaction adds, or come before it.
 */
export async function registerWorkspaces(tx: Transaction, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await tx.query(
    `insert into weir.workspaces (id)
     select unnest($1::text[]) collate "C"
     except (select id from (select id from weir.workspaces where id = any($1) order by id for key share) known)
     order by 1 on conflict do nothing`,
    [[...new Set(ids)]],
  );
}

/** Its lock makes a deletion wait for this transaction, and so see what it adds. */
export async function ensureWorkspace(sql: Sql, id: string): Promise<void> {
  await sql.query("insert into weir.workspaces (id) values ($1) on conflict do nothing", [id]);
  if (!(await holdWorkspace(sql, id))) throw beingErased("Workspace", id);
}

/** Like `ensureWorkspace`, but it refuses a workspace that is missing. */
export async function requireWorkspace(sql: Sql, id: string): Promise<void> {
  if (!(await holdWorkspace(sql, id))) throw new WeirError("not_found", `There is no workspace ${id}`);
}

async function holdWorkspace(sql: Sql, id: string): Promise<boolean> {
  const active = await sql.query("select from weir.workspaces where id = $1 and is_active for key share", [id]);
  return active.length > 0;
}

export async function readWorkspaceConfiguration(sql: Sql, id: string): Promise<Configuration | undefined> {
  const rows = await sql.query<{ configuration: Configuration }>(
    "select configuration from weir.workspaces where id = $1",
    [id],
  );
  return rows[0]?.configuration;
}

export type Limits = Configuration["limits"];

/** Of those of the workspaces that exist. */
export async function readLimits(sql: Sql, ids: string[]): Promise<Map<string, Limits>> {
  const rows = await sql.query<{ id: string; limits: Limits | null }>(
    "select id, configuration -> 'limits' as limits from weir.workspaces where id = any($1)",
    [ids],
  );
  return new Map(rows.map(({ id, limits }) => [id, limits ?? undefined]));
}

const UNMASKED = `select from weir.workspaces where id = $1 and configuration @> '{"masking": {"enabled": false}}'`;

/** `masksSecrets` as an expression, for a statement whose $1 is the workspace. */
export const MASKS_SECRETS = `not exists (${UNMASKED})`;

/** Whether secrets are masked, which they are unless the workspace says otherwise. */
export async function masksSecrets(sql: Sql, id: string): Promise<boolean> {
  return (await sql.query(UNMASKED, [id])).length === 0;
}
