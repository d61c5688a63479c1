import type { Feature } from "../feature.js";
import { recallRoutes } from "./routes.js";
import { searchRoutes } from "./search-routes.js";

/** Reading memory for a prompt: search, representations and contexts. */
export const recall: Feature = { tables: {}, routes: () => [...searchRoutes, ...recallRoutes] };
