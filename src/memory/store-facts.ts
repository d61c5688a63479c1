import { createHash } from "node:crypto";
import { nanoid } from "nanoid";
import type { Transaction } from "../db/database.js";

/** Something that a deriver found in a batch. */
export interface Fact {
  content: string;
  messageIds: string[];
}

/** Whose memory of whom, and where it was said. */
export interface Subject {
  workspaceId: string;
  sessionId: string;
  observerId: string;
  observedId: string;
}

export interface Stored {
  added: string[];
  updated: string[];
}

/** Ignores case, spacing and the punctuation between words, but not that of "1.5", "-5" or "C#". */
export function fingerprint(content: string): string {
  const words = content
    .normalize("NFKC")
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(/[.,;:!…"“”。、]+(?!\d)/gu, " ")
    .split(/\s+/)
    .filter(Boolean);
  return createHash("sha256").update(words.join(" ")).digest("hex").slice(0, 32);
}

/** Stores facts as conclusions. One that the observer already holds only gains the new messages as sources. */
export async function storeFacts(tx: Transaction, subject: Subject, facts: Fact[], derivedBy: string): Promise<Stored> {
  const distinct = new Map<string, Fact & { id: string; fingerprint: string }>();
  for (const { content, messageIds } of facts) {
    const key = fingerprint(content);
    const fact = distinct.get(key) ?? { id: nanoid(), fingerprint: key, content, messageIds: [] };
    fact.messageIds.push(...messageIds);
    distinct.set(key, fact);
  }
  if (distinct.size === 0) return { added: [], updated: [] };

  // Two sessions can bring the same facts about one pair at once; taking turns keeps them from deadlocking.
  await lockPair(tx, subject);
  const rows = await tx.query<{ id: string; added: boolean }>(
    `with given as (
       select id, content, decode(fingerprint, 'hex') as fingerprint, "messageIds", ordinality
       from rows from (jsonb_to_recordset($6) as (id text, content text, fingerprint text, "messageIds" text[]))
            with ordinality
     ), stored as (
       insert into weir.conclusions as c
         (workspace_id, session_id, observer_id, observed_id, derived_by, level, id, content, fingerprint)
       select $1, $2, $3, $4, $5, 'explicit', id, content, fingerprint from given order by ordinality
       on conflict (workspace_id, observed_id, observer_id, fingerprint) do update set content = c.content
       returning id, fingerprint, xmax = 0 as added
     ), sources as (
       insert into weir.conclusion_sources (workspace_id, session_id, conclusion_id, message_id)
       select $1, $2, stored.id, unnest(given."messageIds") from stored join given using (fingerprint)
       on conflict do nothing
     )
     select id, added from stored`,
    [
      subject.workspaceId,
      subject.sessionId,
      subject.observerId,
      subject.observedId,
      derivedBy,
      JSON.stringify([...distinct.values()]),
    ],
  );
  const ids = (added: boolean): string[] => rows.filter((row) => row.added === added).map(({ id }) => id);
  return { added: ids(true), updated: ids(false) };
}

async function lockPair(tx: Transaction, { workspaceId, observerId, observedId }: Subject): Promise<void> {
  await tx.query("select pg_advisory_xact_lock(hashtextextended($1, 0))", [
    `weir:pair:${workspaceId}:${observerId}:${observedId}`,
  ]);
}
