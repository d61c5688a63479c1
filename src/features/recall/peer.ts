import type { Sql } from "../../db/database.js";
import type { Pair } from "../conclusions/pair.js";
import { getCard } from "../dreams/card.js";
import { render } from "./render.js";
import { chooseConclusions, type Recall } from "./representation.js";

export async function getRepresentation(sql: Sql, pair: Pair, request: Recall): Promise<string> {
  return render(await chooseConclusions(sql, pair, request));
}

export async function getPeerContext(
  sql: Sql,
  pair: Pair,
  request: Recall,
): Promise<{ peer_id: string; target_id: string; representation: string; peer_card: string[] | null }> {
  return {
    peer_id: pair.observerId,
    target_id: pair.observedId,
    peer_card: await getCard(sql, pair),
    representation: await getRepresentation(sql, pair, request),
  };
}
