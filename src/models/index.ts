import { createHash } from "node:crypto";
import { Caller } from "./caller.js";
import { endpointId, resolveEndpoints, type Endpoint, type ModelUse } from "./endpoint.js";
import { meterCall, recheckBackoff, type Services } from "./meter.js";
import { ModelError, type Model, type Models, type Purpose } from "./model.js";
import { Provider } from "./provider.js";
import { Size } from "./size.js";

type Asked = Pick<Model, "ask" | "trouble">;

/** Makes no request, so Weir starts while its provider is out. `stopping` ends the probes. */
export function createModels(services: Services, uses: ModelUse[], stopping: AbortSignal): Models {
  const { settings, log } = services;
  const providers = new Map<string, Provider>();
  const providerOf = (endpoint: Endpoint): Provider => {
    const { model } = endpoint;
    const timing = { timeoutMs: settings.LLM_TIMEOUT_SECONDS * 1000, backoff: recheckBackoff(settings) };
    const id = endpointId(endpoint);
    const provider = providers.get(id) ?? new Provider({ ...timing, model, log: log.child({ model }), stopping });
    providers.set(id, provider);
    return provider;
  };
  const models: Models = {};
  for (const use of uses) {
    const { purpose } = use;
    const endpoints = resolveEndpoints(settings, use, process.env);
    const [first, fallback] = endpoints.map((endpoint, at) => {
      const { provider, model, baseUrl } = endpoint;
      const verb = at === 0 ? "uses" : "falls back to";
      log.info({ purpose, provider, model, baseUrl }, `${purpose} ${verb} the model ${model}`);
      return { name: model, ...asking(services, purpose, endpoint, providerOf(endpoint), stopping) };
    });
    if (!first) {
      log.info({ purpose, provider: "builtin" }, `${purpose} uses the built-in deriver, without a model`);
      continue;
    }
    const endpoint = endpoints.map(endpointId).join();
    models[purpose] = { ...first, ...(fallback && withFallback(first, fallback)), endpoint, size: new Size() };
  }
  return models;
}

function asking(
  services: Services,
  purpose: Purpose,
  endpoint: Endpoint,
  provider: Provider,
  stopping: AbortSignal,
): Asked {
  const { model } = endpoint;
  const caller = new Caller(endpoint, {
    settings: services.settings,
    log: services.log.child({ purpose, model }),
    meter: (workspaceId, request) => meterCall(services, { workspaceId, purpose, model }, endpoint.provider, request),
  });
  return {
    async ask(prompt, call) {
      const { workspaceId } = call;
      const key = createHash("sha256")
        .update(JSON.stringify([workspaceId, prompt.system, prompt.user]))
        .digest("base64url");
      const probe = caller.probe.bind(
        caller,
        { schema: prompt.schema, bounded: prompt.bounded },
        { workspaceId, signal: stopping },
      );
      return { reply: await provider.call(call, () => caller.ask(prompt, call, key), probe), model };
    },
    trouble: () => provider.trouble(),
  };
}

const isOut = (error: unknown): error is ModelError => error instanceof ModelError && error.holdMs > 0;

function withFallback(first: Asked, fallback: Asked): Asked {
  const both = (error: string, other: string): string => `${error}. The fallback model: ${other}`;
  return {
    async ask(prompt, call) {
      try {
        return await first.ask(prompt, call);
      } catch (error) {
        if (!isOut(error)) throw error;
        return fallback.ask(prompt, call).catch((other: unknown) => {
          if (!isOut(other)) throw other;
          const details = { holdMs: Math.min(error.holdMs, other.holdMs), wasted: error.wasted + other.wasted };
          const fault = error.fault === "provider" ? other.fault : error.fault;
          throw new ModelError(fault, both(error.message, other.message), details);
        });
      }
    },
    trouble() {
      const trouble = first.trouble();
      if (trouble?.state !== "out") return trouble;
      const other = fallback.trouble();
      if (!other) return { ...trouble, state: "fallback" };
      return { ...trouble, state: other.state, error: both(trouble.error, other.error) };
    },
  };
}
