import { z } from "zod";
import { pace } from "../../core/pace.js";
import type { Context } from "../../db/context.js";
import { only, type Sql, type Transaction } from "../../db/database.js";
import { reusingPlans } from "../../db/reuse.js";
import { enqueueOnce } from "../../queue/coalesce.js";
import { hasWaitingItem } from "../../queue/lookup.js";
import type { Batch, Outcome, TaskType } from "../../queue/task.js";
import { masksSecrets } from "../chat/workspace-row.js";
import { announceChange } from "../conclusions/changed.js";
import type { Named } from "../conclusions/derive/named.js";
import { lockPair, OF_PAIR, pairOf, pairsOf, pairValues, type Pair } from "../conclusions/pair.js";
import type { Stated } from "../feature.js";
import { isFill } from "../indexing/fill.js";
import { maskSecrets } from "../speech/secrets.js";
import { Directory, readKnown } from "./directory.js";
import { findNames } from "./find/index.js";
import { keyOf, spellingIn, type Found } from "./names.js";
import { addEntities, addMentions, joinEntities, pruneOrphans, renewNames } from "./store.js";

export const GRAPH = "weir.graph";

/** A step ends at either bound. */
const STEP = { rows: 500, bytes: 200_000 };
const FILL_PAIRS = 100;

const UNREAD = `weir.conclusions c where ${OF_PAIR}
  and seq > coalesce((select through_seq from weir.entity_progress where ${OF_PAIR}), 0)`;

interface Unread {
  id: string;
  seq: number;
  content: string;
  hints: Named[] | null;
}

/** Reads the names in a pair's new conclusions, resolves them to entities, and prunes orphans. */
export function graphTask(context: Context): TaskType {
  return {
    name: GRAPH,
    backgroundSlots: 1,
    run: (batch) => (isFill(batch.unit) ? fillStep(context.db, batch) : graphStep(context, pairOf(batch.unit))),
  };
}

/** At most one item waits for each pair. */
export async function queueGraph(tx: Transaction, { workspaceId, observerId, observedId }: Pair): Promise<void> {
  const key = keyFor({ workspaceId, observerId, observedId });
  await enqueueOnce(tx, { workspaceId, taskType: GRAPH, key, observerId, observedId, payload: {} });
}

/** Cheaper, for a caller that holds the pair's lock: a waiting item takes it later, and then looks for what is unread. */
export async function queueGraphUnderLock(tx: Transaction, pair: Pair): Promise<void> {
  if (!(await hasWaitingItem(tx, pair.workspaceId, keyFor(pair)))) await queueGraph(tx, pair);
}

function keyFor({ workspaceId, observerId, observedId }: Pair): string {
  return [GRAPH, workspaceId, "pair", observerId, observedId].join(":");
}

export async function hasUnread(sql: Sql, pair: Pair): Promise<boolean> {
  return (await sql.query(`select from ${UNREAD} order by seq limit 1`, pairValues(pair))).length > 0;
}

export async function keepHints(tx: Transaction, { workspaceId, named = [] }: Stated): Promise<void> {
  if (named.length === 0) return;
  await tx.query(
    `insert into weir.entity_hints (workspace_id, conclusion_id, names)
     select $1, id, names from jsonb_to_recordset($2) as given(id text, names jsonb)`,
    [workspaceId, JSON.stringify(named)],
  );
}

/** After an upgrade: queues each of a workspace's pairs. */
async function fillStep(sql: Sql, { unit: { workspaceId }, items }: Batch): Promise<Outcome> {
  const { after } = z.object({ after: z.array(z.string()).default(["", ""]) }).parse(only(items).payload);
  const pairs = await sql.query<{ observer_id: string; observed_id: string }>(
    `select distinct observed_id, observer_id from weir.conclusions
     where workspace_id = $1 and (observed_id, observer_id) > ($2, $3) order by 1, 2 limit ${FILL_PAIRS}`,
    [workspaceId, ...after],
  );
  const last = pairs[FILL_PAIRS - 1];
  return {
    kind: "done",
    async write(tx) {
      // Work for a peer that is being erased would outlast it.
      const open = await tx.query<{ id: string }>(
        "select id from weir.peers where workspace_id = $1 and id = any($2) and is_active order by id for key share",
        [workspaceId, pairs.flatMap((pair) => [pair.observer_id, pair.observed_id])],
      );
      const ids = new Set(open.map(({ id }) => id));
      const wanted = pairs.filter((pair) => ids.has(pair.observer_id) && ids.has(pair.observed_id));
      for (const pair of pairsOf(workspaceId, wanted)) await queueGraph(tx, pair);
      return { next: last && { after: [last.observed_id, last.observer_id] } };
    },
  };
}

