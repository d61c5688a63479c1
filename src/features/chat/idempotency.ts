import { createHash } from "node:crypto";
import { WeirError } from "../../core/errors.js";
import { isJsonObject, stringifyJson } from "../../core/json.js";
import { pace } from "../../core/pace.js";
import type { Context } from "../../db/context.js";
import type { Sql, Transaction } from "../../db/database.js";
import { pruneOlderThan } from "../../db/pruner.js";
import { prepared } from "../../db/session.js";
import { messagesAt, withoutPosition, type Message } from "./messages.js";
import type { SessionRef } from "./resource.js";

export interface Idempotency {
  key: string;
  /** In hexadecimal. */
  fingerprint: string;
}

interface Request {
  ref: SessionRef;
  idempotency: Idempotency | undefined;
}

/** What a request stored: the positions of its first and last message, and their awaited items. */
interface Stored {
  first: number;
  last: number;
  operationIds: number[];
}

export type Receipt = Stored & Pick<Idempotency, "fingerprint">;

/** The same for two requests that differ only in JSON spacing, the order of keys or the zone of a time. */
export async function fingerprintOf(messages: object[]): Promise<string> {
  const hash = createHash("sha256");
  for (const message of messages) {
    await pace();
    hash.update(stringifyJson(sorted({ ...message, utc_offset: undefined })));
  }
  return hash.digest("hex");
}

function sorted(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(sorted);
  if (!isJsonObject(value)) return value;
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(entries.map(([key, member]) => [key, sorted(member)]));
}

/** For each request, what its key stored before, if anything. It holds for as long as the session is locked. */
export async function readReceipts(tx: Transaction, requests: Request[]): Promise<(Receipt | undefined)[]> {
  if (!requests.some(({ idempotency }) => idempotency)) return [];
  const rows = await tx.query<Receipt & { place: number }>(
    prepared(`select g.place, encode(k.fingerprint, 'hex') as fingerprint, k.first_position as first,
            k.last_position as last, to_jsonb(k.operation_ids) as "operationIds"
     from jsonb_array_elements($1) with ordinality as g(request, place) cross join lateral (
       select * from weir.idempotency_keys
       where workspace_id = g.request ->> 0 and session_id = g.request ->> 1 and key = g.request ->> 2 offset 0) k`),
    [JSON.stringify(requests.map(({ ref, idempotency }) => [ref.workspaceId, ref.sessionId, idempotency?.key]))],
  );
  return requests.map((_, index) => rows.find(({ place }) => place === index + 1));
}

/** The answer to a request whose key has been used before. */
export async function replay(
  sql: Sql,
  ref: SessionRef,
  request: Idempotency,
  { fingerprint, first, last, operationIds }: Receipt,
): Promise<{ messages: Message[]; operationIds: number[] }> {
  if (fingerprint !== request.fingerprint) {
    throw new WeirError("conflict", "This Idempotency-Key was already used in this session with other messages");
  }
  const positions = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const messages = await messagesAt(sql, ref, positions);
  if (messages.length < positions.length) {
    throw new WeirError(
      "conflict",
      "Messages that this Idempotency-Key stored have since been deleted or erased. Nothing was stored; " +
        "to post them again, use a new key",
    );
  }
  return { messages: messages.map(withoutPosition), operationIds };
}

/** Keeps what was stored for those of the requests that have a key. */
export async function storeReceipts(tx: Transaction, requests: (Request & Stored)[]): Promise<void> {
  const keyed = requests.flatMap(({ ref, idempotency, first, last, operationIds }) =>
    idempotency ? [{ ...ref, ...idempotency, first, last, operationIds }] : [],
  );
  if (keyed.length === 0) return;
  await tx.query(
    prepared(`insert into weir.idempotency_keys
       (workspace_id, session_id, key, fingerprint, first_position, last_position, operation_ids)
     select "workspaceId", "sessionId", key, decode(fingerprint, 'hex'), first, last, "operationIds"
     from jsonb_to_recordset($1) as given("workspaceId" text, "sessionId" text, key text, fingerprint text,
                                          first bigint, last bigint, "operationIds" bigint[])`),
    [JSON.stringify(keyed)],
  );
}

export function pruneIdempotencyKeys({ db, settings }: Context, limit: number): Promise<number> {
  return pruneOlderThan(db, "weir.idempotency_keys", settings.WEIR_IDEMPOTENCY_RETENTION_SECONDS, limit);
}
