import { pace } from "../../core/pace.js";
import { countTokens } from "../../core/tokens.js";
import type { Context } from "../../db/context.js";
import type { Transaction } from "../../db/database.js";
import type { SessionRef } from "../chat/resource.js";
import { secretsOf, type WithSpans } from "../chat/secret-spans.js";
import { lockPair, pairsOf, type Pair } from "../conclusions/pair.js";
import { readDerivedFrom, rewordConclusion, type Derived } from "../conclusions/reword.js";
import { readCardParts, replaceCard } from "../dreams/card.js";
import { maskSecrets } from "../speech/secrets.js";
import { repeatsOf } from "../speech/secrets/repeats.js";
import { maskSpans } from "../speech/secrets/spans.js";
import { readSummaries, writeSummary } from "../summaries/store.js";

/** What today's configuration would not derive again is not replaced, so its secrets are masked where they stand. */

export async function maskConclusions(
  tx: Transaction,
  context: Context,
  ref: SessionRef,
  messageIds: string[],
  isLeftOut: (source: Derived) => boolean,
): Promise<void> {
  const read = async (): Promise<Derived[]> => (await readDerivedFrom(tx, ref, messageIds)).filter(isLeftOut);
  const pairs = pairsOf(ref.workspaceId, await read());
  if (pairs.length === 0) return;
  for (const pair of pairs) await lockPair(tx, pair);
  // Read again under the locks, since another session's step may have masked some meanwhile.
  const sources = await read();
  const secrets = await readSecrets(tx, ref, [...new Set(sources.map(({ message_id }) => message_id))]);
  const reworded = new Map<string, string>();
  for (const { id, content, message_id } of sources) {
    await pace();
    const masked = mask(reworded.get(id) ?? content, secrets.get(message_id) ?? []);
    if (masked !== content) reworded.set(id, masked);
  }
  for (const [id, content] of reworded) await rewordConclusion(tx, context, ref.workspaceId, id, content);
  for (const pair of pairs) {
    const own = sources.filter(({ observed_id }) => observed_id === pair.observedId);
    await maskCard(tx, pair, [...new Set(own.flatMap(({ message_id }) => secrets.get(message_id) ?? []))]);
  }
}

export async function maskSummaries(tx: Transaction, ref: SessionRef, messageIds: string[]): Promise<void> {
  const summaries = await readSummaries(tx, ref);
  if (summaries.length === 0) return;
  const secrets = [...(await readSecrets(tx, ref, messageIds)).values()].flat();
  for (const summary of summaries) {
    const content = mask(summary.content, secrets);
    if (content === summary.content) continue;
    await writeSummary(tx, ref, { ...summary, content, token_count: await countTokens(content) });
  }
}

async function maskCard(tx: Transaction, pair: Pair, secrets: string[]): Promise<void> {
  const card = await readCardParts(tx, pair);
  const derived = card.derived.filter((line) => mask(line, secrets) === line);
  if (derived.length < card.derived.length) await replaceCard(tx, pair, card.version, { ...card, derived });
}

/** `known` come from the messages, since a text that quotes an answer does not show that it is a secret. */
function mask(text: string, known: string[]): string {
  return maskSecrets(maskSpans(text, repeatsOf(known, text)));
}

/** By message. */
async function readSecrets(tx: Transaction, ref: SessionRef, ids: string[]): Promise<Map<string, string[]>> {
  const messages = await tx.query<WithSpans & { id: string; previous: string | null }>(
    `select id, content, secret_spans,
            (select content from weir.messages
             where workspace_id = $1 and session_id = $2 and position = m.position - 1) as previous
     from weir.messages m where workspace_id = $1 and session_id = $2 and id = any($3)`,
    [ref.workspaceId, ref.sessionId, ids],
  );
  const secrets = new Map<string, string[]>();
  for (const message of messages) {
    await pace();
    secrets.set(message.id, secretsOf(message, message.previous ?? undefined));
  }
  return secrets;
}
