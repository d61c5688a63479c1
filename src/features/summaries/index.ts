import type { Feature } from "../feature.js";
import { withModelFaults } from "../model-calls/faults.js";
import { summariseAgain } from "./forget.js";
import { records, sections } from "./records.js";
import { summaryRoutes } from "./routes.js";
import { summaryTask } from "./task.js";
import { SUMMARY, summaryWork, type SummaryKind } from "./work.js";

declare module "../../events/log.js" {
  interface EventData {
    compressed: { summary_type: SummaryKind; message_id: string; token_count: number };
  }
}

/** Each session's short and long summary. */
export const summaries: Feature = {
  tables: {
    summaries: {
      erase: {
        message: summariseAgain,
        session: { goesWith: "sessions" },
        peer: "They go with its messages",
        workspace: { goesWith: "sessions" },
      },
      export: ["summary"],
    },
  },
  records,
  sections,
  routes: () => summaryRoutes,
  tasks: (deriver) => [withModelFaults(deriver, summaryTask(deriver))],
  modelUses: [{ purpose: SUMMARY, prefix: "SUMMARY" }],
  unitKeys: { session: "summary:[^:]+:" },
  events: ["compressed"],
  messageWork: summaryWork,
  async conclusionRetracted(tx, context, { workspaceId, sessions }) {
    for (const session of sessions) await summariseAgain(tx, { workspaceId, ...session, context });
  },
};
