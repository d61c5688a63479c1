import { createHash } from "node:crypto";
import { Caller } from "./caller.js";
import { resolveEndpoint, type Endpoint, type ModelUse } from "./endpoint.js";
import { Health, type Probe } from "./health.js";
import { recheckMs, type Services } from "./meter.js";
import type { Call, Model, Models, Prompt, Purpose } from "./model.js";
import { portableSchema, readReply } from "./reply.js";
import type { Completion } from "./transport.js";

const PROBE = {
  name: "probe",
  system: "This is a health check. Answer with the shortest JSON object that you can.",
  user: "Answer now.",
};
const PROBE_TOKENS = 20;
const MIN_BACKOFF_MS = 10;

/** Makes no request, so Weir starts while its provider is out. */
export function createModels(services: Services, uses: ModelUse[]): Models {
  const { settings, log } = services;
  const backoff = {
    baseMs: Math.max(settings.DERIVER_RETRY_BASE_SECONDS * 1000, MIN_BACKOFF_MS),
    maxMs: recheckMs(settings),
  };
  const healths = new Map<string, Health>();
  const models: Models = {};
  for (const use of uses) {
    const { purpose } = use;
    const endpoint = resolveEndpoint(settings, use, process.env);
    if (!endpoint) {
      log.info({ purpose, provider: "builtin" }, `${purpose} uses the built-in deriver, without a model`);
      continue;
    }
    const { provider, model, baseUrl, apiKey } = endpoint;
    log.info({ purpose, provider, model, baseUrl }, `${purpose} uses the model ${model}`);
    const id = digest([provider, baseUrl, apiKey, model]);
    const health = healths.get(id) ?? new Health(backoff, log.child({ model }));
    healths.set(id, health);
    models[purpose] = { name: model, endpoint: id, ask: asking(services, purpose, endpoint, health) };
  }
  return models;
}

function asking(services: Services, purpose: Purpose, endpoint: Endpoint, health: Health): Model["ask"] {
  const caller = new Caller(services, purpose, endpoint);
  return <Reply>(prompt: Prompt<Reply>, call: Call) => {
    const { name, system, user } = prompt;
    const schema = portableSchema(prompt);
    const maxOutputTokens =
      endpoint.maxOutputTokens ?? prompt.maxOutputTokens ?? services.settings.LLM_DEFAULT_MAX_TOKENS;
    const request = { name, system, user, schema, maxOutputTokens };
    const key = digest([call.workspaceId, system, user]);
    // With the real schema and limit, so that a server which cannot take those is not mistaken for a healthy one.
    const probe: Probe = ({ exempt }) =>
      caller.call({
        ...call,
        request: { ...request, ...PROBE, schema: { ...schema, title: PROBE.name } },
        promptTokens: PROBE_TOKENS,
        key: PROBE.name,
        exempt,
        read: () => undefined,
      });
    const read = (completion: Completion): Reply => readReply(completion, prompt.schema, call.promptTokens);
    return health.guard(key, () => caller.call({ ...call, request, key, exempt: false, read }), probe);
  };
}

function digest(parts: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("base64url");
}
