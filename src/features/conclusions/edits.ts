import { nanoid } from "nanoid";
import { FieldError } from "../../core/errors.js";
import { countTokens } from "../../core/tokens.js";
import type { Context } from "../../db/context.js";
import type { Database } from "../../db/database.js";
import { appendEvents } from "../../events/log.js";
import { requirePeers } from "../chat/peers.js";
import { requireSessions } from "../chat/session-row.js";
import { lockPair, lockPairsOf, pairIn, peerIdsOf } from "./pair.js";
import { conclusionNotFound, getConclusion, readConclusions, type Conclusion } from "./read.js";

interface NewConclusion {
  content: string;
  observer_id: string;
  observed_id: string;
  session_id?: string;
}

const MAX_TOKENS = 8192;

/** Stores all of them or none. They get no fingerprint, so that nothing derived is taken for one of them. */
export async function createConclusions(
  db: Database,
  workspaceId: string,
  given: NewConclusion[],
): Promise<Conclusion[]> {
  for (const [index, { content }] of given.entries()) {
    if ((await countTokens(content, MAX_TOKENS)) > MAX_TOKENS) {
      const path = ["conclusions", index, "content"];
      throw FieldError.inBody(path, "value_error", `must have at most ${MAX_TOKENS} tokens`);
    }
  }
  const rows = given.map((conclusion) => ({ ...conclusion, id: nanoid() }));
  const peerIds = rows.flatMap((row) => [row.observer_id, row.observed_id]);
  const sessionIds = rows.flatMap((row) => row.session_id ?? []);
  const ids = rows.map(({ id }) => id);

  return db.transaction(async (tx) => {
    await requirePeers(tx, workspaceId, peerIds);
    await requireSessions(tx, workspaceId, sessionIds);
    await lockPairsOf(tx, workspaceId, rows);
    await tx.query(
      `insert into weir.conclusions (workspace_id, level, id, content, observer_id, observed_id, session_id)
       select $1, 'explicit', id, content, observer_id, observed_id, session_id
       from rows from (jsonb_to_recordset($2)
              as (id text, content text, observer_id text, observed_id text, session_id text)) with ordinality
       order by ordinality`,
      [workspaceId, JSON.stringify(rows)],
    );
    return readConclusions(tx, workspaceId, ids);
  });
}

/** Its merged duplicates go with it, or the fact would be back in other words. */
export function deleteConclusion({ db, features }: Context, workspaceId: string, id: string): Promise<void> {
  return db.transaction(async (tx) => {
    const pair = pairIn(workspaceId, await getConclusion(tx, workspaceId, id));
    await lockPair(tx, pair);
    // What it outdated stays outdated if it has a successor of its own.
    await tx.query(
      `update weir.conclusions c set superseded_by = gone.superseded_by from weir.conclusions gone
       where gone.workspace_id = $1 and gone.id = $2 and gone.superseded_by <> c.id
         and c.workspace_id = $1 and c.superseded_by = $2 and c.superseded_as = 'outdated'`,
      [workspaceId, id],
    );
    const deleted = await tx.query<{ id: string; session_id: string | null }>(
      `delete from weir.conclusions
       where workspace_id = $1 and (id = $2 or superseded_by = $2 and superseded_as = 'duplicate')
       returning id, session_id`,
      [workspaceId, id],
    );
    const gone = deleted.find((row) => row.id === id);
    if (!gone) throw conclusionNotFound(workspaceId, id);
    for (const feature of features) await feature.conclusionsDeleted?.(tx, pair);
    const about = { workspaceId, sessionId: gone.session_id, peerIds: peerIdsOf(pair) };
    await appendEvents(tx, [{ type: "forgotten", ...about, data: { kind: "conclusion", id } }]);
  });
}