async function graphStep(context: Context, pair: Pair): Promise<Outcome> {
  const sql = reusingPlans(context.db);
  const unread = await readUnread(sql, pair);
  const found = await findAll(sql, pair, unread);
  return {
    kind: "done",
    async write(transaction) {
      const tx = reusingPlans(transaction);
      await lockPair(tx, pair);
      const added = await storeFound(tx, pair, found);
      await markRead(tx, pair, unread);
      // An orphan may yet be mentioned by what was derived in place of its conclusions, and then keeps its id.
      const goesOn = await hasUnread(tx, pair);
      const pruned = !goesOn && (await pruneOrphans(tx, pair));
      if (added || pruned) await announceChange(tx, context, [pair]);
      else if (goesOn) await queueGraph(tx, pair);
      else await renewNames(tx, pair);
    },
  };
}

function readUnread(sql: Sql, pair: Pair): Promise<Unread[]> {
  return sql.query(
    `select id, seq, content, (select names from weir.entity_hints where workspace_id = $1 and conclusion_id = c.id) as hints
     from (select *, sum(octet_length(content)) over (order by seq) - octet_length(content) as before
           from (select id, seq, content from ${UNREAD} order by seq limit ${STEP.rows}) page) c
     where before < ${STEP.bytes} order by seq`,
    pairValues(pair),
  );
}

/** By conclusion. This is the slow part, so it holds no lock. */
async function findAll(sql: Sql, pair: Pair, unread: Unread[]): Promise<Map<string, Found[]>> {
  const found = new Map<string, Found[]>();
  if (unread.length === 0) return found;
  const masking = await masksSecrets(sql, pair.workspaceId);
  const entities = await sql.query<{ name: string }>(
    `select name from weir.entities where ${OF_PAIR}`,
    pairValues(pair),
  );
  const known = new Set(entities.map(({ name }) => keyOf(name)));
  for (const { id, content, hints } of unread) {
    await pace();
    const names = findNames(masking ? maskSecrets(content) : content, hints ?? [], pair.observedId, known);
    for (const { name } of names) known.add(keyOf(name));
    if (names.length > 0) found.set(id, names);
  }
  return found;
}

/** Says whether it stored anything. Meanwhile a conclusion may have gone, been reworded, or got an import's mentions. */
async function storeFound(tx: Transaction, pair: Pair, found: Map<string, Found[]>): Promise<boolean> {
  if (found.size === 0) return false;
  const standing = await tx.query<Omit<Unread, "hints">>(
    `select id, seq, content from weir.conclusions c where workspace_id = $1 and id = any($2)
       and (select 1 from weir.entity_mentions where workspace_id = $1 and conclusion_id = c.id limit 1) is null
     order by seq for key share`,
    [pair.workspaceId, [...found.keys()]],
  );
  const directory = new Directory(await readKnown(tx, pair));
  for (const [goneId, keptId] of directory.twins) await joinEntities(tx, pair.workspaceId, keptId, goneId);
  const mentions = standing.flatMap(({ id, seq, content }) =>
    (found.get(id) ?? [])
      .filter(({ name }) => spellingIn(content, name) === name)
      .map((named) => {
        const { entity, guessed } = directory.resolve(named);
        return { entity_id: entity.id, conclusion_id: id, seq, name: named.name, kind: named.kind, guessed };
      }),
  );
  await addEntities(tx, pair, directory.added);
  await addMentions(tx, pair, mentions);
  return mentions.length + directory.twins.size > 0;
}

async function markRead(tx: Transaction, pair: Pair, unread: Unread[]): Promise<void> {
  const last = unread.at(-1);
  if (!last) return;
  await tx.query(
    `with used as (delete from weir.entity_hints where workspace_id = $1 and conclusion_id = any($5))
     insert into weir.entity_progress (workspace_id, observer_id, observed_id, through_seq) values ($1, $2, $3, $4)
     on conflict (workspace_id, observed_id, observer_id) do update set through_seq = $4`,
    [...pairValues(pair), last.seq, unread.filter(({ hints }) => hints).map(({ id }) => id)],
  );
}
