import type { Feature } from "../feature.js";
import { mcpRoutes } from "./routes.js";

/** Memory as tools for agents. The tools only call the API's routes, so they have no data or access of their own. */
export const mcp: Feature = { tables: {}, routes: () => mcpRoutes };
