import { WeirError } from "../core/errors.js";
import type { Transaction } from "../db/database.js";
import { enqueueOnce } from "./coalesce.js";
import { enqueue, newOperationIds, type NewItem } from "./enqueue.js";

export interface Submission extends NewItem {
  /** Adds nothing if an item with an equal payload waits in the unit. */
  coalesce?: boolean;
}

export interface Submitted {
  id: number;
  /** The id is that of earlier work, which has the same idempotency key or which it coalesced with. */
  duplicate: boolean;
}

/** `enqueue` for callers who want ids, idempotency keys or coalescing. A key is scoped to its task type. */
export async function submit(tx: Transaction, given: Submission[]): Promise<Submitted[]> {
  const items = given.map(({ idempotencyKey, ...item }) => ({
    ...item,
    idempotencyKey: idempotencyKey === undefined ? undefined : `${item.taskType} ${idempotencyKey}`,
  }));
  const active = await lockKeys(tx, items);
  const fresh = (await newOperationIds(tx, items.filter(({ id }) => id === undefined).length)).reverse();

  const submitted: Submitted[] = [];
  const plain: NewItem[] = [];
  for (const { coalesce, ...item } of items) {
    const id = item.id ?? fresh.pop() ?? 0;
    const key = keyOf(item);
    let earlier = key === undefined ? undefined : active.get(key);
    if (earlier === undefined && coalesce) {
      await enqueue(tx, plain.splice(0));
      earlier = await enqueueOnce(tx, { ...item, id }, "same payload");
    } else if (earlier === undefined) plain.push({ ...item, id });
    if (key !== undefined) active.set(key, earlier ?? id);
    submitted.push({ id: earlier ?? id, duplicate: earlier !== undefined });
  }
  await enqueue(tx, plain);
  return submitted;
}

function keyOf({ workspaceId, idempotencyKey }: NewItem): string | undefined {
  return idempotencyKey === undefined ? undefined : `${workspaceId} ${idempotencyKey}`;
}

/** Locks come from a small pool, since thousands of them in one transaction would fill the server's lock table. */
const KEY_LOCKS = 64;

async function lockKeys(tx: Transaction, items: NewItem[]): Promise<Map<string, number>> {
  const keyed = items.filter(({ idempotencyKey }) => idempotencyKey !== undefined);
  if (keyed.length === 0) return new Map();
  const keys = [keyed.map(({ workspaceId }) => workspaceId), keyed.map(({ idempotencyKey }) => idempotencyKey)];
  await tx.query(
    `select pg_advisory_xact_lock(hashtext('weir:key:' || workspace_id), slot)
     from (select distinct workspace_id, hashtext(key) & ${KEY_LOCKS - 1} as slot
           from unnest($1::text[], $2::text[]) as given(workspace_id, key) order by 1, 2) slots`,
    keys,
  );
  const active = await tx.query<{ key: string; id: number }>(
    `select i.workspace_id || ' ' || i.idempotency_key as key, i.id
     from unnest($1::text[], $2::text[]) as given(workspace_id, key)
     cross join lateral (
       select * from weir.queue_items
       where active_key = given.key and workspace_id = given.workspace_id offset 0) i`,
    keys,
  );
  return new Map(active.map(({ key, id }) => [key, id]));
}

/** The label is the unit's, so a task under another would escape its own session's filters, pauses and erasure. */
export async function checkLabels(tx: Transaction, workspaceId: string, items: Submission[]): Promise<void> {
  const [clash] = await tx.query<{ place: number; session_id: string | null }>(
    `select given.place - 1 as place, u.session_id
     from unnest($2::text[], $3::text[]) with ordinality as given(key, session_id, place)
     cross join lateral (select session_id from weir.queue_units where key = given.key and workspace_id = $1 offset 0) u
     where u.session_id is distinct from given.session_id order by 1 limit 1`,
    [workspaceId, items.map(({ key }) => key), items.map(({ sessionId }) => sessionId)],
  );
  if (!clash) return;
  const label = clash.session_id === null ? "no session_id" : `the session_id ${clash.session_id}`;
  throw new WeirError(
    "conflict",
    `Tasks that share a key share a session_id, and the key of task ${clash.place} is in use with ${label}`,
  );
}
