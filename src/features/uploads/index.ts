import type { Feature } from "../feature.js";
import { uploadRoutes } from "./routes.js";

/** The text of uploaded files, as messages. */
export const uploads: Feature = { tables: {}, routes: () => uploadRoutes };
