import { createHash } from "node:crypto";
import { WeirError } from "../core/errors.js";
import { isJsonObject, stringifyJson } from "../core/json.js";
import { pace } from "../core/pace.js";
import type { Sql, Transaction } from "../db/database.js";
import type { SessionRef } from "./resource.js";

export interface Idempotency {
  key: string;
  fingerprint: Buffer;
}

/** What a request stored: its messages' positions, and their representation items. */
interface Receipt {
  positions: number[];
  operationIds: number[];
}

/** The same for two requests that differ only in JSON spacing or the order of keys. */
export async function fingerprintOf(messages: object[]): Promise<Buffer> {
  const hash = createHash("sha256");
  for (const message of messages) {
    await pace();
    hash.update(stringifyJson(sorted(message)));
  }
  return hash.digest();
}

function sorted(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(sorted);
  if (!isJsonObject(value)) return value;
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(entries.map(([key, member]) => [key, sorted(member)]));
}

/** What this key stored before, if anything. The caller holds the session's lock. */
export async function recall(tx: Transaction, ref: SessionRef, request: Idempotency): Promise<Receipt | undefined> {
  const [earlier] = await tx.query<{ fingerprint: Buffer; first: number; last: number; operationIds: number[] }>(
    `select fingerprint, first_position as first, last_position as last, to_jsonb(operation_ids) as "operationIds"
     from weir.idempotency_keys where workspace_id = $1 and session_id = $2 and key = $3`,
    [ref.workspaceId, ref.sessionId, request.key],
  );
  if (!earlier) return undefined;
  if (!earlier.fingerprint.equals(request.fingerprint)) {
    throw new WeirError("conflict", "This Idempotency-Key was already used in this session with other messages");
  }
  const positions = Array.from({ length: earlier.last - earlier.first + 1 }, (_, index) => earlier.first + index);
  return { positions, operationIds: earlier.operationIds };
}

export async function remember(
  tx: Transaction,
  ref: SessionRef,
  request: Idempotency,
  { positions, operationIds }: Receipt,
): Promise<void> {
  await tx.query(
    `insert into weir.idempotency_keys (workspace_id, session_id, key, fingerprint, first_position, last_position, operation_ids)
     values ($1, $2, $3, $4, $5, $6, $7)`,
    [ref.workspaceId, ref.sessionId, request.key, request.fingerprint, positions[0], positions.at(-1), operationIds],
  );
}

export async function pruneIdempotencyKeys(sql: Sql, retentionSeconds: number, limit: number): Promise<number> {
  const removed = await sql.query(
    `delete from weir.idempotency_keys where ctid = any(array(
       select ctid from weir.idempotency_keys where created_at < now() - make_interval(secs => $1)
       order by created_at limit $2 for update skip locked))
     returning 1`,
    [retentionSeconds, limit],
  );
  return removed.length;
}
