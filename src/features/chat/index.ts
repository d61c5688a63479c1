import type { Feature } from "../feature.js";
import { pruneIdempotencyKeys } from "./idempotency.js";
import { records, sections } from "./records.js";
import { listRoutes } from "./routes/lists.js";
import { memberRoutes } from "./routes/members.js";
import { messageRoutes } from "./routes/messages.js";
import { peerRoutes } from "./routes/peers.js";
import { sessionRoutes } from "./routes/sessions.js";
import { workspaceRoutes } from "./routes/workspaces.js";
import { tables } from "./tables.js";

declare module "../../events/log.js" {
  interface EventData {
    captured: { message_ids: string[] };
    indexed: { message_ids: string[] };
    forgotten: { kind: "message" | "conclusion" | "session" | "workspace" | "peer"; id: string };
  }
}

/** Workspaces, peers, sessions and messages. */
export const chat: Feature = {
  tables,
  records,
  sections,
  routes: () => [...workspaceRoutes, ...peerRoutes, ...sessionRoutes, ...listRoutes, ...memberRoutes, ...messageRoutes],
  tags: {
    workspaces: "A workspace holds one app's or one tenant's peers and sessions.",
    peers: "A peer is anyone who writes or observes: a user, an assistant, an agent.",
    sessions: "A session is one conversation and its members.",
    messages: "Messages are stored together with the work that they cause.",
  },
  events: ["captured", "indexed", "forgotten"],
  cleanUp: pruneIdempotencyKeys,
};
