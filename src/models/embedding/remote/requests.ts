import type OpenAI from "openai";
import type { Logger } from "../../../core/log.js";
import type { Settings } from "../../../core/settings/schema.js";
import { timeLimitOf, withinDeadline } from "../../deadline.js";
import { Failure, mayPass } from "../../failure.js";
import type { RemoteModel } from "../choice.js";
import type { Vector } from "../embedder.js";
import { prefixesOf } from "../prefixes.js";
import { metered, type Embedded, type Errand, type Input } from "../source.js";
import { excessIn } from "./limits.js";
import { readEmbeddings } from "./reply.js";

/** The optional parameters, which not every server takes. */
interface Wording {
  encoding_format?: "base64";
  dimensions?: number;
}

/** Sends one request at a time to a server, and learns how it wants them worded. */
export class Requests {
  private readonly client: Promise<OpenAI>;
  private wording: Wording;
  /** Of the first vectors. All later ones must match, since they are stored under one id. */
  private length: number | undefined;

  constructor(
    private readonly model: RemoteModel,
    private readonly settings: Settings,
    private readonly log: Logger,
  ) {
    this.wording = { encoding_format: "base64", dimensions: model.dimensions };
    // The library takes long to load: too long for a Weir without a server, and for the first query.
    this.client = import("../../openai.js").then(({ clientOf }) => clientOf(model));
  }

  /** Tries plainer wordings as long as the errors suggest one. If they suggest none, it tries once more. */
  async send(inputs: Input[], errand: Errand): Promise<Vector[]> {
    const first = this.wording;
    for (let wording = first, tries = 1; ; tries++) {
      try {
        const vectors = await metered(inputs, errand, () => this.post(inputs, wording, errand.signal));
        // Only a wording that has worked is remembered, since a complaint may merely echo the request.
        if (wording !== first) {
          this.wording = wording;
          this.log.warn(wording, "changed the request parameters to suit the model");
        }
        return vectors;
      } catch (error) {
        if (!(error instanceof Failure) || error.kind === "outage") throw error;
        error.requests = tries;
        const plainer = this.plainer(wording, error);
        if (plainer) wording = plainer;
        else if (tries > 1 || errand.urgent || excessIn(error) || !mayPass(error)) throw error;
      }
    }
  }

  private plainer(wording: Wording, failure: Failure): Wording | undefined {
    const { complaint, unexplained } = failure;
    const { encoding_format: format, dimensions } = wording;
    if (format && /encoding.?format|base64/i.test(complaint)) return { dimensions };
    const mayDrop = dimensions !== undefined && (this.length === undefined || this.wording.dimensions === undefined);
    if (mayDrop && /dimension|matryoshka/i.test(complaint)) return { encoding_format: format };
    return format && unexplained && !excessIn(failure) && this.length === undefined ? { dimensions } : undefined;
  }

  private async post(inputs: Input[], wording: Wording, signal: AbortSignal): Promise<Embedded> {
    const client = await this.client;
    const prefixes = prefixesOf(this.model.name);
    // Servers refuse an empty input, and half a surrogate pair.
    const input = inputs.map(({ text, role }) => prefixes[role] + (text.trim() ? text.toWellFormed() : "."));
    const body = { model: this.model.name, input, ...wording };
    // Not `embeddings.create`, which decodes a reply before anything has checked it.
    const embedded = await withinDeadline(timeLimitOf(this.settings), signal, async (deadline) =>
      readEmbeddings(await client.post("/embeddings", { body, signal: deadline }), inputs.length),
    );
    const length = embedded.vectors[0]?.length ?? 0;
    this.length ??= length;
    if (length === this.length) return embedded;
    const change = `The model's vectors had ${this.length} dimensions and now have ${length}`;
    throw new Failure("breakdown", `${change}: for another model, change EMBEDDING_MODEL`, { billable: true });
  }
}
