import type { Context } from "../../db/context.js";
import type { Transaction } from "../../db/database.js";
import type { NewEvent } from "../../events/log.js";
import { EMBED } from "../../models/embedding/embedder.js";
import { enqueue, type NewItem } from "../../queue/enqueue.js";
import { labelsOf } from "../../queue/events.js";
import type { Batch } from "../../queue/task.js";
import { pairIn } from "../conclusions/pair.js";
import type { Feature } from "../feature.js";
import { withProviderFaults } from "../model-calls/faults.js";
import { ofWorkspaceAlone, type Table } from "../tables.js";
import type { StoredText } from "../texts.js";
import type { Texts } from "./corpus.js";
import { embeddingJob, embeddingVersion } from "./embed.js";
import { createGraphKeeper } from "./hnsw.js";
import { itemFor } from "./job.js";
import { taskOf } from "./task.js";
import { createVersionCheck } from "./versions.js";
import { INDEX, mayHaveTail, wordsJob } from "./words.js";

declare module "../../events/log.js" {
  interface EventData {
    embedded: { message_ids: string[]; conclusion_ids: string[] };
  }
}

function goesWith(table: string): Table {
  const rule = { goesWith: table };
  return {
    erase: { message: rule, session: rule, peer: rule, workspace: rule },
    export: "It is made again from the imported texts",
  };
}

const REPLACED = "A page's text is replaced, and its rows go, when it loses a statement";
const { erase, ...withText } = goesWith("wiki_texts");
const OF_A_PAGE: Table = { ...withText, erase: { ...erase, message: REPLACED, session: REPLACED } };

const NO_TENANT = "It holds only how far an upgrade has come";

/** What search needs and a post cannot wait for: vectors, and the words of long texts' tails. */
export const indexing: Feature = {
  tables: {
    message_vectors: goesWith("messages"),
    message_tails: goesWith("messages"),
    conclusion_vectors: goesWith("conclusions"),
    conclusion_tails: goesWith("conclusions"),
    wiki_vectors: OF_A_PAGE,
    wiki_tails: OF_A_PAGE,
    index_versions: { erase: ofWorkspaceAlone(NO_TENANT), export: NO_TENANT },
  },
  tasks(deriver) {
    const { db, embedder } = deriver;
    if (!embedder) return [taskOf(db, wordsJob)];
    const embedding = {
      ...taskOf(db, embeddingJob(deriver, embedder), embeddedEvents),
      backgroundSlots: embedder.slots,
    };
    return [taskOf(db, wordsJob), withProviderFaults(deriver, embedding, [EMBED])];
  },
  unitKeys: {
    session: "weir\\.(embed|index):[^:]+:session:",
    peer: "weir\\.(embed|index):[^:]+:(pair|wiki):([^:]+:)?",
  },
  events: ["embedded"],
  services({ app: { log }, work, worker }) {
    const { db, embedder } = work;
    const versions = new Map([
      [INDEX, wordsJob.version],
      [EMBED, embedder ? embeddingVersion(work, embedder) : null],
    ]);
    return [
      createVersionCheck(db, log, versions),
      ...(worker && embedder ? [createGraphKeeper(db, embedder.id, log)] : []),
    ];
  },
  textWork,
  async conclusionsStated(tx, context, { workspaceId, observerId, observedId, added, texts }) {
    if (!texts) return indexConclusions(tx, context, workspaceId, added);
    const source = { workspaceId, observerId, observedId };
    await enqueue(
      tx,
      texts.flatMap(({ id, content }) => textWork(context, { id, content, source })),
    );
  },
  async conclusionRetracted(tx, context, { workspaceId, correctionId }) {
    if (correctionId) await indexConclusions(tx, context, workspaceId, [correctionId]);
  },
  async conclusionReworded(tx, context, workspaceId, id) {
    // An update alone does not wait for a worker that is storing what it made of the old words.
    await tx.query("select from weir.conclusions where workspace_id = $1 and id = $2 for update", [workspaceId, id]);
    await tx.query(
      `with tails as (delete from weir.conclusion_tails where workspace_id = $1 and text_id = $2)
       delete from weir.conclusion_vectors where workspace_id = $1 and text_id = $2`,
      [workspaceId, id],
    );
    await indexConclusions(tx, context, workspaceId, [id]);
  },
};

function textWork({ settings, embedder }: Context, text: StoredText): NewItem[] {
  const embeds = embedder !== undefined && (settings.EMBED_MESSAGES || "observerId" in text.source);
  const taskTypes = [...(embeds ? [EMBED] : []), ...(mayHaveTail(text.content) ? [INDEX] : [])];
  return taskTypes.map((taskType) => itemFor(taskType, text, text.content.length));
}

async function indexConclusions(tx: Transaction, context: Context, workspaceId: string, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  const rows = await tx.query<{ id: string; content: string; observer_id: string; observed_id: string }>(
    "select id, content, observer_id, observed_id from weir.conclusions where workspace_id = $1 and id = any($2) order by seq",
    [workspaceId, ids],
  );
  await enqueue(
    tx,
    rows.flatMap((row) => textWork(context, { ...row, source: pairIn(workspaceId, row) })),
  );
}

function embeddedEvents({ unit }: Batch, { corpus, ids }: Texts): NewEvent[] {
  if (corpus.kind === "wiki") return [];
  const data = { message_ids: [], conclusion_ids: [], [`${corpus.kind}_ids`]: ids };
  return [{ type: "embedded", ...labelsOf(unit), data }];
}
