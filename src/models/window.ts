import { only, type Sql, type Transaction } from "../db/database.js";
import { ModelError } from "./model.js";

/** 0 = no limit. */
interface PerMinute {
  requests: number;
  tokens: number;
}

/** How long a waiting request's reserved tokens are kept after the time at which it should retry. */
const RESERVATION_GRACE_MS = 10_000;

/** The key of every request that a client waits for. A place reserved under it counts as a request. */
export const INTERACTIVE = "interactive";

/** How long it takes until enough of the window has expired for one more request, by each limit. */
const WAITS = `
  with live as (
    select extract(epoch from expires_at - clock_timestamp())::float8 * 1000 as ms, reserved_for, tokens as own,
           count(*) filter (where reserved_for is null or reserved_for = '${INTERACTIVE}') over later as requests, sum(tokens) over later as tokens
    from weir.model_window window later as (order by expires_at desc, id desc)
  )
  select coalesce(max(ms) filter (where $1::bigint > 0 and requests >= $1), 0) as "byRequests",
         coalesce(max(ms) filter (where $2::bigint > 0 and tokens + $3::bigint > $2), 0) as "byTokens",
         count(reserved_for) filter (where own >= $3) > 0 as reserved
  from live`;

/**
 * Returns an error if the per-minute limits make a request wait, and locks the window until the transaction ends.
 * A request that is larger than the token limit runs when the window is empty. Tokens are reserved for the largest
 * waiting request, so that small ones cannot starve it, and a place for a client's, so that a backlog cannot.
 */
export async function checkWindow(
  tx: Transaction,
  limits: PerMinute,
  request: { key: string; tokens: number },
): Promise<ModelError | undefined> {
  await tx.query("select pg_advisory_xact_lock(hashtext('weir'), hashtext('model window'))");
  await tx.query("delete from weir.model_window where expires_at <= clock_timestamp() or reserved_for = $1", [
    request.key,
  ]);
  const { byRequests, byTokens, reserved } = only(
    await tx.query<{ byRequests: number; byTokens: number; reserved: boolean }>(WAITS, [
      limits.requests,
      limits.tokens,
      request.tokens,
    ]),
  );
  const waitMs = Math.ceil(Math.max(byRequests, byTokens));
  if (waitMs <= 0) return undefined;
  if (request.key === INTERACTIVE || (byTokens > 0 && !reserved))
    await occupyWindow(tx, request.tokens, waitMs + RESERVATION_GRACE_MS, request.key);
  const limit = byTokens > byRequests ? "LLM_TOKENS_PER_MINUTE" : "LLM_REQUESTS_PER_MINUTE";
  return new ModelError("limited", `Waiting for room under ${limit}`, { waitMs });
}

export async function occupyWindow(sql: Sql, tokens: number, ms = 60_000, reservedFor?: string): Promise<number> {
  const rows = await sql.query<{ id: number }>(
    `insert into weir.model_window (tokens, expires_at, reserved_for)
     values ($1, clock_timestamp() + $2 * interval '1 millisecond', $3) returning id`,
    [tokens, ms, reservedFor],
  );
  return only(rows).id;
}

export async function amendWindow(sql: Sql, id: number, tokens: number): Promise<void> {
  await sql.query("update weir.model_window set tokens = $2 where id = $1", [id, tokens]);
}
