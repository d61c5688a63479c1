import { createLogger } from "../../core/log.js";
import type { Settings } from "../../core/settings/schema.js";
import type { RemoteModel } from "./choice.js";
import type { Vector } from "./embedder.js";
import type { LocalModel } from "./local/locate.js";
import { ModelProcess } from "./local/process.js";
import { RemoteSource } from "./remote/source.js";
import { PROBE, unmetered, type Errand } from "./source.js";

/** Long enough for a local server to load its model. */
const PATIENCE_SECONDS = 60;

/** Embeds one short text, and gives the number of dimensions. It needs no database and downloads nothing. */
export async function probeEmbedder(model: LocalModel | RemoteModel, settings: Settings): Promise<number> {
  const errand = { signal: AbortSignal.timeout(PATIENCE_SECONDS * 1000), urgent: true, meter: unmetered };
  try {
    const [vector] = await ("folder" in model
      ? probeLocal(model, errand)
      : new RemoteSource(model, settings, createLogger("silent")).embed(PROBE, errand));
    return vector?.length ?? 0;
  } catch (cause) {
    if (!errand.signal.aborted) throw cause;
    throw new Error(`The model did not answer within ${PATIENCE_SECONDS} seconds`, { cause });
  }
}

async function probeLocal(model: LocalModel, errand: Errand): Promise<Vector[]> {
  const child = new ModelProcess(model);
  try {
    return (await child.embed(PROBE, errand)).vectors;
  } finally {
    child.end("the check is over");
  }
}
