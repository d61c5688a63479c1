/**
 * Where a workspace is new to the statistics, any index that starts with it seems to find one row, and a lookup by id
 * may read the whole workspace. These leave the planner only the index that starts with the id.
 */

/** For the workspace in $1. */
export const IN_WORKSPACE = "workspace_id || '' = $1";

/** The row whose id the expression gives, as a subquery. */
export const rowWithId = (table: `weir.${string}`, id: string, workspace = "$1"): string =>
  `(select * from ${table} where id = ${id} and workspace_id || '' = ${workspace} offset 0)`;

/** The rows whose ids are in the array that the expression gives, for a `from` list. An alias must follow. */
export const rowsWithIds = (table: `weir.${string}`, ids: string, workspace = "$1"): string =>
  `(select distinct unnest(${ids}::text[]) as wanted) ids cross join lateral ${rowWithId(table, "ids.wanted", workspace)}`;
