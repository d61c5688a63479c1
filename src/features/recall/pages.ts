import type { Sql } from "../../db/database.js";
import type { Draft } from "./draft.js";
import { masked } from "./masked.js";

/** More would crowd out the rest, and pages repeat each other. */
const MAX_PAGES = 2;

export interface FoundPage {
  page_id: string;
  observed_id: string;
  content: string;
  stated_at: string;
  /** For each line of the content. */
  cites: string[][];
  score: number;
}

/** The best of the wiki pages whose texts a search found. `scores` has the best first. */
export async function readPages(sql: Sql, workspaceId: string, scores: Map<string, number>): Promise<FoundPage[]> {
  if (scores.size === 0) return [];
  const rows = await sql.query<Omit<FoundPage, "score"> & { id: string }>(
    "select id, page_id, observed_id, content, stated_at, cites from weir.wiki_texts where workspace_id = $1 and id = any($2)",
    [workspaceId, [...scores.keys()].slice(0, MAX_PAGES)],
  );
  return rows.map((row) => ({ ...row, score: scores.get(row.id) ?? 0 }));
}

/** Without the lines that a newer conclusion has put in doubt since the page's last refresh. */
export function draftPages(
  sql: Sql,
  workspaceId: string,
  pages: FoundPage[],
  doubts: Map<string, string>,
): Promise<Draft[]> {
  const drafts = pages.flatMap(({ page_id: id, observed_id: peer_id, content, stated_at, cites, score }): Draft[] => {
    const holds = (at: number): boolean => !cites[at]?.some((cited) => doubts.has(cited));
    const lines = content.split("\n").filter((_line, at) => holds(at));
    const inner = { cites: cites.filter((_ids, at) => holds(at)).flat() };
    const about = { peer_id, session_id: null, stated_at, level: null, message_ids: [], outdated_by: null, inner };
    return inner.cites.length > 0 ? [{ kind: "wiki", id, content: lines.join("\n"), score, ...about }] : [];
  });
  return masked(sql, workspaceId, drafts);
}
