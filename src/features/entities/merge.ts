import { FieldError } from "../../core/errors.js";
import type { Context } from "../../db/context.js";
import { requirePeers } from "../chat/peers.js";
import { announceChange } from "../conclusions/changed.js";
import { lockPair, pairIn, peerIdsOf } from "../conclusions/pair.js";
import { requireEntity, type Entity } from "./read.js";
import { joinEntities } from "./store.js";

/** Joins `goneId` into `keptId`, which keeps its id and name. */
export function mergeEntities(context: Context, workspaceId: string, keptId: string, goneId: string): Promise<Entity> {
  const refuse = (reason: string): FieldError => FieldError.inBody(["entity_id"], "value_error", reason);
  return context.db.transaction(async (tx) => {
    const pair = pairIn(workspaceId, await requireEntity(tx, workspaceId, keptId));
    if (keptId === goneId) throw refuse("must be another entity than the one in the path");
    await requirePeers(tx, workspaceId, peerIdsOf(pair));
    await lockPair(tx, pair);
    // Again, since it may have gone before the lock was free.
    await requireEntity(tx, workspaceId, keptId);
    const gone = await requireEntity(tx, workspaceId, goneId);
    if (gone.observer_id !== pair.observerId || gone.observed_id !== pair.observedId) {
      throw refuse("must have the same observer and observed peer as the entity in the path");
    }
    await joinEntities(tx, workspaceId, keptId, goneId);
    await announceChange(tx, context, [pair]);
    return requireEntity(tx, workspaceId, keptId);
  });
}
