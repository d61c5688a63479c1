import { pace } from "../../core/pace.js";
import type { Sql } from "../../db/database.js";
import type { Pair } from "../conclusions/pair.js";
import { byStatement, readCurrentOf, readLatest } from "./current.js";
import { findChanges } from "./rules/changes.js";
import { readConclusion, type Statement } from "./rules/reading.js";

/**
 * Dreams are rare, and outdate only what they are sure of. So a reader asks the card's rules which of these
 * conclusions, and of the `latest` few, a newer one of them contradicts. Gives that one's id for each.
 */
export async function readDoubts(sql: Sql, pair: Pair, ids: string[], latest = 0): Promise<Map<string, string>> {
  const read = [...(await readCurrentOf(sql, pair, ids)), ...(latest > 0 ? await readLatest(sql, pair, latest) : [])];
  const statements: Statement[] = [];
  for (const conclusion of [...new Map(read.map((each) => [each.id, each])).values()].sort(byStatement)) {
    await pace();
    statements.push(readConclusion(conclusion, pair.observedId));
  }
  const { doubtedBy } = await findChanges(statements);
  const newest = (statement: Statement): Statement => {
    const newer = doubtedBy.get(statement);
    return newer ? newest(newer) : statement;
  };
  return new Map([...doubtedBy.keys()].map((old) => [old.conclusion.id, newest(old).conclusion.id]));
}
