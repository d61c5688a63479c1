import type { Feature } from "../feature.js";
import { withModelFaults } from "../model-calls/faults.js";
import { deleteRows } from "../tables.js";
import { representationTask } from "./derive/task.js";
import { forgetMessages, forgetSession } from "./forget.js";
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
      export: ["conclusion", "supersession"],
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
    retractions: retractionTable,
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
};
