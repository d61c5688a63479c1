import { appendMessages } from "../../chat/append.js";
import { ensurePeers } from "../../chat/peers.js";
import type { Settings } from "../../../core/settings/schema.js";
import type { Transaction } from "../../../db/database.js";
import { enqueue, type NewItem } from "../../../queue/enqueue.js";
import { namesOf, ofKind, reject, without, type Drafts, type Names, type Row } from "../rows.js";
import { restoreMembers, restoreMessages, restoreResources } from "../../chat/restore.js";
import { restoreMemory } from "../../conclusions/records.js";
import { restoreWork } from "./restore-work.js";

interface Stored {
  messages: number;
  skipped: number;
  rejections: Row<"rejected">[];
}

/** Stores a chunk's rows. Those of a session or peer that is being erased are rejected, so that the rest goes on. */
export async function storeRows(
  tx: Transaction,
  settings: Settings,
  workspaceId: string,
  given: Row[],
  drafts: Drafts,
): Promise<Stored> {
  const rows = await rejectClosed(tx, workspaceId, given);
  let restored = await restoreResources(tx, workspaceId, rows);
  // A card may name sessions that are not part of the export.
  await lockSessions(tx, workspaceId, namesOf(rows.filter((row) => row.weir !== "card")).session);
  await ensurePeers(tx, workspaceId, namesOf(rows).peer);

  restored += await restoreMembers(tx, workspaceId, ofKind(rows, "member"));
  let messages = await restoreMessages(tx, workspaceId, ofKind(rows, "message"), drafts);
  restored += messages + (await restoreMemory(tx, workspaceId, rows));
  const work: NewItem[] = await restoreWork(tx, workspaceId, rows);
  restored += work.length;

  const fresh = [...ofKind(rows, "new"), ...ofKind(rows, "document")];
  for (const sessionId of namesOf(fresh).session) {
    const own = fresh.filter((row) => row.session_id === sessionId).flatMap(({ row }) => drafts.get(row) ?? []);
    if (own.length > 0)
      work.push(...(await appendMessages(tx, settings, { ref: { workspaceId, sessionId }, drafts: own })));
    messages += own.length;
  }
  await enqueue(tx, work);
  const rejections = ofKind(rows, "rejected");
  return { messages, rejections, skipped: rows.length - rejections.length - fresh.length - restored };
}

async function rejectClosed(tx: Transaction, workspaceId: string, rows: Row[]): Promise<Row[]> {
  const { session, peer } = namesOf(rows);
  const closed = await tx.query<{ kind: keyof Names; id: string }>(
    `select 'session' as kind, id from weir.sessions where workspace_id = $1 and id = any($2) and not is_active
     union all select 'peer', id from weir.peers where workspace_id = $1 and id = any($3) and not is_active`,
    [workspaceId, session, peer],
  );
  return closed.reduce(
    (left, { kind, id }) => left.map((row) => without(row, kind, id) ?? reject(row, `its ${kind} was erased`)),
    rows,
  );
}

/** Creates those that are new. If one has only just been closed, the next attempt rejects its rows. */
async function lockSessions(tx: Transaction, workspaceId: string, ids: string[]): Promise<void> {
  await tx.query(
    `insert into weir.sessions (workspace_id, id) select $1, given.id from unnest($2::text[]) as given(id)
     where not exists (select from weir.sessions where workspace_id = $1 and id = given.id) on conflict do nothing`,
    [workspaceId, ids],
  );
  const locked = await tx.query(
    "select from weir.sessions where workspace_id = $1 and id = any($2) and is_active order by id for no key update",
    [workspaceId, ids],
  );
  if (locked.length < ids.length) throw new Error("A session of the import is being erased");
}
