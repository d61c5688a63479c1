import { z } from "zod";
import type { UnitFilter } from "../../queue/filter.js";
import { takenBack } from "../records.js";
import type { Subject } from "../tables.js";

export const ERASURE = "erasure";

export const erasurePayload = z.object({
  kind: z.enum(["workspace", "session", "peer", "message", "conclusion"]),
  id: z.string(),
  /** The messages that it had when it was asked for, and those erased so far. */
  total: z.number(),
  processed: z.number(),
  /** For a message or a conclusion, which the request has deleted: what is still to leave the stored files. */
  taken: takenBack.optional(),
});

export function unitsOf({ workspaceId, kind, id }: Subject): UnitFilter[] {
  if (kind === "workspace") return [{ workspaceId }];
  if (kind === "session") return [{ workspaceId, sessionId: id }];
  return [
    { workspaceId, observerId: id },
    { workspaceId, observedId: id },
  ];
}
