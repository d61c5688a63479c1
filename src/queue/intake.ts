import { stringifyJson } from "../core/json.js";
import type { Database } from "../db/database.js";
import { enqueue, type NewItem } from "./enqueue.js";

/** Any pg client, in whatever transaction its owner has open. */
export interface CallerConnection {
  query(text: string, values: unknown[]): Promise<unknown>;
}

/**
 * Enqueues inside a transaction that Weir does not control. It may stay open for long, so the items go to a side
 * table and no unit is locked; they count as accepted when a worker admits them after the commit.
 */
export async function stage(connection: CallerConnection, items: NewItem[]): Promise<void> {
  await connection.query(
    `with staged as (
       insert into weir.queue_intake (workspace_id, task_type, item)
       select item ->> 'workspaceId', item ->> 'taskType', item from jsonb_array_elements($1) as item
     )
     select pg_notify('weir_intake', '')`,
    [stringifyJson(items)],
  );
}

/** Moves staged items into their units, oldest first. One process does so at a time, which keeps their order. */
export async function admit(db: Database, limit: number): Promise<number> {
  return db.transaction(async (tx) => {
    await tx.query("select pg_advisory_xact_lock(hashtext('weir'), hashtext('intake'))");
    const staged = await tx.query<{ item: NewItem }>(
      `with taken as (
         delete from weir.queue_intake
         where ctid = any(array(
           select ctid from weir.queue_intake
           where task_type = any(array(select name from weir.queue_task_types)) order by id limit $1))
         returning id, item
       )
       select item from taken order by id`,
      [limit],
    );
    await enqueue(
      tx,
      staged.map(({ item }) => item),
    );
    return staged.length;
  });
}
