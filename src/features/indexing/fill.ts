import { z } from "zod";
import { only, type Sql, type Transaction } from "../../db/database.js";
import { Params } from "../../db/params.js";
import { ModelError } from "../../models/model.js";
import { enqueueOnce } from "../../queue/coalesce.js";
import { enqueue } from "../../queue/enqueue.js";
import type { Batch, Outcome, Unit } from "../../queue/task.js";
import type { StoredText } from "../texts.js";
import { KINDS, type Corpus } from "./corpus.js";
import { BATCH, itemFor, thenReport, type Job } from "./job.js";

/** A fill walks all of a workspace's texts in small steps, as one operation, and indexes those that lack it. */

const PAGE_ROWS = 250;

const fillPayload = z.object({
  version: z.string().optional(),
  kind: z.enum(KINDS).optional(),
  after: z.array(z.union([z.string(), z.number()])).optional(),
  processed: z.number().default(0),
  total: z.number().optional(),
});

const SOURCES = {
  message: "'sessionId', m.session_id",
  conclusion: "'observerId', c.observer_id, 'observedId', c.observed_id",
  wiki: "'observerId', p.observer_id, 'observedId', p.observed_id, 'isPage', true",
};

interface Row extends Omit<StoredText, "content"> {
  place: Corpus["start"];
  weight: number;
  lacks: boolean;
}

const fillKey = (taskType: string, workspaceId: string): string => [taskType, workspaceId, "fill"].join(":");

export function isFill({ key, taskType, workspaceId }: Unit): boolean {
  return key === fillKey(taskType, workspaceId);
}

/** A fill that is waiting starts again instead. */
export async function queueFill(tx: Transaction, taskType: string, workspaceId: string): Promise<void> {
  // With this weight it is a batch by itself.
  const item = { workspaceId, taskType, key: fillKey(taskType, workspaceId), weight: BATCH.weight, payload: {} };
  await enqueueOnce(tx, item, () => ({}));
}

export async function fillStep(sql: Sql, job: Job, { unit, items }: Batch, signal: AbortSignal): Promise<Outcome> {
  const { workspaceId } = unit;
  const { id: itemId, payload } = only(items);
  const given = fillPayload.parse(payload);
  const state = given.version === job.version ? given : fillPayload.parse({});
  const corpus = job.corpora.find(({ kind }) => kind === (state.kind ?? kind));
  if (!corpus) return { kind: "done" };
  const total = state.total ?? (await countTexts(sql, job, workspaceId));

  const page = await readPage(sql, job, corpus, workspaceId, state.after ?? corpus.start);
  const taken = firstBatchOf(page);
  const wanted = taken.filter(({ lacks }) => lacks);
  const oneByOne = (tx: Transaction): Promise<void> =>
    enqueue(
      tx,
      wanted.map((row) => itemFor(job.taskType, row, row.weight)),
    );
  // If a text spoils the batch, the queue's halving finds and reports it, while the fill goes on.
  const store =
    wanted.length === 0
      ? undefined
      : await job
          .make({ corpus, workspaceId, ids: wanted.map(({ id }) => id) }, { itemId, signal })
          .catch((error: unknown) => {
            if (error instanceof ModelError && error.holdMs === 0 && error.fault !== "provider") return oneByOne;
            throw error;
          });

  const processed = state.processed + taken.length;
  const goesOn = taken.length < page.length || page.length === PAGE_ROWS;
  const kind = goesOn ? corpus.kind : job.corpora[job.corpora.indexOf(corpus) + 1]?.kind;
  const report = {
    progress: { stage: `${corpus.kind}s`, processed, total: kind ? Math.max(total, processed) : processed },
    next: kind && { version: job.version, kind, after: goesOn ? taken.at(-1)?.place : undefined, processed, total },
  };
  return store ? { kind: "done", write: thenReport(store, report) } : { kind: "done", ...report };
}

async function countTexts(sql: Sql, { corpora }: Job, workspaceId: string): Promise<number> {
  const counts = corpora.map(({ from }) => `(select count(*) from ${from} where workspace_id = $1)`);
  return only(await sql.query<{ total: number }>(`select ${counts.join(" + ")} as total`, [workspaceId])).total;
}

function readPage(sql: Sql, job: Job, corpus: Corpus, workspaceId: string, after: Corpus["start"]): Promise<Row[]> {
  const params = new Params();
  const order = corpus.order.join(", ");
  return sql.query(
    `select id, json_build_object('workspaceId', workspace_id, ${SOURCES[corpus.kind]}) as source,
            json_build_array(${order}) as place, octet_length(content) as weight, ${job.lacks(corpus, params)} as lacks
     from ${corpus.from}
     where workspace_id = ${params.add(workspaceId)} and (${order}) > (${after.map((value) => params.add(value)).join(", ")})
     order by ${order} limit ${PAGE_ROWS}`,
    params.values,
  );
}

/** The page as far as its lacking rows make one batch. */
function firstBatchOf(page: Row[]): Row[] {
  let [items, weight] = [0, 0];
  const last = page.findIndex((row) => row.lacks && (++items >= BATCH.items || (weight += row.weight) >= BATCH.weight));
  return last < 0 ? page : page.slice(0, last + 1);
}
