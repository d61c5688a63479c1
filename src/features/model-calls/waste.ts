import { backoffMs } from "../../core/backoff.js";
import { onePer } from "../../core/one-per.js";
import { DAY } from "../../core/time.js";
import type { Context } from "../../db/context.js";
import { only, type Database } from "../../db/database.js";
import { pruneOlderThan } from "../../db/pruner.js";
import { recheckBackoff } from "../../models/meter.js";
import { ModelError } from "../../models/model.js";

/** Each item may waste so many requests, over all its attempts, splits and probes, in whichever process. */

const REQUESTS_PER_ATTEMPT = 6;
const LEAST_ATTEMPTS = 5;
/** What a failed call usually costs, with its second try and its probe. An answer earns as much back. */
const ROUND = 3;
const MAX_REMEMBERED = 10_000;
const RETENTION_SECONDS = 7 * DAY;

/** The items that this process has charged, so that the others' answers need no statement. */
const chargedBy = onePer<Database, Set<number>>(() => new Set());

/** The call's answer, with the item charged for a failure or credited for a success. */
export async function withinBudget<T>(context: Context, itemId: number, call: Promise<T>): Promise<T> {
  const answer = await call.catch(async (error: unknown) => {
    throw error instanceof ModelError ? await charge(context, itemId, error) : error;
  });
  await credit(context, itemId);
  return answer;
}

/** Charges the item for the error's requests, and gives the error to throw. */
async function charge({ db, settings }: Context, itemId: number, error: ModelError): Promise<ModelError> {
  if (error.wasted === 0) return error;
  const { requests } = only(
    await db.query<{ requests: number }>(
      `insert into weir.model_waste as w (item_id, requests) values ($1, $2)
       on conflict (item_id) do update set requests = w.requests + excluded.requests returning requests`,
      [itemId, error.wasted],
    ),
  );
  const charged = chargedBy(db);
  if (charged.size >= MAX_REMEMBERED) charged.clear();
  charged.add(itemId);
  if (requests >= REQUESTS_PER_ATTEMPT * Math.max(settings.DERIVER_MAX_ATTEMPTS, LEAST_ATTEMPTS)) {
    const message = `Gave up after ${requests} requests for nothing. ${error.message}`;
    return new ModelError("spent", message, { holdMs: error.holdMs });
  }
  // It waits longer each time, so that one which crashes the server lets the others go first.
  error.waitMs = Math.max(error.waitMs, backoffMs(Math.ceil(requests / ROUND), recheckBackoff(settings)));
  return error;
}

async function credit({ db }: Context, itemId: number): Promise<void> {
  if (!chargedBy(db).has(itemId)) return;
  await db.query("update weir.model_waste set requests = greatest(requests - $2, 0) where item_id = $1", [
    itemId,
    ROUND,
  ]);
}

/** For an item that fails for good, so that a retry starts afresh. */
export async function forgive({ db }: Context, itemId: number): Promise<void> {
  await db.query("delete from weir.model_waste where item_id = $1", [itemId]);
}

export function pruneWaste({ db }: Context, limit: number): Promise<number> {
  return pruneOlderThan(db, "weir.model_waste", RETENTION_SECONDS, limit);
}
