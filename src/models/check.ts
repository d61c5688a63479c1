import { z } from "zod";
import { toError } from "../core/errors.js";
import { createLogger } from "../core/log.js";
import type { Settings } from "../core/settings/schema.js";
import { Caller } from "./caller.js";
import { timeLimitOf } from "./deadline.js";
import { endpointId, resolveEndpoints, type Endpoint, type ModelUse } from "./endpoint.js";
import { Failure } from "./failure.js";

export interface ModelCheck {
  purposes: string[];
  /** Whether these purposes use it only while their first model is out. */
  fallback: boolean;
  model: string;
  baseUrl: string;
  ms: number;
  problem?: string;
}

/** Long enough for a local server to load its model. */
const PATIENCE_SECONDS = 60;

/** Sends one probe to each configured model. It needs no database, and throws if the settings cannot work. */
export async function checkModels(settings: Settings, uses: ModelUse[]): Promise<ModelCheck[]> {
  const found = new Map<string, { endpoint: Endpoint; fallback: boolean; purposes: string[] }>();
  for (const use of uses) {
    for (const [at, endpoint] of resolveEndpoints(settings, use, process.env).entries()) {
      const key = `${at} ${endpointId(endpoint)}`;
      found.set(key, { endpoint, fallback: at > 0, purposes: [...(found.get(key)?.purposes ?? []), use.purpose] });
    }
  }
  const checks: ModelCheck[] = [];
  // One after another, since they may share a server with one slot.
  for (const { endpoint, ...use } of found.values()) {
    const began = performance.now();
    const problem = await probe(settings, endpoint);
    const { model, baseUrl } = endpoint;
    checks.push({ ...use, model, baseUrl, ms: Math.round(performance.now() - began), problem });
  }
  return checks;
}

async function probe(settings: Settings, endpoint: Endpoint): Promise<string | undefined> {
  const caller = new Caller(endpoint, {
    settings,
    log: createLogger("silent"),
    timeLimit: timeLimitOf(settings),
    meter: () => Promise.resolve(() => Promise.resolve()),
  });
  const signal = AbortSignal.timeout(PATIENCE_SECONDS * 1000);
  try {
    await caller.probe({ schema: z.object({ ok: z.boolean() }) }, { workspaceId: "", signal });
    return undefined;
  } catch (error) {
    if (!signal.aborted) return withRemedy(toError(error));
    return `The model did not answer within ${PATIENCE_SECONDS} seconds: check that its server is not overloaded`;
  }
}

/** A failure whose cause is known names it after a colon. */
function withRemedy(error: Error): string {
  if (!(error instanceof Failure) || error.message.includes(": ")) return error.message;
  const remedy = error.kind === "refused" ? "check the base URL and the model's name" : "try again in a while";
  return `${error.message}: ${remedy}, and look at the provider's own log or status page`;
}
