import type { JsonObject } from "../core/json.js";
import type { Transaction } from "../db/database.js";

/** Reads lines of one kind for an export, a page at a time, while the workspace is in use. */
export interface Section {
  kind: string;
  /** Set if its lines count as the export's progress: a table with `workspace_id` and `session_id`. */
  counts?: `weir.${string}`;
  read(tx: Transaction, scope: ExportScope, after?: PageKey): Promise<{ lines: JsonObject[]; next?: PageKey }>;
}

export interface ExportScope {
  workspaceId: string;
  sessionId: string | null;
  /** Messages that were accepted later are left out. */
  asOf: string;
}

export type PageKey = (string | number)[];

/** A chunk ends with the row that reaches either bound. One transaction stores one chunk. */
export const CHUNK_ROWS = 500;
export const CHUNK_CHARACTERS = 512 * 1024;

/** It may use `w`: the export's `workspace`, `session` (or null) and `as_of`. */
interface Query extends Omit<Section, "read"> {
  columns: string;
  from: string;
  where: string;
  /** Unique; text and numbers, as in `start`. */
  key: string[];
  start: PageKey;
}

export const EXPORT_SCOPE = "(select $1::text as workspace, $2::text as session, $3::timestamptz as as_of) w";
export const IN_WORKSPACE = "r.workspace_id = w.workspace";
export const inScope = (sessionId: string): string => `(w.session is null or ${sessionId} = w.session)`;
export const BY_SEQ = { key: ["r.seq"], start: [0] };

export function querySection({ kind, counts, columns, from, where, key: keyColumns, start }: Query): Section {
  const key = keyColumns.join(", ");
  const query = `
    select (select to_json(line) from (select ${columns}) line) as fields, json_build_array(${key}) as key
    from ${EXPORT_SCOPE}, ${from}
    where ${where} and (${key}) > (${start.map((_, index) => `$${index + 4}`).join(", ")})
    order by ${key} limit ${CHUNK_ROWS}`;
  return {
    kind,
    counts,
    async read(tx, { workspaceId, sessionId, asOf }, after = start) {
      const page = await tx.query<{ fields: JsonObject; key: PageKey; more: boolean }>(
        `select fields, key, place < count or count = ${CHUNK_ROWS} as more from (
           select *, row_number() over () as place, count(*) over () as count,
                  sum(octet_length(fields::text)) over (rows between unbounded preceding and 1 preceding) as before
           from (${query}) page) sized
         where coalesce(before, 0) < ${CHUNK_CHARACTERS} order by place`,
        [workspaceId, sessionId, asOf, ...after],
      );
      const last = page.at(-1);
      return { lines: page.map(({ fields }) => fields), next: last?.more ? last.key : undefined };
    },
  };
}
