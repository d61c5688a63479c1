import { nanoid } from "nanoid";
import { FieldError, type Problem } from "../../core/errors.js";
import { countTokens } from "../../core/tokens.js";
import type { Context } from "../../db/context.js";
import { requirePeers } from "../chat/peers.js";
import { requireSessions } from "../chat/session-row.js";
import { lockPairsOf, pairsOf } from "./pair.js";
import { readConclusions, type Conclusion } from "./read.js";

interface NewConclusion {
  content: string;
  observer_id: string;
  observed_id: string;
  session_id?: string;
}

const MAX_TOKENS = 8192;

/** Stores all of them or none. They get no fingerprint, so that nothing derived is taken for one of them. */
export async function createConclusions(
  context: Context,
  workspaceId: string,
  given: NewConclusion[],
): Promise<Conclusion[]> {
  for (const [index, { content }] of given.entries()) await checkLength(content, ["conclusions", index]);
  const rows = given.map((conclusion) => ({ ...conclusion, id: nanoid() }));
  const peerIds = rows.flatMap((row) => [row.observer_id, row.observed_id]);
  const sessionIds = rows.flatMap((row) => row.session_id ?? []);
  const ids = rows.map(({ id }) => id);

  return context.db.transaction(async (tx) => {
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
    for (const pair of pairsOf(workspaceId, rows)) {
      const own = rows.filter((row) => row.observer_id === pair.observerId && row.observed_id === pair.observedId);
      const stated = {
        ...pair,
        sessionId: own[0]?.session_id ?? null,
        added: own.map(({ id }) => id),
        updated: [],
        removed: [],
      };
      for (const feature of context.features) await feature.conclusionsStated?.(tx, context, stated);
    }
    return readConclusions(tx, workspaceId, ids);
  });
}

export async function checkLength(content: string, path: Problem["loc"] = []): Promise<void> {
  if ((await countTokens(content, MAX_TOKENS)) <= MAX_TOKENS) return;
  throw FieldError.inBody([...path, "content"], "value_error", `must have at most ${MAX_TOKENS} tokens`);
}
