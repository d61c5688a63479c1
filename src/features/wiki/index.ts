import type { Advance } from "../../events/log.js";
import type { Feature } from "../feature.js";
import { withModelFaults } from "../model-calls/faults.js";
import { deleteRows, type Table } from "../tables.js";
import { followConclusions, followRewording } from "./follow.js";
import { records, sections } from "./records.js";
import { wikiRoutes } from "./routes.js";
import { wikiTask } from "./task.js";
import { WIKI } from "./work.js";

declare module "../../events/log.js" {
  interface EventData {
    wiki_revised: { page_id: string; revision: number; observer_id: string; observed_id: string };
    wiki_compile_progress: Advance;
    wiki_compile_complete: Advance;
    wiki_compile_error: { operation_id: string };
  }
}

const FOLLOWS = "A statement goes in the transaction that deletes a conclusion on which it rests";
const withPage = { goesWith: "wiki_pages" };
const OF_A_PAGE: Table["erase"] = { message: FOLLOWS, session: FOLLOWS, peer: withPage, workspace: withPage };
const CLIENTS = "It holds a client's question, and no word of a message";

/** Standing questions whose answers are kept current, each statement citing its conclusions. */
export const wiki: Feature = {
  tables: {
    wiki_pages: {
      erase: {
        message: CLIENTS,
        session: CLIENTS,
        peer: deleteRows("weir.wiki_pages", "observed_id", "observer_id"),
        workspace: deleteRows("weir.wiki_pages"),
      },
      export: ["wiki_page"],
    },
    wiki_revisions: { erase: OF_A_PAGE, export: ["wiki_revision"] },
    wiki_texts: { erase: OF_A_PAGE, export: "It is made again from the imported revisions" },
  },
  records,
  sections,
  routes: () => wikiRoutes,
  tags: { wiki: "Standing questions whose answers Weir keeps current." },
  tasks: (deriver) => [withModelFaults(deriver, wikiTask(deriver))],
  modelUses: [{ purpose: WIKI, prefix: "WIKI", standIn: "DERIVER" }],
  unitKeys: { peer: "weir\\.wiki:[^:]+:(check|page|compile):([^:]+:)?" },
  events: ["wiki_revised", "wiki_compile_progress", "wiki_compile_complete", "wiki_compile_error"],
  async conclusionsStated(tx, context, { added, updated, removed, ...pair }) {
    if (added.length + updated.length + removed.length > 0)
      await followConclusions(tx, context, pair, removed.length > 0);
  },
  conclusionsChanged: (tx, context, pair) => followConclusions(tx, context, pair, false),
  conclusionsDeleted: (tx, context, pair) => followConclusions(tx, context, pair, true),
  conclusionReworded: followRewording,
};
