import type { Feature } from "../feature.js";
import { ofWorkspaceAlone } from "../tables.js";
import { deleteReplies, pruneReplies } from "./ask.js";
import { usageRoutes } from "./routes.js";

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
  },
  routes: usageRoutes,
  cleanUp: pruneReplies,
  async conclusionRetracted(tx, _context, { workspaceId, sessions }) {
    for (const { sessionId } of sessions) await deleteReplies(tx, { workspaceId, sessionId });
  },
};
