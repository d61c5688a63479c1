import { createHash } from "node:crypto";
import { Caller } from "./caller.js";
import { timeLimitOf } from "./deadline.js";
import { endpointId, resolveEndpoints, type Endpoint, type ModelUse } from "./endpoint.js";
import { meterCall, recheckBackoff, type Services } from "./meter.js";
import { ModelError, type Answer, type Call, type Model, type Models, type Prompt, type Words } from "./model.js";
import { Provider } from "./provider.js";
import { Size } from "./size.js";
import { INTERACTIVE } from "./window.js";

type Asked = Pick<Model, "ask" | "write" | "trouble">;

/** Makes no request, so Weir starts while its provider is out. `stopping` ends the probes. */
export function createModels(services: Services, uses: ModelUse[], stopping: AbortSignal): Models {
  const { settings, log } = services;
  const providers = new Map<string, Provider>();
  const providerOf = (endpoint: Endpoint, { interactive = false }: ModelUse): Provider => {
    const { model } = endpoint;
    const timing = { timeoutMs: timeLimitOf(settings, interactive).seconds * 1000, backoff: recheckBackoff(settings) };
    // Apart, so that a question neither waits in line behind batches nor, by its shorter time limit, holds them.
    const id = [interactive, endpointId(endpoint)].join();
    const provider =
      providers.get(id) ?? new Provider({ ...timing, model, interactive, log: log.child({ model }), stopping });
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
      return { name: model, ...asking(services, use, endpoint, providerOf(endpoint, use), stopping) };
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
  { purpose, interactive }: ModelUse,
  endpoint: Endpoint,
  provider: Provider,
  stopping: AbortSignal,
): Asked {
  const { model } = endpoint;
  const caller = new Caller(endpoint, {
    settings: services.settings,
    log: services.log.child({ purpose, model }),
    timeLimit: timeLimitOf(services.settings, interactive),
    meter: (workspaceId, request) => meterCall(services, { workspaceId, purpose, model }, endpoint.provider, request),
  });
  async function send<Reply>(
    { system, user }: Words,
    call: Call,
    shape: Pick<Prompt<unknown>, "schema" | "bounded"> | undefined,
    request: (key: string) => Promise<Reply>,
  ): Promise<Answer<Reply>> {
    const { workspaceId } = call;
    const words = JSON.stringify([workspaceId, system, user]);
    const key = interactive ? INTERACTIVE : createHash("sha256").update(words).digest("base64url");
    const probe = caller.probe.bind(caller, shape, { workspaceId, signal: stopping });
    return { reply: await provider.call(call, () => request(key), probe), model };
  }
  return {
    ask(prompt, call) {
      const shape = prompt.clientSchema ? undefined : { schema: prompt.schema, bounded: prompt.bounded };
      return send(prompt, call, shape, (key) => caller.ask(prompt, call, key));
    },
    write: (prompt, call) => send(prompt, call, undefined, (key) => caller.write(prompt, call, key)),
    trouble: () => provider.trouble(),
  };
}

const isOut = (error: unknown): error is ModelError => error instanceof ModelError && error.holdMs > 0;

function withFallback(first: Asked, fallback: Asked): Asked {
  const both = (error: string, other: string): string => `${error}. The fallback model: ${other}`;
  async function either<Result>(use: (model: Asked) => Promise<Result>): Promise<Result> {
    try {
      return await use(first);
    } catch (error) {
      if (!isOut(error)) throw error;
      return use(fallback).catch((other: unknown) => {
        if (!isOut(other)) throw other;
        const details = { holdMs: Math.min(error.holdMs, other.holdMs), wasted: error.wasted + other.wasted };
        const fault = error.fault === "provider" ? other.fault : error.fault;
        throw new ModelError(fault, both(error.message, other.message), details);
      });
    }
  }
  return {
    ask: (prompt, call) => either((model) => model.ask(prompt, call)),
    write: (prompt, call) => either((model) => model.write(prompt, call)),
    trouble() {
      const trouble = first.trouble();
      if (trouble?.state !== "out") return trouble;
      const other = fallback.trouble();
      if (!other) return { ...trouble, state: "fallback" };
      return { ...trouble, state: other.state, error: both(trouble.error, other.error) };
    },
  };
}
