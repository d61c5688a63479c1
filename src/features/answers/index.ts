import type { Feature } from "../feature.js";
import { CHAT } from "./answer.js";
import { answerRoutes } from "./routes.js";

/** Questions answered from memory. It stores nothing. */
export const answers: Feature = {
  tables: {},
  routes: () => answerRoutes,
  modelUses: [{ purpose: CHAT, prefix: "CHAT", standIn: "DERIVER", interactive: true }],
};
