import type { Context } from "../../db/context.js";
import type { Transaction } from "../../db/database.js";
import type { ErasedMessages, Erasure } from "../tables.js";
import { lockPair, type Pair } from "./pair.js";
import { dropUnsupported } from "./standing.js";
import { deriveAgain, findTainted } from "./tainted.js";

const PAIR = `c.workspace_id as "workspaceId", c.observer_id as "observerId", c.observed_id as "observedId"`;

/** Takes messages from under the conclusions that rest on them. One that was also said elsewhere stays. */
export async function forgetMessages(tx: Transaction, erased: ErasedMessages): Promise<void> {
  // All conclusions about an erased peer go anyway, and nothing is to be made again from the rest.
  if (erased.cause === "peer") return;
  const { workspaceId, sessionId, ids, context } = erased;
  const tainted = await findTainted(tx, erased);
  const values = [workspaceId, sessionId, ids, tainted.map(({ id }) => id)];
  const sources = "s.workspace_id = $1 and s.session_id = $2 and (s.message_id = any($3) or s.conclusion_id = any($4))";
  const pairs = await tx.query<Pair>(
    `select distinct ${PAIR} from weir.conclusion_sources s
     join weir.conclusions c on c.id = s.conclusion_id and c.workspace_id = $1
     where ${sources} order by 2, 3`,
    values,
  );
  await changePairs(tx, context, pairs, async () => {
    const detached = await tx.query<{ id: string }>(
      `delete from weir.conclusion_sources s where ${sources} returning conclusion_id as id`,
      values,
    );
    const dropped = await dropUnsupported(
      tx,
      workspaceId,
      detached.map(({ id }) => id),
    );
    erased.conclusionIds?.push(...dropped);
  });
  await deriveAgain(tx, erased, tainted);
}

/** Deletes the conclusions that are filed under the session without resting on a message. */
export async function forgetSession(tx: Transaction, { workspaceId, id, context }: Erasure): Promise<void> {
  const filed = "c.workspace_id = $1 and c.session_id = $2";
  const values = [workspaceId, id];
  const pairs = await tx.query<Pair>(
    `select distinct ${PAIR} from weir.conclusions c where ${filed} order by 2, 3`,
    values,
  );
  // What a correction replaced must not become current again when the correction goes.
  const corrected = `select r.conclusion_id from weir.retractions r join weir.conclusions c on c.id = r.corrected_by
                     join weir.conclusions old on old.workspace_id = $1 and old.id = r.conclusion_id and old.superseded_by = c.id
                     where r.workspace_id = $1 and ${filed}`;
  const alsoSaidIn = `select s.session_id from weir.retractions r
                      join weir.conclusion_sources s on s.workspace_id = $1 and s.conclusion_id = r.conclusion_id
                      where r.workspace_id = $1 and r.observer_id = c.observer_id and r.observed_id = c.observed_id
                        and r.corrected_by = c.id and s.session_id <> $2 order by s.seq limit 1`;
  await changePairs(tx, context, pairs, async () => {
    // A correction moves to a session in which what it corrected was said too.
    await tx.query(
      `update weir.conclusions c set session_id = (${alsoSaidIn}) where ${filed} and exists (${alsoSaidIn})`,
      values,
    );
    await tx.query(
      `delete from weir.conclusions where workspace_id = $1
         and id = any(array(select id from weir.conclusions c where ${filed} union ${corrected}))`,
      values,
    );
  });
}

async function changePairs(
  tx: Transaction,
  context: Context,
  pairs: Pair[],
  change: () => Promise<unknown>,
): Promise<void> {
  if (pairs.length === 0) return;
  for (const pair of pairs) await lockPair(tx, pair);
  await change();
  for (const pair of pairs)
    for (const feature of context.features) await feature.conclusionsDeleted?.(tx, context, pair);
}
