import type { Feature } from "../feature.js";
import { keyRoutes } from "./routes.js";

/** Making keys. The HTTP frame checks them. */
export const keys: Feature = { tables: {}, routes: () => keyRoutes };
