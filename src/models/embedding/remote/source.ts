import type { Logger } from "../../../core/log.js";
import type { Settings } from "../../../core/settings/schema.js";
import { Failure } from "../../failure.js";
import type { RemoteModel } from "../choice.js";
import type { Vector } from "../embedder.js";
import { bytesOf, type Errand, type Input, type Source } from "../source.js";
import { average } from "../vectors.js";
import { excessIn, FIRST_LIMITS, firstRequest, halves, lowered, MIN_TEXT_BYTES, type Limits } from "./limits.js";
import { Requests } from "./requests.js";

/** An OpenAI-compatible server. It gets texts in requests as large as it has shown that it takes. */
export class RemoteSource implements Source {
  private readonly requests: Requests;
  private limits = FIRST_LIMITS;

  constructor(
    model: RemoteModel,
    settings: Settings,
    private readonly log: Logger,
  ) {
    this.requests = new Requests(model, settings, log);
  }

  async embed(inputs: Input[], errand: Errand): Promise<Vector[]> {
    const parts = inputs.map((input) => this.cut(input));
    const vectors = await this.embedParts(parts.flat(), errand);
    return parts.map(({ length }) => average(vectors.splice(0, length)));
  }

  private cut(input: Input): Input[] {
    return bytesOf([input]) > this.limits.textBytes ? halves(input).flatMap((half) => this.cut(half)) : [input];
  }

  private async embedParts(inputs: Input[], errand: Errand): Promise<Vector[]> {
    const vectors: Vector[] = [];
    let { limits } = this;
    let textBytes = Infinity;
    while (vectors.length < inputs.length) {
      const request = firstRequest(inputs.slice(vectors.length), limits);
      try {
        vectors.push(...(await this.requests.send(request, errand)));
      } catch (error) {
        if (!(error instanceof Failure && excessIn(error))) throw error;
        if (request.length > 1) {
          limits = lowered(limits, request, error);
        } else {
          if (excessIn(error) !== "size" || bytesOf(request) <= MIN_TEXT_BYTES) throw error;
          vectors.push(average(await this.embedParts(request.flatMap(halves), errand)));
          textBytes = Math.min(textBytes, bytesOf(request) - 1);
        }
      }
    }
    // If one text was too long, that explains the requests which were too large.
    this.remember({ inputs: limits.inputs, bytes: textBytes === Infinity ? limits.bytes : Infinity, textBytes });
    return vectors;
  }

  private remember(worked: Limits): void {
    const lower = Object.entries(worked).filter(([name, value]) => value < this.limits[name as keyof Limits]);
    if (lower.length === 0) return;
    this.limits = { ...this.limits, ...Object.fromEntries(lower) };
    this.log.info(Object.fromEntries(lower), "made requests smaller to suit the model");
  }
}
