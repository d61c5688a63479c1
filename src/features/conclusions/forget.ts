import type { SessionRef } from "../chat/resource.js";
import type { Transaction } from "../../db/database.js";
import { forgetCard } from "../dreams/forget-card.js";
import { lockPair, type Pair } from "./pair.js";
import { dropUnsupported } from "./derive/store.js";

const PAIR = `c.workspace_id as "workspaceId", c.observer_id as "observerId", c.observed_id as "observedId"`;

/** Takes messages from under the conclusions that rest on them. One that was also said elsewhere stays. */
export async function forgetMessages(tx: Transaction, ref: SessionRef, messageIds: string[]): Promise<void> {
  const sources = "s.workspace_id = $1 and s.session_id = $2 and s.message_id = any($3)";
  const values = [ref.workspaceId, ref.sessionId, messageIds];
  const pairs = await tx.query<Pair>(
    `select distinct ${PAIR} from weir.conclusion_sources s
     join weir.conclusions c on c.id = s.conclusion_id and c.workspace_id = s.workspace_id
     where ${sources} order by 2, 3`,
    values,
  );
  await changePairs(tx, pairs, async () => {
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
export async function forgetSession(tx: Transaction, ref: SessionRef): Promise<void> {
  const filed = "weir.conclusions c where c.workspace_id = $1 and c.session_id = $2";
  const values = [ref.workspaceId, ref.sessionId];
  const pairs = await tx.query<Pair>(`select distinct ${PAIR} from ${filed} order by 2, 3`, values);
  await changePairs(tx, pairs, () => tx.query(`delete from ${filed}`, values));
}

async function changePairs(tx: Transaction, pairs: Pair[], change: () => Promise<unknown>): Promise<void> {
  if (pairs.length === 0) return;
  for (const pair of pairs) await lockPair(tx, pair);
  await change();
  for (const pair of pairs) await forgetCard(tx, pair);
}
