import type { Sql, Transaction } from "../../../db/database.js";
import { describeResources } from "../../chat/restore.js";
import type { Earlier } from "../read/ids.js";
import type { Described, Row } from "../rows.js";

type Table = "weir.peers" | "weir.sessions";

/** The peers and sessions that earlier imports made. */
export function earlierParties(sql: Sql, workspaceId: string): { peers: Earlier; sessions: Earlier } {
  const columns = "id, metadata ->> 'source_id' as key";
  const ofSource = "workspace_id = $1 and starts_with(metadata ->> 'source_id', $2) order by seq desc";
  return {
    peers: (source) => sql.query(`select ${columns} from weir.peers where ${ofSource}`, [workspaceId, source]),
    sessions: (source) => sql.query(`select ${columns} from weir.sessions where ${ofSource}`, [workspaceId, source]),
  };
}

/** Notes the names of the rows' sessions and peers in their metadata. What is there already wins. */
export async function keepNames(tx: Transaction, workspaceId: string, rows: Row[]): Promise<void> {
  const named: Record<Table, Map<string | undefined, Described>> = {
    "weir.sessions": new Map(rows.flatMap(({ session_id, session }) => (session ? [[session_id, session]] : []))),
    "weir.peers": new Map(rows.flatMap((row) => (row.peer ? [[row.peer_id ?? row.observed_id, row.peer]] : []))),
  };
  for (const table of ["weir.sessions", "weir.peers"] as const) {
    const given = [...named[table]].map(([id, metadata]) => ({ id, metadata }));
    if (given.length > 0) await describeResources(tx, workspaceId, table, given);
  }
}
