import type { Feature } from "../feature.js";
import { ofWorkspaceAlone } from "../tables.js";
import { deleteReplies, pruneReplies } from "./ask.js";
import { createTroubleReporter } from "./report.js";
import { usageRoutes } from "./routes.js";
import { pruneWaste } from "./waste.js";

const COUNTS_ONLY = "It holds only counts, by the id of a queue item";

/** What the features that use a model share: prompts that fit, kept replies, usage and budgets. */
export const modelCalls: Feature = {
  tables: {
    model_replies: {
      erase: {
        message: deleteReplies,
        session: { goesWith: "sessions" },
        peer: "They go with its messages",
        workspace: { goesWith: "sessions" },
      },
      export: "Replies are kept for an hour, only to spare calls",
    },
    model_usage: { erase: ofWorkspaceAlone({ goesWith: "workspaces" }), export: "It counts this server's calls" },
    model_waste: { erase: ofWorkspaceAlone(COUNTS_ONLY), export: COUNTS_ONLY },
  },
  routes: usageRoutes,
  services: ({ app, work, models, worker }) =>
    worker ? [createTroubleReporter({ ...work, models, log: app.log })] : [],
  cleanUp: async (context, limit) => Math.max(await pruneReplies(context, limit), await pruneWaste(context, limit)),
  async conclusionRetracted(tx, _context, { workspaceId, sessions }) {
    for (const { sessionId } of sessions) await deleteReplies(tx, { workspaceId, sessionId });
  },
};
