import { pace } from "../../core/pace.js";
import type { Settings } from "../../core/settings/schema.js";
import type { Transaction } from "../../db/database.js";
import type { UnitFilter } from "../../queue/filter.js";
import { masksSecrets } from "../chat/workspace-row.js";
import { lockPair, type Pair } from "../conclusions/pair.js";
import { BUILTIN } from "../model-calls/ask.js";
import { flawOf } from "../model-calls/support/check.js";
import { wholesaleGrounds } from "../model-calls/support/grounds.js";
import { maskSecrets } from "../speech/secrets.js";
import { readCardParts, replaceCard } from "./card.js";
import { readCurrent, type CurrentConclusion } from "./current.js";
import { readPermissions } from "./permission.js";
import { queueDream } from "./request.js";
import { sourceOf } from "./written-card.js";

const STEP_PAIRS = 100;

/** An observed peer and an observer. */
type PairKey = [string, string];

/**
 * What dreams merged, outdated and put on a card rested on conclusions that have been replaced, so the pairs that have
 * had a dream get another. Returns where to go on, if there may be more of them.
 */
export async function dreamAgain(
  tx: Transaction,
  settings: Settings,
  { workspaceId, sessionId, observerId, observedId }: UnitFilter,
  after: PairKey,
): Promise<PairKey | undefined> {
  const [permission] = await readPermissions(tx, settings, workspaceId, [sessionId ?? null]);
  if (!permission?.dream) return undefined;
  const pairs = await tx.query<Pair>(
    `select workspace_id as "workspaceId", observer_id as "observerId", observed_id as "observedId"
     from (select workspace_id, observed_id, observer_id from weir.dreams
           union select workspace_id, observed_id, observer_id from weir.peer_cards where derived_by is not null) p
     where workspace_id = $1 and observer_id = coalesce($2, observer_id) and observed_id = coalesce($3, observed_id)
       and (observed_id, observer_id) > ($5, $6)
       and ($4::text is null
            or exists (select from weir.messages where workspace_id = $1 and session_id = $4 and peer_id = p.observed_id))
     order by observed_id, observer_id limit ${STEP_PAIRS}`,
    [workspaceId, observerId, observedId, sessionId, ...after],
  );
  for (const pair of pairs) {
    if (permission.createCard) await dropStaleLines(tx, pair);
    await queueDream(tx, pair, { sessionId, whole: true });
  }
  const last = pairs[STEP_PAIRS - 1];
  return last && [last.observedId, last.observerId];
}

/** A model builds on the old card, so lines that rest on nothing any more, or hold a secret, would outlive their source. */
async function dropStaleLines(tx: Transaction, pair: Pair): Promise<void> {
  await lockPair(tx, pair);
  const card = await readCardParts(tx, pair);
  if (card.derived.length === 0) return;
  const conclusions = await readCurrent(tx, pair);
  const holds = card.derivedBy === BUILTIN ? quotedFrom(conclusions) : supportedBy(conclusions, pair);
  const masking = await masksSecrets(tx, pair.workspaceId);
  const derived: string[] = [];
  for (const line of card.derived) {
    await pace();
    if (holds(line) && !(masking && maskSecrets(line) !== line)) derived.push(line);
  }
  if (derived.length < card.derived.length) await replaceCard(tx, pair, card.version, { ...card, derived });
}

function quotedFrom(conclusions: CurrentConclusion[]): (line: string) => boolean {
  const verbatim = conclusions.filter(({ derivedBy }) => (derivedBy ?? BUILTIN) === BUILTIN);
  return (line) => verbatim.some(({ content }) => content.includes(line));
}

function supportedBy(conclusions: CurrentConclusion[], { observedId }: Pair): (line: string) => boolean {
  const sources = conclusions.map((conclusion) => sourceOf(conclusion, conclusion.content));
  const grounds = wholesaleGrounds(sources, { subjects: [observedId] });
  return (line) => flawOf(line, grounds) === undefined;
}
