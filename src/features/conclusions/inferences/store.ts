import { nanoid } from "nanoid";
import type { Context } from "../../../db/context.js";
import type { Transaction } from "../../../db/database.js";
import { OF_PAIR, pairValues, type Pair } from "../pair.js";
import { PREMISES } from "../read.js";
import { announceFall, dropFallen } from "./fall.js";
import { onlyFresh } from "./fresh.js";
import type { InferredLevel } from "./premises.js";

export interface NewInference {
  level: InferredLevel;
  content: string;
  derivedBy: string;
  premiseIds: string[];
  /** Conclusions that it does not cite, but may have taken a word from. */
  lenderIds: string[];
}

/** For each pair. Beyond it, the oldest make room. */
const MAX_INFERENCES = 200;

// It has no fingerprint, so that a person who says the same gets a conclusion of their own.
const INSERT = `
  with given as (
    select * from rows from (jsonb_to_recordset($4)
      as (id text, level text, content text, "derivedBy" text, "premiseIds" text[], "lenderIds" text[])) with ordinality
  ), added as (
    insert into weir.conclusions (workspace_id, observer_id, observed_id, id, level, content, derived_by, stated_at)
    select $1, $2, $3, id, level, content, "derivedBy",
           (select max(stated_at) from weir.conclusions where workspace_id = $1 and id = any("premiseIds"))
    from given order by ordinality
  )
  insert into weir.conclusion_premises (workspace_id, conclusion_id, premise_id, cited)
  select $1, id, premise, premise = any("premiseIds") from given, unnest("premiseIds" || "lenderIds") as premise`;

const MAKE_ROOM = `
  delete from weir.conclusions where workspace_id = $1 and id = any(array(
    select id from weir.conclusions c
    where ${OF_PAIR} and level <> 'explicit' and superseded_by is null and exists (select from ${PREMISES})
    order by seq desc offset ${MAX_INFERENCES}))
  returning 1`;

/** Stores those that are no repeats, and returns their ids. The caller holds the pair's lock and has checked the premises. */
export async function storeInferences(
  tx: Transaction,
  context: Context,
  pair: Pair,
  drawn: NewInference[],
): Promise<string[]> {
  const rows = (await onlyFresh(tx, pair, drawn)).map((inference) => ({ ...inference, id: nanoid() }));
  if (rows.length === 0) return [];
  await tx.query(INSERT, [...pairValues(pair), JSON.stringify(rows)]);
  if ((await tx.query(MAKE_ROOM, pairValues(pair))).length > 0) {
    await dropFallen(tx, pair);
    await announceFall(tx, context, pair);
  }
  const stored = await tx.query<{ id: string }>(
    "select id from weir.conclusions where workspace_id = $1 and id = any($2) order by seq",
    [pair.workspaceId, rows.map(({ id }) => id)],
  );
  const added = stored.map(({ id }) => id);
  const stated = { ...pair, sessionId: null, added, updated: [], removed: [] };
  for (const feature of context.features) await feature.conclusionsStated?.(tx, context, stated);
  return added;
}

/** Notes that a dream's model has been asked what follows from them. */
export async function markConsidered(tx: Transaction, { workspaceId }: Pair, ids: string[]): Promise<void> {
  await tx.query("update weir.conclusions set considered = true where workspace_id = $1 and id = any($2)", [
    workspaceId,
    ids,
  ]);
}
