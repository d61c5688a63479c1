import { isDeepStrictEqual } from "node:util";
import type { Context } from "../../db/context.js";
import type { Transaction } from "../../db/database.js";
import type { Report } from "../../queue/task.js";
import { announceChange } from "../conclusions/changed.js";
import { markConsidered, storeInferences } from "../conclusions/inferences/store.js";
import { lockPair, OF_PAIR, pairValues, peerIdsOf, type Pair } from "../conclusions/pair.js";
import { conclusionsWithIds } from "../conclusions/read.js";
import { markReviewed, supersede } from "../conclusions/supersede.js";
import { linesOf, replaceCard, type StoredCard } from "./card.js";
import { STATED_AT, type CurrentConclusion } from "./current.js";
import { allowedLinks, type Link } from "./links.js";
import { continueDream } from "./request.js";
import type { Drawn, Material, Step } from "./step.js";

interface Result extends Pick<Material, "pair" | "dream"> {
  step: Step;
  oldCard: StoredCard;
  derivedBy: string;
  /** Whether finishing moves the baseline of the automatic trigger. */
  full: boolean;
}

const STILL_CURRENT = `${conclusionsWithIds("$4")} c where ${OF_PAIR} and superseded_by is null for key share of c`;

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

  if (step.drawn && !(await stillStands(tx, pair, step.drawn))) {
    await continueDream(tx, pair, { ...dream, inferring: (dream.inferring ?? 0) + 1 });
    return { result: { finished: false } };
  }

  const unchanged = ({ id, statedAt }: CurrentConclusion): boolean => now.get(id) === statedAt;
  const links = allowedLinks(step.proposals.filter(({ old, by }) => unchanged(old) && unchanged(by)));
  await markReviewed(tx, pair, step.reviewed.filter(unchanged));
  await supersede(tx, pair, links);
  if (links.length > 0) await announceChange(tx, context, [pair]);

  if (step.rest) await continueDream(tx, pair, step.rest);
  else if (result.full) await moveBaseline(tx, pair, dream.through);
  // After the baseline has moved, or they would arm the timer for conclusions that this dream has seen.
  const inferred = step.drawn ? await storeDrawn(tx, context, pair, step.drawn) : [];
  const ids = (how: Link["as"]): string[] => links.filter(({ as }) => as === how).map(({ old }) => old.id);
  const data = {
    observer_id: pair.observerId,
    observed_id: pair.observedId,
    dream_type: dream.type,
    merged: ids("duplicate"),
    outdated: ids("outdated"),
    inferred,
    card_updated: cardUpdated,
    finished: !step.rest,
  };
  return {
    result: { finished: data.finished },
    events: [{ type: "consolidated", workspaceId: pair.workspaceId, peerIds: peerIdsOf(pair), data }],
  };
}

/** An inference may echo anything that the model saw, so one conclusion that is gone or changed spoils them all. */
async function stillStands(tx: Transaction, pair: Pair, { seen }: Drawn): Promise<boolean> {
  const rows = await tx.query<{ id: string; content: string }>(`select id, content from ${STILL_CURRENT}`, [
    ...pairValues(pair),
    seen.map(({ id }) => id),
  ]);
  const now = new Map(rows.map(({ id, content }) => [id, content]));
  return seen.every(({ id, content }) => now.get(id) === content);
}

async function storeDrawn(tx: Transaction, context: Context, pair: Pair, drawn: Drawn): Promise<string[]> {
  await markConsidered(tx, pair, drawn.consideredIds);
  return storeInferences(tx, context, pair, drawn.inferences);
}

/** Of those conclusions that still exist and are current. */
async function readStatementTimes(
  tx: Transaction,
  pair: Pair,
  conclusions: CurrentConclusion[],
): Promise<Map<string, number>> {
  const rows = await tx.query<{ id: string; statedAt: number }>(
    `select id, ${STATED_AT} as "statedAt" from ${STILL_CURRENT}`,
    [...pairValues(pair), conclusions.map(({ id }) => id)],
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
