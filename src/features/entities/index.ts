import type { Feature } from "../feature.js";
import { deleteRows } from "../tables.js";

const WITH_CONCLUSIONS = { goesWith: "conclusions" };
const PRUNED = "They are pruned as their conclusions go";
const READ_AGAIN = "It is made again from the imported conclusions";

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
      export: READ_AGAIN,
    },
    entity_mentions: {
      erase: {
        message: WITH_CONCLUSIONS,
        session: WITH_CONCLUSIONS,
        peer: WITH_CONCLUSIONS,
        workspace: WITH_CONCLUSIONS,
      },
      export: READ_AGAIN,
    },
  },
};
