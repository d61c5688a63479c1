import { requirePeers } from "../chat/peers.js";
import type { Sql } from "../../db/database.js";
import { readCard } from "../../memory/cards.js";
import type { Pair } from "../conclusions/pair.js";
import { recall, type Recall } from "./representation.js";
import { render } from "./render.js";

export async function getRepresentation(sql: Sql, pair: Pair, request: Recall): Promise<string> {
  return render(await recall(sql, pair, request));
}

export async function getCard(sql: Sql, pair: Pair): Promise<string[] | null> {
  await requirePeers(sql, pair.workspaceId, [pair.observerId]);
  return (await readCard(sql, pair))?.lines ?? null;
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
