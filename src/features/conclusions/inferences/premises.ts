import type { Sql } from "../../../db/database.js";
import { OF_PAIR, pairValues, type Pair } from "../pair.js";
import { MERGED, PREMISES, SOURCES, type Conclusion } from "../read.js";

/** An inference is a conclusion that a dream drew from others, its premises. It has no session and no message. */

export const INFERRED_LEVELS = ["deductive", "inductive", "contradiction"] as const;
export type InferredLevel = (typeof INFERRED_LEVELS)[number];

export const leastPremises = (level: Conclusion["level"]): number => (level === "deductive" ? 1 : 2);

export interface Inference {
  id: string;
  level: Conclusion["level"];
  content: string;
  /** Those that it cites. */
  premiseIds: string[];
}

/** The pair's current inferences, oldest first. */
export function readInferences(sql: Sql, pair: Pair): Promise<Inference[]> {
  return sql.query(
    `select id, level, content, array(select p.premise_id from ${PREMISES} and p.cited) as "premiseIds"
     from weir.conclusions c
     where ${OF_PAIR} and level <> 'explicit' and superseded_by is null and exists (select from ${PREMISES}) order by seq`,
    pairValues(pair),
  );
}

/** What a premise is known by even after it has been merged, or derived again in other words. */
export interface Roots {
  id: string;
  /** Its own id, its duplicates' and its messages'. */
  roots: string[];
  sessionIds: string[];
}

export function readRoots(sql: Sql, workspaceId: string, ids: string[]): Promise<Roots[]> {
  return sql.query(
    `select id, array(select d.id from ${MERGED} union select s.message_id from ${SOURCES}) || c.id as roots,
            array_remove(array(select s.session_id from ${SOURCES} union select c.session_id), null) as "sessionIds"
     from weir.conclusions c where workspace_id = $1 and id = any($2)`,
    [workspaceId, ids],
  );
}
