import type { Sql, Transaction } from "../db/database.js";

/** A cursor is the position of a reader that must see every event. Nothing after the slowest one is pruned. */

/** Creates the cursor at the end of the log if it is missing. It stays locked until the transaction ends. */
export async function holdCursor(tx: Transaction, reader: string): Promise<void> {
  await tx.query(
    `insert into weir.event_cursors as c (reader, position) select $1, last_position from weir.event_log
     on conflict (reader) do update set position = c.position`,
    [reader],
  );
}

/** The reader's position, if it has a cursor and there are events after it. */
export async function cursorBehind(sql: Sql, reader: string, lock?: "for update"): Promise<number | undefined> {
  const [cursor] = await sql.query<{ position: number }>(
    `select position from weir.event_cursors
     where reader = $1 and position < (select last_position from weir.event_log) ${lock ?? ""}`,
    [reader],
  );
  return cursor?.position;
}

export async function moveCursor(tx: Transaction, reader: string, position: number): Promise<void> {
  await tx.query("update weir.event_cursors set position = $2 where reader = $1", [reader, position]);
}

export async function dropCursor(tx: Transaction, reader: string): Promise<void> {
  await tx.query("delete from weir.event_cursors where reader = $1", [reader]);
}

/** The workspaces that may have events with positions above `after`, up to `through`. */
export async function workspacesWithEvents(sql: Sql, after: number, through: number): Promise<string[]> {
  // A row has the position of its last event, which may lie beyond the range.
  const rows = await sql.query<{ id: string }>(
    `select distinct workspace_id as id from weir.events
     where position > $1 and position <= coalesce((select min(position) from weir.events where position >= $2), $2)`,
    [after, through],
  );
  return rows.map(({ id }) => id);
}
