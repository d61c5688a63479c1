import type { Context } from "../../db/context.js";
import { only } from "../../db/database.js";
import { checkInstructions, type Configuration } from "./configuration.js";
import { join, type PeerMap } from "./members.js";
import { changeParams, hasChanges, type Changes, type Saved, type SessionRef } from "./resource.js";
import { lockOrCreateSession, SESSION_COLUMNS, type Session } from "./session-row.js";

/** Gets or creates the session. Metadata is replaced, configuration merged by top-level key, and peers join. */
export async function saveSession(
  { db, settings }: Context,
  ref: SessionRef,
  changes: Changes<Configuration> & { peers?: PeerMap },
): Promise<Saved<Session>> {
  await checkInstructions(settings, changes.configuration);
  return db.transaction(
    async (tx) => {
      const saved = await lockOrCreateSession(tx, ref);
      if (changes.peers) await join(tx, ref, changes.peers, { settings, existing: "keep" });
      if (!hasChanges(changes)) return saved;
      const rows = await tx.query<Session>(
        `update weir.sessions s
       set metadata = coalesce($3, metadata), configuration = configuration || coalesce($4::jsonb, '{}')
       where workspace_id = $1 and id = $2 returning ${SESSION_COLUMNS}`,
        [ref.workspaceId, ref.sessionId, ...changeParams(changes)],
      );
      return { ...saved, resource: only(rows) };
    },
    { givesWay: true },
  );
}
