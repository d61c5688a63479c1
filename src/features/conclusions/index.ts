import type { Feature } from "../feature.js";
import { withModelFaults } from "../model-calls/faults.js";
import { deleteRows } from "../tables.js";
import { representationTask } from "./derive/task.js";
import { forgetMessages, forgetSession } from "./forget.js";
import { dismissalTable } from "./inferences/dismissals.js";
import { dropFallen, settleInferences } from "./inferences/fall.js";
import { records, sections } from "./records.js";
import { retractionTable } from "./retractions/table.js";
import { conclusionRoutes } from "./routes.js";
import { REPRESENTATION, representationWork } from "./work.js";

declare module "../../events/log.js" {
  interface EventData {
    extracted: {
      observer_id: string;
      observed_id: string;
      message_ids: string[];
      outcome: "added" | "updated" | "unchanged";
      added: string[];
      updated: string[];
      removed: string[];
    };
  }
}

/** What an observer has concluded about a peer: deriving it from messages, listing it and editing it. */
export const conclusions: Feature = {
  tables: {
    conclusions: {
      erase: {
        message: forgetMessages,
        session: forgetSession,
        peer: deleteRows("weir.conclusions", "observed_id", "observer_id"),
        workspace: deleteRows("weir.conclusions"),
      },
      export: ["conclusion", "inference", "supersession"],
    },
    conclusion_sources: {
      erase: {
        message: "The step of the conclusions deletes them",
        session: "They go with its messages",
        peer: { goesWith: "conclusions" },
        workspace: { goesWith: "conclusions" },
      },
      export: ["conclusion"],
    },
    conclusion_premises: {
      erase: {
        message: "They go with the inferences that lose a premise",
        session: "They go with the inferences that lose a premise",
        peer: { goesWith: "conclusions" },
        workspace: { goesWith: "conclusions" },
      },
      export: ["inference"],
    },
    retractions: retractionTable,
    dismissals: dismissalTable,
  },
  records,
  sections,
  routes: () => conclusionRoutes,
  tags: {
    conclusions: "What an observer has concluded about a peer.",
    memory: "What is known of a peer or a session, ready for a prompt.",
  },
  tasks: (deriver) => [withModelFaults(deriver, representationTask(deriver))],
  modelUses: [{ purpose: REPRESENTATION, prefix: "DERIVER" }],
  unitKeys: { session: "representation:[^:]+:", peer: "representation:[^:]+:[^:]+:([^:]+:)?" },
  events: ["extracted"],
  messageWork: representationWork,
  // These run before the later features' hooks, which therefore see no inference without its premises.
  async conclusionsStated(tx, context, { workspaceId, observerId, observedId, updated, removed }) {
    if (updated.length + removed.length > 0)
      await settleInferences(tx, context, { workspaceId, observerId, observedId });
  },
  async conclusionsDeleted(tx, _context, pair) {
    await dropFallen(tx, pair);
  },
  conclusionsChanged: (tx, context, pair) => settleInferences(tx, context, pair),
};
