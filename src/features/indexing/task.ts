import type { Sql } from "../../db/database.js";
import { Params } from "../../db/params.js";
import type { NewEvent } from "../../events/log.js";
import type { Batch, Outcome, TaskType } from "../../queue/task.js";
import { CORPORA, type Texts } from "./corpus.js";
import { fillStep, isFill } from "./fill.js";
import { BATCH, textPayload, thenReport, type Job } from "./job.js";

/** The job's task type. An item names one text, or asks to fill a whole workspace. */
export function taskOf(sql: Sql, job: Job, eventsOf?: (batch: Batch, texts: Texts) => NewEvent[]): TaskType {
  return {
    name: job.taskType,
    cut: BATCH,
    async run(batch, signal): Promise<Outcome> {
      const { unit, items } = batch;
      if (isFill(unit)) return fillStep(sql, job, batch, signal);
      const payloads = items.map(({ payload }) => textPayload.parse(payload));
      const ofPair = payloads[0]?.wiki_text_id === undefined ? CORPORA.conclusion : CORPORA.wiki;
      const texts = {
        corpus: unit.sessionId === null ? ofPair : CORPORA.message,
        workspaceId: unit.workspaceId,
        ids: payloads.flatMap((named) => named.message_id ?? named.conclusion_id ?? named.wiki_text_id ?? []),
      };
      const events = eventsOf?.(batch, texts);
      const ids = await lacking(sql, job, texts);
      if (ids.length === 0) return { kind: "done", events };
      const store = await job.make({ ...texts, ids }, { itemId: items[0]?.id ?? 0, signal });
      return { kind: "done", write: thenReport(store, { events }) };
    },
  };
}

async function lacking(sql: Sql, job: Job, { corpus, workspaceId, ids }: Texts): Promise<string[]> {
  const params = new Params();
  const rows = await sql.query<{ id: string }>(
    `select id from ${corpus.from}
     where workspace_id = ${params.add(workspaceId)} and id = any(${params.add(ids)}) and ${job.lacks(corpus, params)}`,
    params.values,
  );
  return rows.map(({ id }) => id);
}
