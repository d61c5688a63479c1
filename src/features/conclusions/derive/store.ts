import { nanoid } from "nanoid";
import type { Transaction } from "../../../db/database.js";
import { messagesWithIds } from "../../chat/messages.js";
import type { SessionRef } from "../../chat/resource.js";
import type { Stated } from "../../feature.js";
import type { Dated } from "../dates/resolve.js";
import { fingerprint } from "../fingerprint.js";
import { lockPair, type Pair } from "../pair.js";
import { withoutRetracted } from "../retractions/apply.js";
import { dropUnsupported, reconsider } from "../standing.js";
import type { Named } from "./named.js";

/** Something that a deriver found in a batch. */
export interface Fact {
  content: string;
  derivedBy: string;
  messageIds: string[];
  dated?: Dated;
  named?: Named[];
}

/** Whose memory of whom, and where it was said. */
export type PairInSession = Pair & SessionRef;

interface Findings {
  facts: Fact[];
  /** Messages whose earlier conclusions these facts replace. */
  replacing: string[];
}

export interface Stored {
  added: string[];
  updated: string[];
  removed: string[];
}

/** Stores facts as conclusions. One that the observer already holds only gains the new messages as sources. */
export async function storeFacts(
  tx: Transaction,
  subject: PairInSession,
  findings: Findings,
): Promise<Stored & Pick<Stated, "named" | "texts">> {
  if (findings.facts.length + findings.replacing.length === 0) return { added: [], updated: [], removed: [] };
  // Sent together, and run in this order.
  const [, detached, facts] = await Promise.all([
    lockPair(tx, subject),
    detach(tx, subject, findings.replacing),
    withoutRetracted(tx, subject, findings.facts),
  ]);
  const rows = await upsert(tx, subject, { ...findings, facts });
  const ids = (added: boolean): string[] => rows.filter((row) => row.added === added).map(({ id }) => id);
  await reconsider(tx, subject.workspaceId, ids(false));
  const removed = await dropUnsupported(tx, subject.workspaceId, detached);
  const texts = rows.filter(({ added }) => added);
  return { added: ids(true), updated: ids(false), removed, named: namedIn(rows, findings.facts), texts };
}

interface Row {
  id: string;
  key: string;
  content: string;
  added: boolean;
}

function namedIn(rows: Row[], facts: Fact[]): Stated["named"] {
  const byKey = new Map(
    facts.flatMap(({ content, dated, named }) => (named?.length ? [[fingerprint(content, dated), named]] : [])),
  );
  return rows.flatMap(({ id, key, added }) => {
    const names = byKey.get(key);
    return added && names ? { id, names } : [];
  });
}

async function detach(tx: Transaction, subject: PairInSession, messageIds: string[]): Promise<string[]> {
  if (messageIds.length === 0) return [];
  const rows = await tx.query<{ id: string }>(
    `delete from weir.conclusion_sources s using weir.conclusions c
     where s.workspace_id = $1 and s.session_id = $2 and s.message_id = any($4)
       and c.workspace_id = $1 and c.id = s.conclusion_id and c.observer_id = $3
     returning c.id`,
    [subject.workspaceId, subject.sessionId, subject.observerId, messageIds],
  );
  return rows.map(({ id }) => id);
}

function upsert(tx: Transaction, subject: PairInSession, findings: Findings): Promise<Row[]> {
  const distinct = new Map<
    string,
    Partial<Dated> & Record<"id" | "key" | "content" | "derived_by", string> & { sources: string[] }
  >();
  // In the order in which each was last said, which breaks ties within a message.
  const said = new Set<string>();
  for (const { content, derivedBy, messageIds, dated } of findings.facts) {
    const key = fingerprint(content, dated);
    const fact = distinct.get(key) ?? { id: nanoid(), key, content, derived_by: derivedBy, ...dated, sources: [] };
    fact.sources.push(...messageIds);
    distinct.set(key, fact);
    for (const source of messageIds.map((id) => `${key} ${id}`)) {
      said.delete(source);
      said.add(source);
    }
  }
  return tx.query(
    `with given as (
       select id, content, derived_by, decode(key, 'hex') as fingerprint, date, granularity, sources, ordinality
       from rows from (jsonb_to_recordset($5)
              as (id text, content text, derived_by text, key text, date date, granularity text, sources text[])) with ordinality
     ), stored as (
       insert into weir.conclusions as c (workspace_id, session_id, observer_id, observed_id, derived_by, level,
                                          id, content, fingerprint, date, date_granularity, stated_at)
       select $1, $2, $3, $4, derived_by, 'explicit', id, content, fingerprint, date, granularity,
              coalesce((select max(created_at) from ${messagesWithIds("sources")} m), now())
       from given order by ordinality
       on conflict (workspace_id, observed_id, observer_id, fingerprint) do update
       set stated_at = greatest(c.stated_at, excluded.stated_at), derived_by = excluded.derived_by
       returning id, fingerprint, content, xmax = 0 as added
     ), sources as (
       insert into weir.conclusion_sources (workspace_id, session_id, conclusion_id, message_id)
       select $1, $2, stored.id, split_part(source, ' ', 2) from unnest((select $6::text[])) with ordinality as said(source, place)
       join stored on stored.fingerprint = decode(split_part(source, ' ', 1), 'hex') order by place
       on conflict do nothing
     )
     select id, encode(fingerprint, 'hex') as key, content, added from stored`,
    [
      subject.workspaceId,
      subject.sessionId,
      subject.observerId,
      subject.observedId,
      JSON.stringify([...distinct.values()]),
      [...said],
    ],
  );
}
