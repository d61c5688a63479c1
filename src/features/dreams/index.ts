import type { Feature } from "../feature.js";
import { withModelFaults } from "../model-calls/faults.js";
import { deleteRows } from "../tables.js";
import { cardRoutes } from "./card-routes.js";
import { DREAM_MODEL, followConclusions } from "./follow.js";
import { forgetCard } from "./forget-card.js";
import { records, sections } from "./records.js";
import { dreamRoutes } from "./routes.js";
import { dreamTask } from "./task.js";
import { armDreamTimer, dreamTimerTask } from "./timer.js";

declare module "../../events/log.js" {
  interface EventData {
    consolidated: {
      observer_id: string;
      observed_id: string;
      dream_type: string;
      merged: string[];
      outdated: string[];
      inferred: string[];
      card_updated: boolean;
      /** False while more steps of the dream are to come. */
      finished: boolean;
    };
  }
}

const REWRITTEN = "A card is written again whenever conclusions of its pair are deleted";
const NO_TEXT = "It holds only how far a pair's last dream came";

/** Dreams, which merge, outdate and infer conclusions, and the cards that they write. */
export const dreams: Feature = {
  tables: {
    peer_cards: {
      erase: {
        message: REWRITTEN,
        session: REWRITTEN,
        peer: deleteRows("weir.peer_cards", "observed_id", "observer_id"),
        workspace: deleteRows("weir.peer_cards"),
      },
      export: ["card"],
    },
    dreams: {
      erase: {
        message: NO_TEXT,
        session: NO_TEXT,
        peer: deleteRows("weir.dreams", "observed_id", "observer_id"),
        workspace: { goesWith: "workspaces" },
      },
      export: ["dream"],
    },
  },
  records,
  sections,
  routes: () => [...cardRoutes, ...dreamRoutes],
  tasks: (deriver) => [withModelFaults(deriver, dreamTask(deriver)), dreamTimerTask(deriver)],
  modelUses: [DREAM_MODEL],
  unitKeys: { peer: "(dream:[^:]+|dream_timer):[^:]+:([^:]+:)?" },
  events: ["consolidated"],
  async conclusionsStated(tx, context, change) {
    const { workspaceId, observerId, observedId, sessionId, added, updated, removed } = change;
    const stated = removed.length === 0 ? [...added, ...updated] : undefined;
    if (stated?.length === 0) return;
    await Promise.all([
      followConclusions(tx, context, { workspaceId, observerId, observedId }, { sessionId, stated }),
      armDreamTimer(tx, context, change),
    ]);
  },
  async conclusionsDeleted(tx, context, pair, only) {
    // Nothing on a card comes from an inference.
    if (only === "inferences") return;
    await forgetCard(tx, pair);
    await followConclusions(tx, context, pair);
  },
};
