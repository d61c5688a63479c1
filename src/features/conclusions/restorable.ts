import type { Transaction } from "../../db/database.js";
import type { Restoring } from "../records.js";
import type { Dated } from "./dates/resolve.js";
import { pairsOf } from "./pair.js";
import { withoutRetracted } from "./retractions/apply.js";

interface Line {
  observer_id: string;
  observed_id: string;
  content: string;
  derived_by?: string;
  date?: string;
  date_granularity?: Dated["granularity"];
  sources: { message_id: string }[];
}

export function datedOf({ date, date_granularity: granularity }: Line): Dated | undefined {
  return date && granularity ? { date, granularity } : undefined;
}

/**
 * Holds an export's derived conclusions to the rules for newly derived ones: none has a secret, and none rests on a
 * message that may no longer give it. Call it under the pairs' locks.
 */
export async function restorable<L extends Line>(tx: Transaction, into: Restoring, lines: L[]): Promise<L[]> {
  const clean: L[] = [];
  for (const line of lines) {
    if (line.derived_by === undefined || (await into.mask(line.content)) === line.content) clean.push(line);
  }
  const derived = new Set(clean.filter((line) => line.derived_by !== undefined && line.sources.length > 0));
  const allowed = new Map<L, Set<string>>();
  for (const pair of pairsOf(into.workspaceId, [...derived])) {
    const facts = [...derived]
      .filter((line) => line.observer_id === pair.observerId && line.observed_id === pair.observedId)
      .map((line) => ({
        line,
        content: line.content,
        dated: datedOf(line),
        messageIds: line.sources.map(({ message_id }) => message_id),
      }));
    for (const fact of await withoutRetracted(tx, pair, facts)) allowed.set(fact.line, new Set(fact.messageIds));
  }
  return clean.flatMap((line) => {
    if (!derived.has(line)) return line;
    const ids = allowed.get(line);
    return ids ? { ...line, sources: line.sources.filter(({ message_id }) => ids.has(message_id)) } : [];
  });
}
