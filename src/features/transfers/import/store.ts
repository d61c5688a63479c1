import { pace } from "../../../core/pace.js";
import type { Sql, Transaction } from "../../../db/database.js";
import { enqueue, type NewItem } from "../../../queue/enqueue.js";
import { appendMessages } from "../../chat/append.js";
import { join } from "../../chat/members.js";
import { ensurePeers } from "../../chat/peers.js";
import { knownMessageIds, lockOrCreateSessions } from "../../chat/restore.js";
import { masksSecrets } from "../../chat/workspace-row.js";
import type { ExportRecord, Restoring } from "../../records.js";
import { maskSecrets } from "../../speech/secrets.js";
import { namesOf, ofKind, recordsOf, reject, without, type Names, type Row, type RowOf } from "../rows.js";
import { keepNames } from "./parties.js";

interface Stored {
  messages: number;
  skipped: number;
  rejections: RowOf<"rejected">[];
}

/** Stores a chunk's rows. Those of a session or peer that is being erased are rejected, so that the rest goes on. */
export async function storeRows(
  tx: Transaction,
  into: Omit<Restoring, "work" | "mask">,
  given: Row[],
): Promise<Stored> {
  const { context, workspaceId, drafts } = into;
  const records = recordsOf(context.features);
  const rows = await rejectClosed(tx, records, workspaceId, given);
  const work: NewItem[] = [];
  let [restored, messages] = [0, 0];
  let masking: boolean | undefined;
  const mask = async (text: string): Promise<string> => {
    // Read late, since the file's first line may configure it.
    masking ??= await masksSecrets(tx, workspaceId);
    await pace();
    return masking ? maskSecrets(text) : text;
  };
  const restore = async (some: ExportRecord[]): Promise<void> => {
    for (const record of some) {
      const own = rows.filter(({ weir }) => weir === record.kind);
      const count = own.length > 0 ? await record.restore(tx, { ...into, work, mask }, own) : 0;
      restored += count;
      if (record.kind === "message") messages += count;
    }
  };
  await restore(records.filter(({ when }) => when === "first"));
  await lockOrCreateSessions(tx, workspaceId, namesOf(rows.map((row) => ({ ...row, session_ids: [] }))).session);
  await ensurePeers(tx, workspaceId, namesOf(rows).peer);
  await keepNames(tx, workspaceId, rows);
  await restore(records.filter(({ when }) => when !== "first"));

  const fresh = [...(await notYetStored(tx, workspaceId, ofKind(rows, "new"))), ...ofKind(rows, "document")];
  for (const sessionId of namesOf(fresh).session) {
    const ref = { workspaceId, sessionId };
    const inSession = fresh.filter((row) => row.session_id === sessionId);
    const unobserved = inSession
      .filter((row) => row.unobserved)
      .map((row) => [row.peer_id, { observe_me: false }] as const);
    if (unobserved.length > 0)
      await join(tx, ref, Object.fromEntries(unobserved), { settings: context.settings, existing: "keep" });
    const own = inSession.flatMap(({ row }) => drafts.get(row) ?? []);
    if (own.length > 0) work.push(...(await appendMessages(tx, context, { ref, drafts: own })));
    messages += own.length;
  }
  await enqueue(tx, work);
  const rejections = ofKind(rows, "rejected");
  return { messages, rejections, skipped: rows.length - rejections.length - fresh.length - restored };
}

/** Without the messages that an earlier file brought, even if they have been deleted since. */
export async function notYetStored(sql: Sql, workspaceId: string, rows: RowOf<"new">[]): Promise<RowOf<"new">[]> {
  const seen = await knownMessageIds(
    sql,
    workspaceId,
    rows.flatMap(({ id, session_id }) => (id ? { id, session_id } : [])),
  );
  return rows.filter(({ id }) => id === undefined || (!seen.has(id) && seen.add(id)));
}

async function rejectClosed(
  tx: Transaction,
  records: ExportRecord[],
  workspaceId: string,
  rows: Row[],
): Promise<Row[]> {
  const { session, peer } = namesOf(rows);
  const closed = await tx.query<{ kind: keyof Names; id: string }>(
    `select 'session' as kind, id from weir.sessions where workspace_id = $1 and id = any($2) and not is_active
     union all select 'peer', id from weir.peers where workspace_id = $1 and id = any($3) and not is_active`,
    [workspaceId, session, peer],
  );
  return closed.reduce(
    (left, { kind, id }) => left.map((row) => without(records, row, kind, id) ?? reject(row, `its ${kind} was erased`)),
    rows,
  );
}
