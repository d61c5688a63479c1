import { toError } from "#weir/core/errors.js";
import { loadSettings } from "#weir/core/settings/load.js";
import { locateModel } from "#weir/models/embedding/local/locate.js";
import { fetchModel } from "#weir/models/embedding/local/source.js";
import { LOCAL_MODEL } from "../../test/support/local-model.js";
import { ScriptError } from "./script.js";

/** Downloads the default embedding model, unless it is there. Gives the settings that use it, and its vectors' id. */
export async function fetchLocalModel(): Promise<{ environment: Record<string, string>; id: string }> {
  const { HF_ENDPOINT, HF_HUB_OFFLINE } = process.env;
  const model = locateModel(undefined, loadSettings({ ...LOCAL_MODEL, HF_ENDPOINT, HF_HUB_OFFLINE }).settings);
  await fetchModel(model, new AbortController().signal, () => {
    console.error(`Downloading ${model.name} to ${model.folder}`);
  }).catch((error: unknown) => {
    throw new ScriptError(toError(error).message);
  });
  return { environment: LOCAL_MODEL, id: model.id };
}
