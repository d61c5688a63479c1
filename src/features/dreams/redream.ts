import type { Settings } from "../../core/settings/schema.js";
import type { Transaction } from "../../db/database.js";
import type { UnitFilter } from "../../queue/filter.js";
import { lockPair, OF_PAIR, pairValues, type Pair } from "../conclusions/pair.js";
import { BUILTIN } from "../model-calls/ask.js";
import { readPermissions } from "./permission.js";
import { queueDream } from "./request.js";

const STEP_PAIRS = 100;

/** An observed peer and an observer. */
type PairKey = [string, string];

/**
 * What dreams merged, outdated and put on a card rested on conclusions that have been replaced, so the pairs that have
 * had a dream get another. Returns where to go on, if there may be more of them.
 */
export async function dreamAgain(
  tx: Transaction,
  settings: Settings,
  { workspaceId, sessionId, observerId, observedId }: UnitFilter,
  after: PairKey,
): Promise<PairKey | undefined> {
  const [permission] = await readPermissions(tx, settings, workspaceId, [sessionId ?? null]);
  if (!permission?.dream) return undefined;
  const pairs = await tx.query<Pair>(
    `select workspace_id as "workspaceId", observer_id as "observerId", observed_id as "observedId"
     from (select workspace_id, observed_id, observer_id from weir.dreams
           union select workspace_id, observed_id, observer_id from weir.peer_cards where derived_by is not null) p
     where workspace_id = $1 and observer_id = coalesce($2, observer_id) and observed_id = coalesce($3, observed_id)
       and (observed_id, observer_id) > ($5, $6)
       and ($4::text is null
            or exists (select from weir.messages where workspace_id = $1 and session_id = $4 and peer_id = p.observed_id))
     order by observed_id, observer_id limit ${STEP_PAIRS}`,
    [workspaceId, observerId, observedId, sessionId, ...after],
  );
  for (const pair of pairs) {
    if (permission.createCard) await dropStaleQuotes(tx, pair);
    await queueDream(tx, pair, { sessionId, whole: true });
  }
  const last = pairs[STEP_PAIRS - 1];
  return last && [last.observedId, last.observerId];
}

/** A built-in card quotes conclusions, and a model would build on the quotes of those that are gone. */
async function dropStaleQuotes(tx: Transaction, pair: Pair): Promise<void> {
  await lockPair(tx, pair);
  const values = [...pairValues(pair), BUILTIN];
  await tx.query(
    `update weir.peer_cards set updated_at = now(), lines = array(
       select line from unnest(lines) with ordinality as card(line, place)
       where place <= given_lines or line in (select content from weir.conclusions where ${OF_PAIR}) order by place)
     where ${OF_PAIR} and derived_by = $4`,
    values,
  );
  await tx.query(`delete from weir.peer_cards where ${OF_PAIR} and derived_by = $4 and lines = '{}'`, values);
}
