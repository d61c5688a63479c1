import { only } from "../../db/database.js";
import type { TaskType } from "../../queue/task.js";
import { pairOf } from "../conclusions/pair.js";
import type { Deriver } from "../feature.js";
import { check } from "./check.js";
import { plan } from "./compile.js";
import { refresh } from "./refresh.js";
import { WIKI, wikiPayload } from "./work.js";

export function wikiTask(deriver: Deriver): TaskType {
  return {
    name: WIKI,
    backgroundSlots: 2,
    maxAttempts: 3,
    failureEvents: ({ workspaceId }, { parentId }) =>
      parentId === null ? [] : [{ type: "wiki_compile_error", workspaceId, data: { operation_id: String(parentId) } }],
    run(batch, signal) {
      const work = wikiPayload.parse(only(batch.items).payload);
      switch (work.do) {
        case "check":
          return check(deriver, pairOf(batch.unit), work);
        case "refresh":
          return refresh(deriver, batch, signal, work);
        case "plan":
          return Promise.resolve({ kind: "done", write: (tx) => plan(tx, batch, work) });
      }
    },
  };
}
