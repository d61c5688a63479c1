import { z } from "zod";
import type { Context } from "../../chat/resource.js";
import type { JsonObject } from "../../../core/json.js";
import { only, type Sql, type Transaction } from "../../../db/database.js";
import type { Item, Report, TaskType, Unit } from "../../../queue/task.js";
import { addChunk, CHUNK_CHARACTERS, CHUNK_ROWS, TRANSFER, transferValues, withdrawn } from "../chunks.js";
import { EXPORT, type Entry } from "../rows.js";
import { FILE_ORDER, SECTIONS, type Section } from "./sections.js";

const cursor = z.array(z.union([z.string(), z.number()]));
const exportPayload = z.object({
  transferId: z.number(),
  /** Set by the first step: later messages are left out. */
  asOf: z.string().optional(),
  section: z.number().default(0),
  after: cursor.optional(),
  chunks: z.number().default(0),
  rows: z.number().default(0),
  /** Progress counts messages and conclusions. */
  processed: z.number().default(0),
  total: z.number().default(0),
});
type State = z.output<typeof exportPayload>;

const ERASURE_WAIT_MS = 250;
/** Room in the chunks' positions for each kind of line. */
const KIND_POSITIONS = 2 ** 32;

/** Writes a workspace or a session to chunks, one a step. */
export function exportTask({ db }: Context): TaskType {
  return {
    name: EXPORT,
    failureEvents: ({ workspaceId, sessionId }, { id }) => [
      { type: "export_error", workspaceId, sessionId, data: { operation_id: String(id) } },
    ],
    async run({ unit, items }) {
      if (await isErasing(db, unit.workspaceId)) return { kind: "postpone", ms: ERASURE_WAIT_MS };
      return { kind: "done", write: (tx) => advance(tx, unit, only(items)) };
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

async function advance(tx: Transaction, unit: Unit, item: Item): Promise<Report> {
  const { workspaceId, sessionId } = unit;
  let state = exportPayload.parse(item.payload);
  const ref = { workspaceId, transferId: state.transferId };
  const locked = await tx.query(`select from weir.transfers where ${TRANSFER} for no key update`, transferValues(ref));
  if (locked.length === 0) throw withdrawn();
  if (await isErasing(tx, workspaceId)) return { next: state };
  await tx.query("set local timezone = 'UTC'");
  if (state.asOf === undefined) state = { ...state, ...(await measure(tx, unit)) };

  const section = SECTIONS[state.section];
  const page = section ? await readPage(tx, unit, section, state) : [];
  const last = page.at(-1);
  if (section && last) {
    const position = FILE_ORDER.indexOf(section.kind) * KIND_POSITIONS + state.chunks++;
    await addChunk(
      tx,
      { ...ref, position },
      page.map(({ fields }) => toEntry(section, fields)),
    );
    state.rows += page.length;
    if (section.kind === "message" || section.kind === "conclusion") state.processed += page.length;
  }
  state = last?.more ? { ...state, after: last.key } : { ...state, section: state.section + 1, after: undefined };

  const finished = state.section >= SECTIONS.length;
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
      finished || last
        ? [{ type: finished ? "export_complete" : "export_progress", workspaceId, sessionId, data }]
        : [],
    progress: { stage: finished ? "exported" : "exporting", processed, total },
    ...(finished ? { result: { rows: state.rows } } : { next: state }),
  };
}

async function measure(tx: Transaction, { workspaceId, sessionId }: Unit): Promise<Pick<State, "asOf" | "total">> {
  const scope = "workspace_id = $1 and ($2::text is null or session_id = $2)";
  const rows = await tx.query<Pick<State, "asOf" | "total">>(
    `select statement_timestamp() as "asOf",
            (select count(*) from weir.messages where ${scope}) + (select count(*) from weir.conclusions where ${scope}) as total`,
    [workspaceId, sessionId],
  );
  return only(rows);
}

interface PageRow {
  fields: JsonObject;
  key: z.output<typeof cursor>;
  more: boolean;
}

function readPage(
  tx: Transaction,
  unit: Unit,
  section: Section,
  { asOf, after = section.start }: State,
): Promise<PageRow[]> {
  const key = section.key.join(", ");
  const query = `
    select (select to_json(line) from (select ${section.columns}) line) as fields, json_build_array(${key}) as key
    from (select $1::text as workspace, $2::text as session, $3::timestamptz as as_of) w, ${section.from}
    where ${section.where} and (${key}) > (${after.map((_, index) => `$${index + 4}`).join(", ")})
    order by ${key} limit ${CHUNK_ROWS}`;
  return tx.query(
    `select fields, key, place < count or count = ${CHUNK_ROWS} as more from (
       select *, row_number() over () as place, count(*) over () as count,
              sum(octet_length(fields::text)) over (rows between unbounded preceding and 1 preceding) as before
       from (${query}) page) sized
     where coalesce(before, 0) < ${CHUNK_CHARACTERS} order by place`,
    [unit.workspaceId, unit.sessionId, asOf, ...after],
  );
}

function toEntry({ kind }: Section, fields: JsonObject): Entry {
  return { weir: kind, ...Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null)) } as Entry;
}
