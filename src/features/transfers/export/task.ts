import { z } from "zod";
import type { JsonObject } from "../../../core/json.js";
import type { Context } from "../../../db/context.js";
import { only, type Sql, type Transaction } from "../../../db/database.js";
import type { Item, Report, TaskType, Unit } from "../../../queue/task.js";
import type { Feature } from "../../feature.js";
import type { Section } from "../../sections.js";
import { addChunk, TRANSFER, transferValues, withdrawn } from "../chunks.js";
import { EXPORT, recordsOf, type Entry } from "../rows.js";

const exportPayload = z.object({
  transferId: z.number(),
  /** Set by the first step: later messages are left out. */
  asOf: z.string().optional(),
  /** The sections' kinds, in which `section` is a place. */
  layout: z.string().optional(),
  section: z.number().default(0),
  after: z.array(z.union([z.string(), z.number()])).optional(),
  chunks: z.number().default(0),
  rows: z.number().default(0),
  /** Progress counts the lines of the sections that ask for it. */
  processed: z.number().default(0),
  total: z.number().default(0),
});

const ERASURE_WAIT_MS = 250;
/** Room in the chunks' positions for each kind of line. */
const KIND_POSITIONS = 2 ** 32;

/** Writes a workspace or a session to chunks, one a step. */
export function exportTask({ db, features }: Context): TaskType {
  return {
    name: EXPORT,
    failureEvents: ({ workspaceId, sessionId }, { id }) => [
      { type: "export_error", workspaceId, sessionId, data: { operation_id: String(id) } },
    ],
    async run({ unit, items }) {
      if (await isErasing(db, unit.workspaceId)) return { kind: "postpone", ms: ERASURE_WAIT_MS };
      return { kind: "done", write: (tx) => advance(tx, features, unit, only(items)) };
    },
  };
}

/** Until an erasure is over, summaries and cards may hold words that it has already taken out of this file. */
async function isErasing(sql: Sql, workspaceId: string): Promise<boolean> {
  const closed = await sql.query(
    `select from weir.sessions where workspace_id = $1 and not is_active
     union all select from weir.peers where workspace_id = $1 and not is_active limit 1`,
    [workspaceId],
  );
  return closed.length > 0;
}

async function advance(tx: Transaction, features: readonly Feature[], unit: Unit, item: Item): Promise<Report> {
  const { workspaceId, sessionId } = unit;
  let state = exportPayload.parse(item.payload);
  const ref = { workspaceId, transferId: state.transferId };
  const locked = await tx.query(`select from weir.transfers where ${TRANSFER} for no key update`, transferValues(ref));
  if (locked.length === 0) throw withdrawn();
  if (await isErasing(tx, workspaceId)) return { next: state };
  await tx.query("set local timezone = 'UTC'");
  // Later features are read first: what a line refers to is then read after it, and so is not missing.
  const sections = features.toReversed().flatMap((feature) => feature.sections ?? []);
  const layout = sections.map(({ kind }) => kind).join();
  let { asOf } = state;
  // An export that a Weir with other sections began starts over.
  if (asOf === undefined || state.layout !== layout) {
    await tx.query(
      "delete from weir.transfer_chunks where workspace_id = $1 and transfer_id = $2",
      transferValues(ref),
    );
    const measured = await measure(tx, sections, unit);
    asOf = measured.asOf;
    state = exportPayload.parse({ transferId: ref.transferId, layout, ...measured });
  }
  const section = sections[state.section];
  const { lines = [], next } = (await section?.read(tx, { workspaceId, sessionId, asOf }, state.after)) ?? {};
  if (section && lines.length > 0) {
    const rank = recordsOf(features).findIndex(({ kind }) => kind === section.kind);
    const entries = lines.map((fields) => toEntry(section, fields));
    await addChunk(tx, { ...ref, position: rank * KIND_POSITIONS + state.chunks++ }, entries);
    state.rows += lines.length;
    if (section.counts) state.processed += lines.length;
  }
  state = { ...state, section: state.section + (next ? 0 : 1), after: next };
  const finished = state.section >= sections.length;
  if (finished) {
    await tx.query(
      `update weir.transfers set finished = true, touched_at = now() where ${TRANSFER}`,
      transferValues(ref),
    );
  }
  const { processed } = state;
  const total = finished ? processed : Math.max(state.total, processed);
  const data = { operation_id: String(item.id), processed, total };
  return {
    events:
      finished || lines.length > 0
        ? [{ type: finished ? "export_complete" : "export_progress", workspaceId, sessionId, data }]
        : [],
    progress: { stage: finished ? "exported" : "exporting", processed, total },
    ...(finished ? { result: { rows: state.rows } } : { next: state }),
  };
}

async function measure(tx: Transaction, sections: Section[], unit: Unit): Promise<{ asOf: string; total: number }> {
  const counts = [...new Set(sections.map((section) => section.counts))].flatMap((table) =>
    table ? `(select count(*) from ${table} where workspace_id = $1 and ($2::text is null or session_id = $2))` : [],
  );
  const values = [unit.workspaceId, unit.sessionId];
  return only(await tx.query(`select statement_timestamp() as "asOf", ${counts.join(" + ")} as total`, values));
}

function toEntry({ kind }: Section, fields: JsonObject): Entry {
  return { weir: kind, ...Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null)) };
}
