import { setTimeout as sleep } from "node:timers/promises";
import { backoffMs, type Backoff } from "../../../core/backoff.js";
import { toError } from "../../../core/errors.js";
import type { Logger } from "../../../core/log.js";
import type { Settings } from "../../../core/settings/schema.js";
import { mayPass } from "../../failure.js";
import { recheckBackoff } from "../../meter.js";
import { ModelError, type Trouble } from "../../model.js";
import type { Vector } from "../embedder.js";
import { metered, type Embedded, type Errand, type Input, type Source } from "../source.js";
import { download, isCached } from "./cache.js";
import type { LocalModel } from "./locate.js";
import { ModelProcess } from "./process.js";

const DOWNLOADING = "The embedding model is being downloaded. Until it is there, search is by words alone";

/** Downloads the model if the cache lacks it. An error's message names the remedy. */
export async function fetchModel(model: LocalModel, stopping: AbortSignal, onDownload?: () => void): Promise<void> {
  const { hub, folder } = model;
  if (!hub || (await isCached(model, hub))) return;
  const otherwise = "give a model's folder in EMBEDDING_MODEL, or set EMBEDDING_PROVIDER=none";
  if (hub.offline) throw new Error(`The embedding model is not in ${folder}. Unset HF_HUB_OFFLINE, ${otherwise}`);
  onDownload?.();
  try {
    await download(model, hub, stopping);
  } catch (cause) {
    const { message, syscall, code = "" } = toError(cause) as NodeJS.ErrnoException;
    const problem = syscall
      ? `${folder} cannot be written (${code}). Set XDG_CACHE_HOME`
      : `${message}. Check the model's name and the network (HTTPS_PROXY, HF_ENDPOINT)`;
    throw new Error(`The embedding model cannot be downloaded: ${problem}, ${otherwise}`, { cause });
  }
}

/** A model on this machine. It is fetched and loaded in the background, and its process is started again if it ends. */
export class LocalSource implements Source {
  private readonly backoff: Backoff;
  private process: ModelProcess | undefined;
  private obstacle: { since: string; error: string; retryAt: number } | undefined;
  /** Resolves once the model is loaded, or has met an obstacle. */
  private readonly known: Promise<void>;

  constructor(
    private readonly model: LocalModel,
    settings: Settings,
    private readonly log: Logger,
    private readonly stopping: AbortSignal,
  ) {
    this.backoff = recheckBackoff(settings);
    stopping.addEventListener("abort", () => this.process?.end("Weir is stopping"));
    this.known = new Promise((resolve) => void this.prepare(resolve).finally(resolve));
  }

  async ready(): Promise<void> {
    await this.known;
    if (!this.obstacle) return;
    const { baseMs, maxMs } = this.backoff;
    const holdMs = Math.ceil(Math.max(this.obstacle.retryAt - performance.now(), 0) + Math.min(baseMs, maxMs));
    throw new ModelError("provider", this.obstacle.error, { holdMs });
  }

  trouble(): Trouble | undefined {
    return (
      this.obstacle && { model: this.model.name, state: "out", since: this.obstacle.since, error: this.obstacle.error }
    );
  }

  embed(inputs: Input[], errand: Errand): Promise<Vector[]> {
    const send = async (): Promise<Embedded> => this.running().embed(inputs, errand);
    return metered(inputs, errand, () =>
      send().catch((error: unknown) => {
        // The process may have been killed through no fault of these texts.
        if (!mayPass(error)) throw error;
        return send();
      }),
    );
  }

  private running(): ModelProcess {
    this.stopping.throwIfAborted();
    if (this.process && !this.process.hasEnded) return this.process;
    if (this.process && !this.obstacle) this.log.warn("the embedding model's process ended, and is started again");
    return (this.process = new ModelProcess(this.model));
  }

  private async prepare(onObstacle: () => void): Promise<void> {
    const { model, log, stopping } = this;
    const note = (error: string, waitMs: number): void => {
      this.obstacle = {
        since: this.obstacle?.since ?? new Date().toISOString(),
        error,
        retryAt: performance.now() + waitMs,
      };
      onObstacle();
    };
    const onDownload = (): void => {
      // While it is tried again, the last failure says more.
      if (this.obstacle) return;
      log.info({ folder: model.folder }, "downloading the embedding model");
      note(DOWNLOADING, 0);
    };
    for (let failures = 1; ; failures++) {
      try {
        await fetchModel(model, stopping, onDownload);
        await this.running().loaded;
        this.obstacle = undefined;
        log.info("the embedding model is ready");
        return;
      } catch (thrown) {
        if (stopping.aborted) return;
        const reason = toError(thrown).message;
        if (reason !== this.obstacle?.error)
          log.warn({ reason }, "search is by words alone until the embedding model is ready");
        // A try may cost a whole download, so they grow much rarer than probes.
        const waitMs = backoffMs(failures, { ...this.backoff, maxMs: this.backoff.maxMs * 10 });
        note(reason, Math.min(waitMs, this.backoff.maxMs));
        if (!(await sleep(waitMs, true, { signal: stopping, ref: false }).catch(() => false))) return;
      }
    }
  }
}
