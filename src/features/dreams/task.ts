import { only, type Sql } from "../../db/database.js";
import type { Batch, Outcome, TaskType } from "../../queue/task.js";
import { OF_PAIR, pairOf, pairValues, type Pair } from "../conclusions/pair.js";
import type { Deriver } from "../feature.js";
import { BUILTIN, type Asker } from "../model-calls/ask.js";
import { stepByModel } from "./by-model.js";
import { stepByRules } from "./by-rules.js";
import { readCardParts } from "./card.js";
import { readCurrent } from "./current.js";
import { withoutSecretLines } from "./follow.js";
import { stepOfInferring, thenInferring } from "./inferring/step.js";
import { dropIndex } from "./kept.js";
import { readPermissions } from "./permission.js";
import { DREAM, dreamPayload } from "./request.js";
import type { Material, Step } from "./step.js";
import { storeStep } from "./store.js";

/** Tidies one observer's conclusions about one peer, rewrites the peer card, and draws inferences. */
export function dreamTask(deriver: Deriver): TaskType {
  return { name: DREAM, tracked: true, run: (batch, signal) => takeStep(deriver, batch, signal) };
}

async function takeStep(deriver: Deriver, batch: Batch, signal: AbortSignal): Promise<Outcome> {
  const { unit, items } = batch;
  const { db, settings } = deriver;
  const pair = pairOf(unit);
  const queued = dreamPayload.parse(only(items).payload);
  const sessionIds = queued.asks.map(({ sessionId }) => sessionId);
  const permissions = await readPermissions(db, settings, pair.workspaceId, sessionIds);
  const asks = queued.asks.filter((_ask, index) => permissions[index]?.dream);
  const mayWriteCard = permissions.some(({ dream, createCard }) => dream && createCard);
  if (asks.length === 0 || (queued.type === "card_refresh" && !mayWriteCard)) return { kind: "done" };

  const whole = asks.some((ask) => ask.whole);
  const dream = { ...queued, through: queued.through ?? (await newestSeq(db, pair)) };
  const oldCard = await readCardParts(db, pair);
  const material: Material = {
    pair,
    dream,
    sessionIds: whole ? undefined : asks.flatMap(({ sessionId }) => sessionId ?? []),
    card: !mayWriteCard ? undefined : dream.rebuild ? { given: [], derived: [] } : oldCard,
  };
  const model = deriver.models.dream;
  const step = model ? await askModel({ deriver, model, batch, signal }, material) : await applyRules(db, material);
  if (!step.rest) dropIndex(deriver, material);
  const result = {
    pair,
    dream,
    step,
    oldCard,
    derivedBy: step.model ?? model?.name ?? BUILTIN,
    full: whole && dream.type === "omni" && !(model && dream.mendsOnly),
  };
  return { kind: "done", write: (tx) => storeStep(tx, deriver, result) };
}

async function askModel(asker: Asker, material: Material): Promise<Step> {
  if (material.dream.inferring !== undefined) return stepOfInferring(asker, material);
  const step = await stepByModel(asker, material);
  return { ...step, rest: step.rest ?? (await thenInferring(asker.deriver.db, material)) };
}

async function applyRules(sql: Sql, material: Material): Promise<Step> {
  const conclusions = await readCurrent(sql, material.pair, material.sessionIds);
  return withoutSecretLines(sql, material.pair, await stepByRules({ ...material, conclusions }));
}

async function newestSeq(sql: Sql, pair: Pair): Promise<number> {
  const rows = await sql.query<{ seq: number }>(
    `select coalesce(max(seq), 0) as seq from weir.conclusions where ${OF_PAIR}`,
    pairValues(pair),
  );
  return only(rows).seq;
}
