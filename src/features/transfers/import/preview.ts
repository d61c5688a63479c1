import type { z } from "zod";
import { abbreviate } from "../../../core/text.js";
import type { Context } from "../../../db/context.js";
import { readWorkspaceConfiguration } from "../../chat/workspace-row.js";
import { documentMessages } from "../../uploads/messages.js";
import type { ImportOptions } from "../read/options.js";
import type { ImportFile } from "../read/reader.js";
import { isMessage, ofKind, type Described, type Row, type RowOf } from "../rows.js";
import type { importPreview } from "../schemas.js";
import { readContents, type Chunk } from "./contents.js";
import { Estimate } from "./estimate.js";
import { notYetStored } from "./store.js";
import { rejectionOf } from "./tally.js";

type Preview = z.output<typeof importPreview>;

const LISTED = 20;
const FIRST_ROWS = 5;
const SHOWN_CHARACTERS = 500;
const MAX_COUNTED = 200_000;

/** The sessions or the peers that a file names, and the rows of the first few. */
class Parties {
  readonly ids = new Set<string>();
  readonly first = new Map<string, Preview["first_peers"][number]>();

  add(id: string | undefined, described?: Described): void {
    if (id === undefined) return;
    if (this.ids.size < MAX_COUNTED) this.ids.add(id);
    const listed = this.first.get(id);
    if (listed) listed.rows++;
    else if (this.first.size < LISTED) this.first.set(id, { id, name: described?.name ?? null, rows: 1 });
  }
}

/** Reads a file as an import would, and stores nothing. */
export async function previewImport(
  context: Context,
  request: { workspaceId: string; options: ImportOptions },
  upload: ImportFile,
): Promise<Preview> {
  const { db, settings } = context;
  const estimate = await Estimate.start(settings, await readWorkspaceConfiguration(db, request.workspaceId));
  const [sessions, peers] = [new Parties(), new Parties()];
  const counts = { messages: 0, conclusions: 0, present: 0, undated: 0, rejected: 0 };
  const lists: Pick<Preview, "first_rows" | "rejections"> = { first_rows: [], rejections: [] };
  const unobserved = new Set<string>();
  const span: Pick<Preview, "first_at" | "last_at"> = { first_at: null, last_at: null };

  const note = (row: Row & { content: string; created_at?: string }): void => {
    const { session_id = null, created_at = null } = row;
    const peer_id = row.peer_id ?? row.observed_id ?? "";
    sessions.add(row.session_id, row.session);
    peers.add(peer_id, row.peer);
    if (row.unobserved && peers.first.has(peer_id)) unobserved.add(peer_id);
    counts[isMessage(row) ? "messages" : "conclusions"]++;
    if (created_at === null) counts.undated++;
    else {
      const at = Date.parse(created_at);
      if (!span.first_at || at < Date.parse(span.first_at)) span.first_at = created_at;
      if (!span.last_at || at > Date.parse(span.last_at)) span.last_at = created_at;
    }
    if (lists.first_rows.length === FIRST_ROWS) return;
    lists.first_rows.push({ session_id, peer_id, created_at, content: abbreviate(row.content, SHOWN_CHARACTERS) });
  };

  const findings = await readContents(context, request, upload, async (chunk) => {
    const rows = await withDocumentRead(context, chunk);
    for (const row of rows) if (isMessageOrConclusion(row)) note(row);
    const rejected = ofKind(rows, "rejected");
    counts.rejected += rejected.length;
    lists.rejections.push(...rejected.slice(0, LISTED - lists.rejections.length).map(rejectionOf));
    const messages = rows.filter((row): row is RowOf<"new"> => isMessage(row));
    const missing = await notYetStored(db, request.workspaceId, messages);
    counts.present += messages.length - missing.length;
    // An export's messages come with what was derived from them.
    for (const row of ofKind(missing, "new")) await estimate.add(row);
  });
  return {
    ...findings,
    ...counts,
    sessions: sessions.ids.size,
    peers: peers.ids.size,
    ...span,
    first_sessions: [...sessions.first.values()],
    first_peers: [...peers.first.values()],
    unobserved_peers: [...unobserved],
    ...lists,
    estimate: estimate.total,
  };
}

function isMessageOrConclusion(row: Row): row is Row & { content: string } {
  return isMessage(row) || row.weir === "conclusion";
}

async function withDocumentRead({ settings }: Context, { rows, document }: Chunk): Promise<Row[]> {
  const [row] = ofKind(rows, "document");
  if (!row || !document) return rows;
  const { name, type, charset, peer_id } = row;
  const messages = await documentMessages(settings, { bytes: document, name, type, charset }, { peer_id });
  return messages.map((message) => ({ ...row, ...message, weir: "new" }));
}
