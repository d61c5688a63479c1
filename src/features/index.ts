import { answers } from "./answers/index.js";
import { chat } from "./chat/index.js";
import { conclusions } from "./conclusions/index.js";
import { dreams } from "./dreams/index.js";
import { entities } from "./entities/index.js";
import { erasure } from "./erasure/index.js";
import type { Feature } from "./feature.js";
import { indexing } from "./indexing/index.js";
import { keys } from "./keys/index.js";
import { lifecycle } from "./lifecycle/index.js";
import { mcp } from "./mcp/index.js";
import { modelCalls } from "./model-calls/index.js";
import { monitoring } from "./monitoring/index.js";
import { operations } from "./operations/index.js";
import { ownTasks } from "./own-tasks/index.js";
import { recall } from "./recall/index.js";
import { rederive } from "./rederive/index.js";
import { speech } from "./speech/index.js";
import { summaries } from "./summaries/index.js";
import { transfers } from "./transfers/index.js";
import { uploads } from "./uploads/index.js";
import { webhooks } from "./webhooks/index.js";
import { wiki } from "./wiki/index.js";

/** A feature imports only those before it. Erasures and export files follow this order too. */
export const features: readonly Feature[] = [
  speech,
  chat,
  modelCalls,
  uploads,
  conclusions,
  indexing,
  summaries,
  dreams,
  recall,
  entities,
  wiki,
  answers,
  operations,
  rederive,
  ownTasks,
  transfers,
  erasure,
  webhooks,
  lifecycle,
  keys,
  monitoring,
  mcp,
];
