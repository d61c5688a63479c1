import { z } from "zod";
import { openApiDocument } from "../openapi.js";
import { route, type Route } from "../route.js";
import { conclusionRoutes } from "./conclusions.js";
import { deletionRoutes } from "./deletions.js";
import { dreamRoutes } from "./dreams.js";
import { lifecycleRoutes } from "./lifecycle.js";
import { listRoutes } from "./lists.js";
import { keyRoutes } from "./keys.js";
import { memberRoutes } from "./members.js";
import { messageRoutes } from "./messages.js";
import { monitoringRoutes } from "./monitoring.js";
import { operationRoutes } from "./operations.js";
import { pauseRoutes } from "./pauses.js";
import { peerRoutes } from "./peers.js";
import { queueRoutes } from "./queue.js";
import { readingRoutes } from "./reading.js";
import { searchRoutes } from "./search.js";
import { sessionRoutes } from "./sessions.js";
import { transferRoutes } from "./transfers.js";
import { taskRoutes } from "./tasks.js";
import { uploadRoutes } from "./uploads.js";
import { usageRoutes } from "./usage.js";
import { webhookRoutes } from "./webhooks.js";
import { workspaceRoutes } from "./workspaces.js";

let document: Record<string, unknown> | undefined;

export const routes: Route[] = [
  ...workspaceRoutes,
  ...peerRoutes,
  ...sessionRoutes,
  ...listRoutes,
  ...memberRoutes,
  ...messageRoutes,
  ...uploadRoutes,
  ...searchRoutes,
  ...conclusionRoutes,
  ...readingRoutes,
  ...queueRoutes,
  ...pauseRoutes,
  ...operationRoutes,
  ...lifecycleRoutes,
  ...taskRoutes,
  ...dreamRoutes,
  ...deletionRoutes,
  ...transferRoutes,
  ...webhookRoutes,
  ...usageRoutes,
  ...keyRoutes,
  ...monitoringRoutes,
  route({
    id: "getOpenApi",
    method: "get",
    path: "/openapi.json",
    access: "public",
    tag: "service",
    summary: "Get this description",
    standalone: true,
    reply: z.record(z.string(), z.unknown()),
    handle: (): Record<string, unknown> => (document ??= openApiDocument(routes)),
  }),
];
