import { toError } from "../../core/errors.js";
import type { Settings } from "../../core/settings/schema.js";
import { probeEmbedder } from "../../models/embedding/check.js";
import { choiceOf } from "../../models/embedding/choice.js";
import { isCached } from "../../models/embedding/local/cache.js";
import { ok, problem, warning, type Finding } from "./finding.js";

const LEVELS = { off: ok, runtime: warning, settings: problem };

export async function* checkSearch(settings: Settings): AsyncIterable<Finding> {
  const choice = choiceOf(settings);
  if (choice.provider === "none") {
    yield LEVELS[choice.cause](choice.why);
    return;
  }
  const name = `${choice.name} ${choice.provider === "local" ? `in ${choice.folder}` : `at ${choice.baseUrl}`}`;
  if (choice.provider === "local" && choice.hub && !(await isCached(choice, choice.hub))) {
    yield choice.hub.offline
      ? problem(`${name} is missing, and HF_HUB_OFFLINE forbids its download`)
      : warning(
          `${choice.name} is not downloaded yet. Weir fetches it when it starts, and searches by words until then`,
        );
    return;
  }
  const began = performance.now();
  yield await probeEmbedder(choice, settings).then(
    (dimensions) => ok(`${name} gave ${dimensions} dimensions in ${Math.round(performance.now() - began)} ms`),
    (error: unknown) => problem(`${name}\n${toError(error).message}`),
  );
}
