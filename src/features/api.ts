import { z } from "zod";
import { openApiDocument } from "../http/openapi.js";
import { route, type Route } from "../http/route.js";
import { conclusionRoutes } from "./conclusions/routes.js";
import { deletionRoutes } from "./erasure/routes.js";
import { dreamRoutes } from "./dreams/routes.js";
import { lifecycleRoutes } from "./lifecycle/routes.js";
import { listRoutes } from "./chat/routes/lists.js";
import { keyRoutes } from "./keys/routes.js";
import { memberRoutes } from "./chat/routes/members.js";
import { messageRoutes } from "./chat/routes/messages.js";
import { monitoringRoutes } from "./monitoring/routes.js";
import { operationRoutes } from "./operations/routes/operations.js";
import { pauseRoutes } from "./operations/routes/pauses.js";
import { peerRoutes } from "./chat/routes/peers.js";
import { queueRoutes } from "./operations/routes/queue.js";
import { readingRoutes } from "./recall/routes.js";
import { searchRoutes } from "./recall/search-routes.js";
import { sessionRoutes } from "./chat/routes/sessions.js";
import { transferRoutes } from "./transfers/routes.js";
import { taskRoutes } from "./own-tasks/routes.js";
import { uploadRoutes } from "./uploads/routes.js";
import { usageRoutes } from "./model-calls/routes.js";
import { webhookRoutes } from "./webhooks/routes.js";
import { workspaceRoutes } from "./chat/routes/workspaces.js";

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
