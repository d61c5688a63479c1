import type { Context } from "../../db/context.js";
import type { Sql } from "../../db/database.js";
import { conclusionsWithIds } from "../conclusions/read.js";
import type { Page } from "./page.js";
import { readNewest, select, type Selection } from "./select.js";
import { readStanding } from "./statements.js";

/**
 * Whether a refresh would have something new to say. An old conclusion that has merely risen in the ranking is not new,
 * or any change of the words' weights would cost a call.
 */
export async function hasNews(sql: Sql, page: Page, selection: Selection): Promise<boolean> {
  const { basis } = page;
  if (basis === null) return true;
  const standing = await readStanding(sql, page, basis);
  if (!basis.every((id) => standing.get(id))) return true;
  const known = new Set(standing.values());
  const others = selection.facts.filter(({ id }) => !known.has(id));
  // An entity gains old conclusions too, when it is merged or they are first read.
  if (page.kind === "entity") return others.length > 0;
  if (others.some(({ stated_at }) => Date.parse(stated_at) > Date.parse(page.throughTime ?? ""))) return true;
  return hasNewer(sql, page, others, page.throughSeq);
}

export async function hasNewer(
  sql: Sql,
  { workspaceId }: Page,
  facts: { id: string }[],
  seq: number,
): Promise<boolean> {
  const newer = await sql.query(`select from ${conclusionsWithIds("$2")} c where seq > $3 limit 1`, [
    workspaceId,
    facts.map(({ id }) => id),
    seq,
  ]);
  return newer.length > 0;
}

/** For a reader, who must not be told that a page is fresh only because its check has yet to run. */
export async function isStale(context: Context, page: Page): Promise<boolean> {
  if (page.stale) return true;
  if (page.kind !== "entity" && (await readNewest(context.db, page)).seq <= page.checkedSeq) return false;
  return hasNews(context.db, page, await select(context, page));
}
