import { z } from "zod";
import type { UnitFilter } from "../../queue/filter.js";
import type { Subject } from "../tables.js";

export const ERASURE = "erasure";

export const erasurePayload = z.object({
  kind: z.enum(["workspace", "session", "peer"]),
  id: z.string(),
  /** The messages that it had when it was asked for, and those erased so far. */
  total: z.number(),
  processed: z.number(),
});

export function unitsOf({ workspaceId, kind, id }: Subject): UnitFilter[] {
  if (kind === "workspace") return [{ workspaceId }];
  if (kind === "session") return [{ workspaceId, sessionId: id }];
  return [
    { workspaceId, observerId: id },
    { workspaceId, observedId: id },
  ];
}
