import { isDeepStrictEqual } from "node:util";
import type { Context } from "../../db/context.js";
import type { Transaction } from "../../db/database.js";
import type { Report } from "../../queue/task.js";
import { announceChange } from "../conclusions/changed.js";
import { lockPair, OF_PAIR, pairValues, peerIdsOf, type Pair } from "../conclusions/pair.js";
import { markReviewed, supersede } from "../conclusions/supersede.js";
import { linesOf, replaceCard, type StoredCard } from "./card.js";
import { STATED_AT, type CurrentConclusion } from "./current.js";
import { allowedLinks, type Link } from "./links.js";
import { continueDream } from "./request.js";
import type { Material, Step } from "./step.js";

interface Result extends Pick<Material, "pair" | "dream"> {
  step: Step;
  oldCard: StoredCard;
  derivedBy: string;
  /** Whether finishing moves the baseline of the automatic trigger. */
  full: boolean;
}

/** Stores a step, as far as it still holds for conclusions and a card that may have changed while it ran. */
export async function storeStep(tx: Transaction, context: Context, result: Result): Promise<Report> {
  const { pair, dream, step, oldCard, derivedBy } = result;
  await lockPair(tx, pair);
  const involved = [
    ...step.proposals.flatMap(({ old, by }) => [old, by]),
    ...step.reviewed,
    ...(step.card?.from ?? []),
  ];
  const now = await readStatementTimes(tx, pair, involved);

  // A card may repeat any conclusion that went into it, so one that is gone spoils the whole step.
  const card = step.card && { ...step.card, derivedBy };
  const cardUpdated = card !== undefined && !isDeepStrictEqual(linesOf(card), linesOf(oldCard));
  if (
    cardUpdated &&
    !(card.from.every(({ id }) => now.has(id)) && (await replaceCard(tx, pair, oldCard.version, card)))
  ) {
    await continueDream(tx, pair, dream);
    return { result: { finished: false } };
  }

  const unchanged = ({ id, statedAt }: CurrentConclusion): boolean => now.get(id) === statedAt;
  const links = allowedLinks(step.proposals.filter(({ old, by }) => unchanged(old) && unchanged(by)));
  await markReviewed(tx, pair, step.reviewed.filter(unchanged));
  await supersede(tx, pair, links);
  if (links.length > 0) await announceChange(tx, context, [pair]);

  if (step.rest) await continueDream(tx, pair, step.rest);
  else if (result.full) await moveBaseline(tx, pair, dream.through);
  const ids = (how: Link["as"]): string[] => links.filter(({ as }) => as === how).map(({ old }) => old.id);
  const data = {
    observer_id: pair.observerId,
    observed_id: pair.observedId,
    dream_type: dream.type,
    merged: ids("duplicate"),
    outdated: ids("outdated"),
    card_updated: cardUpdated,
    finished: !step.rest,
  };
  return {
    result: { finished: data.finished },
    events: [{ type: "consolidated", workspaceId: pair.workspaceId, peerIds: peerIdsOf(pair), data }],
  };
}

/** Of those conclusions that still exist and are current. */
async function readStatementTimes(
  tx: Transaction,
  pair: Pair,
  conclusions: CurrentConclusion[],
): Promise<Map<string, number>> {
  const rows = await tx.query<{ id: string; statedAt: number }>(
    `select id, ${STATED_AT} as "statedAt" from weir.conclusions
     where ${OF_PAIR} and id = any($4) and superseded_by is null for key share`,
    [...pairValues(pair), [...new Set(conclusions.map(({ id }) => id))]],
  );
  return new Map(rows.map(({ id, statedAt }) => [id, statedAt]));
}

async function moveBaseline(tx: Transaction, pair: Pair, through: number): Promise<void> {
  await tx.query(
    `insert into weir.dreams as d (workspace_id, observer_id, observed_id, through_seq) values ($1, $2, $3, $4)
     on conflict (workspace_id, observed_id, observer_id) do update
     set through_seq = greatest(d.through_seq, $4), dreamt_at = now()`,
    [...pairValues(pair), through],
  );
}
