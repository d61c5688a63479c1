import { Failure } from "../failure.js";
import type { Probe } from "../health.js";
import { meterCall, recheckBackoff, type Services } from "../meter.js";
import { ModelError, type Call, type Trouble } from "../model.js";
import { Provider } from "../provider.js";
import type { Choice } from "./choice.js";
import { EMBED, type Embedder, type Vector } from "./embedder.js";
import { PROBE, unmetered, untilAborted, type Errand, type Input, type Source } from "./source.js";
import { meanCosine } from "./vectors.js";

const QUERY_MS = 3000;
/** How long queries go without vectors after one got none, so that they do not each wait in turn. */
const QUIET_MS = 10_000;
const SLOTS = { local: 1, openai: 4 };

const UNRELATED = [
  "My sister is moving to Lisbon next spring.",
  "Can you explain how compound interest works?",
  "That printer upstairs keeps jamming again.",
  "We lost three nil on Saturday, sadly.",
  "I never put garlic in tomato soup.",
  "Her doctor recommended stretching every morning.",
  "Which chord comes after the chorus?",
  "Our puppy chewed through both slippers.",
];
/** Leaves room above it for related texts, whatever the model. */
const MAX_UNRELATED = 0.85;

const passages = (texts: string[]): Input[] => texts.map((text) => ({ text, role: "passage" }));

/** Gives a source the outage handling and the usage counts of other model calls. */
export class ProvidedEmbedder implements Embedder {
  readonly name: string;
  readonly id: string;
  readonly slots: number;
  private readonly provider: Provider;
  private measured: number | undefined;
  private quietUntil = 0;

  constructor(
    private readonly choice: Exclude<Choice, { provider: "none" }>,
    private readonly source: Source,
    private readonly services: Services,
    private readonly stopping: AbortSignal,
  ) {
    const { settings, log } = services;
    ({ name: this.name, id: this.id } = choice);
    this.slots = SLOTS[choice.provider];
    const timing = { timeoutMs: settings.LLM_TIMEOUT_SECONDS * 1000, backoff: recheckBackoff(settings) };
    this.provider = new Provider({ ...timing, model: this.name, log, stopping });
  }

  get unrelated(): number {
    return this.measured ?? 0;
  }

  trouble(): Trouble | undefined {
    return this.source.trouble?.() ?? this.provider.trouble();
  }

  async embed(texts: string[], call: Omit<Call, "promptTokens">): Promise<Vector[]> {
    if (texts.length === 0) return [];
    const { workspaceId, signal } = call;
    if (this.source.ready) await untilAborted(this.source.ready(), signal);
    const errand = { signal, urgent: false, meter: this.meter(workspaceId) };
    return this.provider.call(call, () => this.source.embed(passages(texts), errand), this.probe(workspaceId));
  }

  async embedQuery(workspaceId: string, query: string, texts: string[] = []): Promise<Vector[] | undefined> {
    if (this.trouble()?.state === "out" || performance.now() < this.quietUntil) return undefined;
    const samples = this.measured === undefined ? UNRELATED : [];
    const inputs: Input[] = [{ text: query, role: "query" }, ...passages([...texts, ...samples])];
    const signal = AbortSignal.timeout(QUERY_MS);
    const ask = async (): Promise<Vector[]> => {
      await this.source.ready?.();
      return this.source.embed(inputs, { signal, urgent: true, meter: this.meterIfRemote(workspaceId) });
    };
    try {
      const vectors = await untilAborted(ask(), signal);
      const sampled = vectors.splice(1 + texts.length);
      if (sampled.length > 0) this.measured = Math.min(Math.max(meanCosine(sampled), 0), MAX_UNRELATED);
      return vectors;
    } catch (error) {
      if (!(error instanceof ModelError)) this.doubt(workspaceId, error, signal.aborted);
      return undefined;
    }
  }

  /** A probe tells an outage from a bad query, which must not cost other searches their vectors. */
  private doubt(workspaceId: string, err: unknown, wasLate: boolean): void {
    const { log } = this.services;
    log.warn({ err }, "a query got no vector, so its search is by words alone");
    const isRefused = err instanceof Failure && ["refused", "too_long"].includes(err.kind);
    if (!isRefused) this.quietUntil = performance.now() + QUIET_MS;
    if (this.source.trouble?.()) return;
    this.provider.check(this.probe(workspaceId)).then(
      () => {
        if (!wasLate) this.quietUntil = 0;
      },
      (error: unknown) => {
        if (!this.stopping.aborted) log.warn({ err: error }, "could not probe the model provider");
      },
    );
  }

  private probe(workspaceId: string): Probe {
    return async () => {
      await this.source.embed(PROBE, { signal: this.stopping, urgent: true, meter: this.meterIfRemote(workspaceId) });
    };
  }

  private meter(workspaceId: string): Errand["meter"] {
    const account = { workspaceId, purpose: EMBED, model: this.name };
    const request = { key: EMBED, exempt: true, outsideLimits: true };
    return (tokens) => meterCall(this.services, account, this.choice.provider, { ...request, tokens });
  }

  /** Counting a local query would take longer than embedding it. */
  private meterIfRemote(workspaceId: string): Errand["meter"] {
    return this.choice.provider === "local" ? unmetered : this.meter(workspaceId);
  }
}
