import { alternatives, type Dialect } from "./dialect.js";
import type { Endpoint } from "./endpoint.js";
import { Failure, toFailure } from "./failure.js";
import { meterCall, type Services } from "./meter.js";
import type { Call, Purpose } from "./model.js";
import { OPENS_THOUGHT } from "./reply.js";
import type { Completion, Request, Transport } from "./transport.js";

interface Errand<Result> extends Call {
  request: Request;
  /** The same for equal requests. */
  key: string;
  /** Not held back by the limits. */
  exempt: boolean;
  /** A throw makes it a failed call. */
  read: (completion: Completion) => Result;
}

/** A library takes long to load, so only the one in use is loaded. */
const LIBRARIES = { openai: () => import("./openai.js"), anthropic: () => import("./anthropic.js") };

/** For servers that report no usage. */
const BYTES_PER_TOKEN = 4;

/** Sends requests to one endpoint, each counted and within the deadline, and learns how the server wants them worded. */
export class Caller {
  private dialect: Dialect;
  private transport: Promise<Transport> | undefined;

  constructor(
    private readonly services: Services,
    private readonly purpose: Purpose,
    private readonly endpoint: Endpoint,
  ) {
    this.dialect = endpoint.dialect;
  }

  /** Throws a Failure if the provider gave no completion. The same body is never sent twice. */
  async call<Result>(errand: Errand<Result>): Promise<Result> {
    this.transport ??= LIBRARIES[this.endpoint.provider]().then(({ connect }) => connect(this.endpoint));
    const transport = await this.transport;
    const bodyIn = (dialect: Dialect): string => JSON.stringify(transport.body(errand.request, dialect));
    const first = this.dialect;
    const tried = new Set<string>();
    for (let dialect = first; ;) {
      tried.add(bodyIn(dialect));
      let options: Dialect[] = [];
      const read = (completion: Completion): Result => {
        // Only a wording that has worked is remembered, since a complaint may merely echo the prompt.
        if (dialect !== first) this.remember(dialect);
        if (completion.stop === "length" && (completion.reasoned || OPENS_THOUGHT.test(completion.text))) {
          options = [{ ...dialect, reasoningTokens: this.services.settings.LLM_REASONING_TOKENS }];
        }
        return errand.read(completion);
      };
      try {
        // Were a reworded request made to wait, a tight limit would never let it past the first wording.
        return await this.send(transport, dialect, { ...errand, read, exempt: errand.exempt || dialect !== first });
      } catch (error) {
        if (error instanceof Failure && ["refused", "breakdown"].includes(error.kind)) {
          options = alternatives(dialect, error.complaint);
        }
        const next = options.find((option) => !tried.has(bodyIn(option)));
        if (!next) throw error;
        dialect = next;
      }
    }
  }

  private remember(dialect: Dialect): void {
    this.dialect = dialect;
    this.services.log.warn({ purpose: this.purpose, ...dialect }, "changed the request parameters to suit the model");
  }

  private async send<Result>(transport: Transport, dialect: Dialect, errand: Errand<Result>): Promise<Result> {
    const { workspaceId, promptTokens, key, exempt } = errand;
    errand.signal.throwIfAborted();
    const account = { workspaceId, purpose: this.purpose, model: this.endpoint.model };
    const endCall = await meterCall(this.services, account, { key, tokens: promptTokens, exempt });
    const ended = this.services.onModelCall?.({ ...account, provider: this.endpoint.provider });
    const spent = { failed: true, input: promptTokens, output: 0 };
    try {
      const completion = await this.withinDeadline(errand.signal, (signal) =>
        transport.send(errand.request, dialect, signal),
      );
      spent.input = completion.inputTokens ?? promptTokens;
      spent.output = completion.outputTokens ?? Math.ceil(Buffer.byteLength(completion.text) / BYTES_PER_TOKEN);
      const result = errand.read(completion);
      spent.failed = false;
      return result;
    } catch (error) {
      // Otherwise an outage would use up the budget.
      if (error instanceof Failure && !error.billable) spent.input = 0;
      throw error;
    } finally {
      ended?.(spent);
      await endCall(spent);
    }
  }

  /** The libraries' own timeouts end when the headers arrive. This one covers the body too. */
  private async withinDeadline<T>(signal: AbortSignal, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const seconds = this.services.settings.LLM_TIMEOUT_SECONDS;
    const deadline = new AbortController();
    const timer = setTimeout(() => {
      deadline.abort();
    }, seconds * 1000);
    try {
      return await work(AbortSignal.any([signal, deadline.signal]));
    } catch (error) {
      signal.throwIfAborted();
      if (!deadline.signal.aborted) throw toFailure(error);
      const message = `The model did not answer within LLM_TIMEOUT_SECONDS (${seconds})`;
      throw new Failure("breakdown", message, { billable: true });
    } finally {
      clearTimeout(timer);
    }
  }
}
