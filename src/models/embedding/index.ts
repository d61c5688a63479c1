import type { Settings } from "../../core/settings/schema.js";
import type { Services } from "../meter.js";
import { choiceOf } from "./choice.js";
import type { Embedder } from "./embedder.js";
import { LocalSource } from "./local/source.js";
import { ProvidedEmbedder } from "./provided.js";
import { RemoteSource } from "./remote/source.js";

/** Whether `createEmbedder` gives one. Cheap enough to ask for each request. */
export function embeds(settings: Settings): boolean {
  return choiceOf(settings).provider !== "none";
}

/** Where `embeds` is false: why, and what to do about it. */
export function whyNoEmbedder(settings: Settings): string | undefined {
  const choice = choiceOf(settings);
  return choice.provider === "none" ? choice.why : undefined;
}

/** Waits for nothing. `stopping` ends the probes, the download and the local model's process. */
export function createEmbedder(services: Services, stopping: AbortSignal): Embedder | undefined {
  const { settings } = services;
  const choice = choiceOf(settings);
  if (choice.provider === "none") {
    services.log[choice.cause === "off" ? "info" : "warn"](choice.why);
    return undefined;
  }
  const { provider, name } = choice;
  const log = services.log.child({ model: name });
  log.info(
    { provider, baseUrl: provider === "openai" ? choice.baseUrl : undefined },
    `embedding uses the model ${name}`,
  );
  const source =
    provider === "local" ? new LocalSource(choice, settings, log, stopping) : new RemoteSource(choice, settings, log);
  return new ProvidedEmbedder(choice, source, { ...services, log }, stopping);
}
