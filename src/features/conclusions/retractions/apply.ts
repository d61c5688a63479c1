import { pace } from "../../../core/pace.js";
import type { Sql, Transaction } from "../../../db/database.js";
import { messagesWithIds } from "../../chat/messages.js";
import type { SessionRef } from "../../chat/resource.js";
import type { Said } from "../../model-calls/transcript.js";
import { splitSentences } from "../../speech/sentences.js";
import type { Dated } from "../dates/resolve.js";
import { fingerprint } from "../fingerprint.js";
import { OF_PAIR, pairValues, type Pair } from "../pair.js";
import { hashedTerms, hasMostOf } from "./terms.js";

/** Keeps what a client has taken back out of what is derived from the messages accepted before that. */

interface Retraction {
  sources: { message_id: string }[];
  terms: string[];
  own_terms: string[];
  retracted_at: string;
  /** Those of the messages in question that were accepted before it. */
  earlier: string[];
}

const MESSAGES = `${messagesWithIds("(select $2::text[])")} m`;

const COLUMNS = `sources, terms, own_terms, retracted_at,
  array(select id from ${MESSAGES} where accepted_at <= retracted_at) as earlier`;

const isSource = ({ sources }: Retraction, id: string): boolean => sources.some(({ message_id }) => message_id === id);

/** The facts without the messages that may no longer give them. Call it under the pair's lock. */
export async function withoutRetracted<F extends { content: string; messageIds: string[]; dated?: Dated }>(
  tx: Transaction,
  pair: Pair,
  facts: F[],
): Promise<F[]> {
  const retractions = await tx.query<Retraction>(
    `select ${COLUMNS} from weir.retractions where workspace_id = $1 and observer_id = $3 and observed_id = $4
       and retracted_at >= (select min(accepted_at) from ${MESSAGES})`,
    [pair.workspaceId, facts.flatMap(({ messageIds }) => messageIds), pair.observerId, pair.observedId],
  );
  if (retractions.length === 0) return facts;
  const held = await tx.query<{ key: string; created_at: string }>(
    `select encode(fingerprint, 'hex') as key, created_at from weir.conclusions
     where ${OF_PAIR} and fingerprint = any(array(select decode(unnest($4::text[]), 'hex')))`,
    [...pairValues(pair), facts.map(({ content, dated }) => fingerprint(content, dated))],
  );
  return facts.flatMap((fact) => {
    const key = fingerprint(fact.content, fact.dated);
    const heldSince = Date.parse(held.find((row) => row.key === key)?.created_at ?? "");
    const terms = hashedTerms(fact.content, pair.observedId);
    // A conclusion that was there at the time, and still is, was either left alone or is the corrected one itself.
    const applying = retractions.filter(({ retracted_at }) => !(heldSince <= Date.parse(retracted_at)));
    const forbids = (retraction: Retraction, id: string): boolean =>
      retraction.earlier.includes(id) &&
      (isSource(retraction, id)
        ? hasMostOf(terms, retraction.own_terms)
        : terms.size === retraction.terms.length && hasAll(terms, retraction.terms));
    const broken = applying.filter((retraction) => fact.messageIds.some((id) => forbids(retraction, id)));
    const messageIds = fact.messageIds.filter((id) => !broken.some(({ earlier }) => earlier.includes(id)));
    return messageIds.length > 0 ? { ...fact, messageIds } : [];
  });
}

interface SeenRetraction extends Retraction {
  observer_id: string;
  observed_id: string;
  /** Whether it was said in the session in question. */
  here: boolean;
}

interface Survivor {
  message_id: string;
  observer_id: string;
  content: string;
}

/** A session's messages without the sentences that say what has been retracted, whoever's conclusion that was. */
export async function withoutRetractedSentences(sql: Sql, ref: SessionRef, messages: Said[]): Promise<Said[]> {
  const here = "(sources @> $3 or session_id = $4) is true";
  const ids = messages.map(({ id }) => id);
  const retractions = await sql.query<SeenRetraction>(
    `select ${COLUMNS}, observer_id, observed_id, ${here} as here from weir.retractions
     where workspace_id = $1 and (${here} or observed_id = any($5))
       and retracted_at >= (select min(accepted_at) from ${MESSAGES})`,
    [
      ref.workspaceId,
      ids,
      JSON.stringify([{ session_id: ref.sessionId }]),
      ref.sessionId,
      [...new Set(messages.map(({ speaker }) => speaker))],
    ],
  );
  if (retractions.length === 0) return messages;
  const survivors = await sql.query<Survivor>(
    `select s.message_id, c.observer_id, c.content from weir.conclusion_sources s
     join weir.conclusions c on c.workspace_id = $1 and c.id = s.conclusion_id
     where s.workspace_id = $1 and s.session_id = $2 and s.message_id = any($3) and c.superseded_by is null`,
    [ref.workspaceId, ref.sessionId, ids],
  );
  const kept: Said[] = [];
  for (const message of messages) {
    const applying = retractions.filter(
      ({ earlier, here, observed_id }) => earlier.includes(message.id) && (here || observed_id === message.speaker),
    );
    await pace();
    const own = survivors.filter(({ message_id }) => message_id === message.id);
    kept.push(applying.length === 0 ? message : { ...message, text: withoutSentences(message, applying, own) });
  }
  return kept;
}

function withoutSentences({ id, text }: Said, retractions: SeenRetraction[], survivors: Survivor[]): string {
  const sentences = splitSentences(text).map((sentence) => ({ sentence, terms: hashedTerms(sentence) }));
  let left = text;
  for (const retraction of retractions) {
    const inSource = isSource(retraction, id);
    // Elsewhere, as in a reply that repeats it, a sentence needs every word.
    const saying = sentences.filter(({ terms }) =>
      inSource
        ? hasMostOf(terms, retraction.own_terms)
        : retraction.terms.length > 1 && hasAll(terms, retraction.terms),
    );
    // A model drew it from this message, and nothing tells from which sentence.
    if (inSource && saying.length === 0) return "";
    const wider = widerThan(retraction, survivors);
    for (const { sentence, terms } of saying) {
      if (!wider.some((fact) => hasAll(terms, [...fact]))) left = left.replace(sentence, "");
    }
  }
  return left.trim();
}

/** The terms of conclusions that were left alone although they have all its words: "I love hiking in Peru". */
function widerThan({ observer_id, observed_id, terms }: SeenRetraction, survivors: Survivor[]): Set<string>[] {
  return survivors
    .filter((survivor) => survivor.observer_id === observer_id)
    .map(({ content }) => hashedTerms(content, observed_id))
    .filter((fact) => fact.size > terms.length && hasAll(fact, terms));
}

const hasAll = (terms: Set<string>, wanted: string[]): boolean => wanted.every((term) => terms.has(term));
