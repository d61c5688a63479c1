import type { Context } from "../../db/context.js";
import type { Transaction } from "../../db/database.js";
import type { ErasedMessages, Erasure } from "../tables.js";
import { dropUnsupported } from "./derive/store.js";
import { lockPair, type Pair } from "./pair.js";

const PAIR = `c.workspace_id as "workspaceId", c.observer_id as "observerId", c.observed_id as "observedId"`;

/** Takes messages from under the conclusions that rest on them. One that was also said elsewhere stays. */
export async function forgetMessages(tx: Transaction, { ids, erasure, ...ref }: ErasedMessages): Promise<void> {
  // All conclusions about an erased peer go anyway, and nothing is to be made again from the rest.
  if (erasure.kind === "peer") return;
  const sources = "s.workspace_id = $1 and s.session_id = $2 and s.message_id = any($3)";
  const values = [ref.workspaceId, ref.sessionId, ids];
  const pairs = await tx.query<Pair>(
    `select distinct ${PAIR} from weir.conclusion_sources s
     join weir.conclusions c on c.id = s.conclusion_id and c.workspace_id = s.workspace_id
     where ${sources} order by 2, 3`,
    values,
  );
  await changePairs(tx, erasure.context, pairs, async () => {
    const detached = await tx.query<{ id: string }>(
      `delete from weir.conclusion_sources s where ${sources} returning conclusion_id as id`,
      values,
    );
    await dropUnsupported(
      tx,
      ref.workspaceId,
      detached.map(({ id }) => id),
    );
  });
}

/** Deletes the conclusions that are filed under the session without resting on a message. */
export async function forgetSession(tx: Transaction, { workspaceId, id, context }: Erasure): Promise<void> {
  const filed = "c.workspace_id = $1 and c.session_id = $2";
  const values = [workspaceId, id];
  const pairs = await tx.query<Pair>(
    `select distinct ${PAIR} from weir.conclusions c where ${filed} order by 2, 3`,
    values,
  );
  await changePairs(tx, context, pairs, () => tx.query(`delete from weir.conclusions c where ${filed}`, values));
}

async function changePairs(
  tx: Transaction,
  { features }: Context,
  pairs: Pair[],
  change: () => Promise<unknown>,
): Promise<void> {
  if (pairs.length === 0) return;
  for (const pair of pairs) await lockPair(tx, pair);
  await change();
  for (const pair of pairs) for (const feature of features) await feature.conclusionsDeleted?.(tx, pair);
}
