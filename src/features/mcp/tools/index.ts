import type { Tool } from "../tool.js";
import { ask } from "./ask.js";
import { context } from "./context.js";
import { entity } from "./entity.js";
import { forget } from "./forget.js";
import { queueStatus } from "./queue-status.js";
import { recall } from "./recall.js";
import { remember } from "./remember.js";
import { wiki } from "./wiki.js";

export const tools: Tool[] = [remember, recall, ask, context, wiki, entity, forget, queueStatus];
