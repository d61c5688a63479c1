import type { Advance } from "../../events/log.js";
import type { Feature } from "../feature.js";
import { ofWorkspaceAlone } from "../tables.js";
import { exportTask } from "./export/task.js";
import { importTask } from "./import/task.js";
import { pruneTransfers } from "./prune.js";
import { transferRoutes } from "./routes.js";
import { scrubFiles } from "./scrub.js";

declare module "../../events/log.js" {
  interface EventData {
    import_progress: Advance;
    import_complete: Advance;
    import_error: { operation_id: string };
    export_progress: Advance;
    export_complete: Advance;
    export_error: { operation_id: string };
  }
}

const NOT_EXPORTED = "These are the files of imports and exports themselves";

/** Imports and exports. They walk the features' records. */
export const transfers: Feature = {
  tables: {
    transfers: { erase: ofWorkspaceAlone(scrubFiles), erasedFirst: true, export: NOT_EXPORTED },
    transfer_chunks: {
      erase: {
        message: "The erasure's operation takes them out of the files: see scrubTakenBack",
        session: scrubFiles,
        peer: scrubFiles,
        workspace: { goesWith: "transfers" },
      },
      erasedFirst: true,
      export: NOT_EXPORTED,
    },
  },
  routes: () => transferRoutes,
  tasks: (deriver) => [importTask(deriver), exportTask(deriver)],
  events: ["import_progress", "import_complete", "import_error", "export_progress", "export_complete", "export_error"],
  cleanUp: pruneTransfers,
};
