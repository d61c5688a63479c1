import { createLogger } from "#weir/core/log.js";
import { loadSettings } from "#weir/core/settings/load.js";
import { createEmbedder } from "#weir/models/embedding/index.js";
import { cleanUp } from "./clean-up.js";

const QUICK_RETRIES = { DERIVER_RETRY_BASE_SECONDS: "0.01", DERIVER_RETRY_MAX_SECONDS: "0.05" };

/** An embedder by itself, with no service. It counts no usage, unless `services` has a `db` and the `ledger`. */
export function openEmbedder(t, environment, services = {}) {
  const { settings } = loadSettings({ ...QUICK_RETRIES, ...environment });
  const logs = [];
  const log = createLogger("debug", { write: (line) => logs.push(JSON.parse(line)) });
  const stopping = new AbortController();
  cleanUp(t, () => stopping.abort());
  const ledger = { enterCall: async () => undefined };
  const embedder = createEmbedder({ settings, log, ledger, ...services }, stopping.signal);
  const embed = (texts, signal = stopping.signal) => embedder.embed(texts, { workspaceId: "w", itemId: 1, signal });
  return { embedder, embed, logs, stop: () => stopping.abort() };
}
