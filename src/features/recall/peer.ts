import type { Context } from "../../db/context.js";
import { requirePeers } from "../chat/peers.js";
import type { Pair } from "../conclusions/pair.js";
import { maskedCard } from "./masked.js";
import { render } from "./render.js";
import { chooseConclusions, type Recall } from "./representation.js";

export async function getRepresentation(context: Context, pair: Pair, request: Recall): Promise<string> {
  return render(await chooseConclusions(context, pair, request));
}

export async function getPeerContext(
  context: Context,
  pair: Pair,
  request: Recall,
): Promise<{ peer_id: string; target_id: string; representation: string; peer_card: string[] | null }> {
  await requirePeers(context.db, pair.workspaceId, [pair.observerId]);
  return {
    peer_id: pair.observerId,
    target_id: pair.observedId,
    peer_card: await maskedCard(context.db, pair),
    representation: await getRepresentation(context, pair, request),
  };
}
