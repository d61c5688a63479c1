import { Duty, type Service } from "../../core/duty.js";
import { EMBED } from "../../models/embedding/embedder.js";
import type { Model, Trouble } from "../../models/model.js";
import { clearTrouble, noteTrouble } from "../../queue/trouble.js";
import type { Deriver } from "../feature.js";

const LOOK_MS = 250;
const RENEW_MS = 5000;
const SHOWN_MS = 3 * RENEW_MS;

/** Tells status, and the log, of a model that is slow or out. While all is well it sends no statement. */
export function createTroubleReporter(deriver: Pick<Deriver, "db" | "models" | "embedder" | "log">): Service {
  const { db, embedder, log } = deriver;
  const models: Partial<Record<string, Pick<Model, "trouble">>> = {
    ...deriver.models,
    ...(embedder && { [EMBED]: embedder }),
  };
  const noted = new Map<string, Trouble & { at: number }>();

  const report = async (purpose: string, trouble: Trouble | undefined): Promise<void> => {
    const last = noted.get(purpose);
    if (last && last.since !== trouble?.since) {
      await clearTrouble(db, purpose, last.since);
      noted.delete(purpose);
    }
    if (!trouble) return;
    const isNews = !noted.has(purpose) || last?.state !== trouble.state;
    if (!isNews && last.error === trouble.error && performance.now() < last.at + RENEW_MS) return;
    await noteTrouble(db, purpose, trouble, SHOWN_MS);
    noted.set(purpose, { ...trouble, at: performance.now() });
    const what = trouble.state === "fallback" ? "uses the fallback model" : "waits for the model";
    if (isNews) log.warn({ taskType: purpose, ...trouble }, `${purpose} ${what}`);
  };

  const duty = new Duty("model report", log, async () => {
    for (const [purpose, model] of Object.entries(models)) await report(purpose, model?.trouble());
    return LOOK_MS;
  });
  return {
    start() {
      if (Object.keys(models).length > 0) duty.start();
    },
    async stop() {
      await duty.stop();
      // What cannot be taken back now lapses by itself.
      await Promise.allSettled([...noted.keys()].map((purpose) => report(purpose, undefined)));
    },
  };
}
