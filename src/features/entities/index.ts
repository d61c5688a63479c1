import type { Transaction } from "../../db/database.js";
import type { Pair } from "../conclusions/pair.js";
import type { Feature } from "../feature.js";
import { createVersionCheck } from "../indexing/versions.js";
import { deleteRows } from "../tables.js";
import { GRAPH, graphTask, hasUnread, keepHints, queueGraph, queueGraphUnderLock } from "./graph.js";
import { mentionsRecord, mentionsSection } from "./records.js";
import { entityRoutes } from "./routes.js";
import { dropLostNames, pruneOrphans, renewNames } from "./store.js";

const GOES = { goesWith: "conclusions" };
const WITH_CONCLUSIONS = { message: GOES, session: GOES, peer: GOES, workspace: GOES };
const PRUNED = "They are pruned or renamed in the transaction that deletes their conclusions";
const NO_TEXT = "It holds only how far a pair's conclusions have been read";

/** The people, places, organisations and things that conclusions mention. */
export const entities: Feature = {
  tables: {
    entities: {
      erase: {
        message: PRUNED,
        session: PRUNED,
        peer: deleteRows("weir.entities", "observed_id", "observer_id"),
        workspace: deleteRows("weir.entities"),
      },
      export: ["mentions"],
    },
    entity_mentions: { erase: WITH_CONCLUSIONS, export: ["mentions"] },
    entity_hints: { erase: WITH_CONCLUSIONS, export: "An imported conclusion without mentions is read by the library" },
    entity_progress: {
      erase: {
        message: NO_TEXT,
        session: NO_TEXT,
        peer: deleteRows("weir.entity_progress", "observed_id", "observer_id"),
        workspace: { goesWith: "workspaces" },
      },
      export: NO_TEXT,
    },
  },
  records: [mentionsRecord],
  sections: [mentionsSection],
  routes: () => entityRoutes,
  tags: { entities: "The people, places, organisations and things that conclusions mention." },
  tasks: (deriver) => [graphTask(deriver)],
  unitKeys: { peer: "weir\\.graph:[^:]+:pair:([^:]+:)?" },
  services: ({ app: { log }, work }) => [createVersionCheck(work.db, log, new Map([[GRAPH, "1"]]))],
  async conclusionsStated(tx, _context, stated) {
    const { added, updated, removed } = stated;
    if (removed.length > 0) await renewNames(tx, stated);
    // One that is said again may be current again.
    if (added.length + updated.length + removed.length > 0)
      await Promise.all([keepHints(tx, stated), queueGraphUnderLock(tx, stated)]);
  },
  conclusionsDeleted: (tx, _context, pair) => forgetNames(tx, pair),
  async conclusionRetracted(tx, _context, retracted) {
    if (retracted.correctionId) await queueGraph(tx, retracted);
  },
  async conclusionReworded(tx, _context, workspaceId, id) {
    const pair = await dropLostNames(tx, workspaceId, id);
    if (pair) await forgetNames(tx, pair);
  },
  // `weir.graph` announces its own changes too, so only what it has yet to read may queue it.
  async conclusionsChanged(tx, _context, pair) {
    await renewNames(tx, pair);
    if (await hasUnread(tx, pair)) await queueGraph(tx, pair);
  },
};

/** Not left to the queue, which may be paused or behind. */
async function forgetNames(tx: Transaction, pair: Pair): Promise<void> {
  await pruneOrphans(tx, pair);
  await renewNames(tx, pair);
}
