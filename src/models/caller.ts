import type { Logger } from "../core/log.js";
import type { Settings } from "../core/settings/schema.js";
import { withinDeadline, type TimeLimit } from "./deadline.js";
import { alternatives, limitOf, type Dialect } from "./dialect.js";
import type { Endpoint } from "./endpoint.js";
import { Failure, mayPass } from "./failure.js";
import type { EndCall, MeteredRequest, Spent } from "./meter.js";
import { ModelError, type Call, type Prompt, type TextPrompt, type Words, type Written } from "./model.js";
import { OPENS_THOUGHT, readReply } from "./reply.js";
import { jsonSchemaOf } from "./schema.js";
import { TextReader, thinksUnopened } from "./text.js";
import type { Completion, Request, Transport } from "./transport.js";

interface Options {
  settings: Settings;
  log: Logger;
  timeLimit: TimeLimit;
  /** Counts a request, or throws if it must wait. */
  meter(workspaceId: string, request: MeteredRequest): Promise<EndCall>;
}

interface Errand<Result> extends Omit<Call, "itemId"> {
  prompt: Prompt<unknown> | TextPrompt;
  maxOutputTokens: number;
  /** The same for equal requests. */
  key: string;
  isProbe: boolean;
  /** A throw makes it a failed call. */
  read: (completion: Completion, limit: number, text: TextReader) => Promise<Result> | Result;
}

/** A library takes long to load, so only the one in use is loaded. */
const LIBRARIES = { openai: () => import("./openai.js"), anthropic: () => import("./anthropic.js") };

/** For servers that report no usage. */
const BYTES_PER_TOKEN = 4;

const PROBE = {
  name: "probe",
  system: "This is a health check. Answer with a short JSON object.",
  user: "Answer now.",
};
const PROBE_TOKENS = 16;
/** How OpenAI's reasoning models may answer a limit that small. It shows that the model runs. */
const LIMIT_REACHED = /output limit was reached/i;

/** Sends requests to one endpoint, each counted and within the deadline, and learns how the server wants them worded. */
export class Caller {
  private dialect: Dialect;
  private transport: Promise<Transport> | undefined;
  /** Whether the last reply began with thoughts that no tag opened. A stream cannot tell before it has shown them. */
  private awaitsClose = false;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly options: Options,
  ) {
    this.dialect = endpoint.dialect;
  }

  /** Throws a Failure if the provider gave no completion, and a ModelError for an unusable one. */
  ask<Reply>(prompt: Prompt<Reply>, call: Call, key: string): Promise<Reply> {
    const maxOutputTokens = this.limitFor(prompt);
    const read = (completion: Completion, limit: number): Promise<Reply> =>
      readReply(completion, prompt.schema, { promptTokens: call.promptTokens, limit });
    return this.run({ ...call, prompt, maxOutputTokens, key, isProbe: false, read });
  }

  /** Like `ask`, for plain text. */
  write(prompt: TextPrompt, call: Call, key: string): Promise<Written> {
    const maxOutputTokens = this.limitFor(prompt);
    const grows = this.options.settings.LLM_REASONING_TOKENS > 0;
    const read = (completion: Completion, limit: number, text: TextReader): Written =>
      text.finish(completion, call.promptTokens, grows && limit === maxOutputTokens);
    return this.run({ ...call, prompt, maxOutputTokens, key, isProbe: false, read });
  }

  private limitFor({ maxOutputTokens }: Words): number {
    return this.endpoint.maxOutputTokens ?? maxOutputTokens ?? this.options.settings.LLM_DEFAULT_MAX_TOKENS;
  }

  /** With a real prompt's schema, so that a server which cannot take it is not mistaken for a healthy one. */
  async probe(
    shape: Pick<Prompt<unknown>, "schema" | "bounded"> | undefined,
    call: Pick<Call, "workspaceId" | "signal">,
  ): Promise<void> {
    const sizes = { promptTokens: PROBE_TOKENS, maxOutputTokens: PROBE_TOKENS };
    const prompt = { ...shape, ...PROBE };
    try {
      await this.run({ ...call, ...sizes, prompt, key: PROBE.name, isProbe: true, read: () => Promise.resolve() });
    } catch (error) {
      if (!(error instanceof Failure && LIMIT_REACHED.test(error.complaint))) throw error;
    }
  }

  /** Tries other wordings as long as the errors suggest one. If they suggest none, a real call gets a second try. */
  private async run<Result>(errand: Errand<Result>): Promise<Result> {
    this.transport ??= LIBRARIES[this.endpoint.provider]().then(({ connect }) => connect(this.endpoint));
    const transport = await this.transport;
    const bodyIn = (dialect: Dialect): string => JSON.stringify(transport.body(requestOf(errand, dialect), dialect));
    const first = this.dialect;
    const tried: Dialect[] = [];
    for (let dialect = first; ;) {
      tried.push(dialect);
      const limit = requestOf(errand, dialect).maxOutputTokens;
      let options: Dialect[] = [];
      const read: Errand<Result>["read"] = (completion, _limit, text) => {
        // Only a wording that has worked is remembered, since a complaint may merely echo the prompt.
        if (dialect !== first) this.remember(first, dialect, errand);
        if (completion.stop === "length" && (completion.reasoned || OPENS_THOUGHT.test(completion.text))) {
          options = [{ ...dialect, reasoningTokens: this.options.settings.LLM_REASONING_TOKENS }];
        }
        return errand.read(completion, limit, text);
      };
      try {
        // Were a reworded request made to wait, a tight limit would never let it past the first wording.
        return await this.send(transport, dialect, { ...errand, read }, errand.isProbe || tried.length > 1);
      } catch (error) {
        if (error instanceof ModelError && error.fault !== "limited") error.wasted = tried.length;
        if (error instanceof Failure) {
          error.requests = tried.length;
          options = error.kind === "outage" ? [] : alternatives(dialect, error, limit);
        }
        const next = options.find((option) => !tried.map(bodyIn).includes(bodyIn(option)));
        if (next) dialect = next;
        else if (tried.length > 1 || errand.isProbe || !mayPass(error)) throw error;
      }
    }
  }

  private remember(before: Dialect, worked: Dialect, { prompt, promptTokens, maxOutputTokens }: Errand<unknown>): void {
    // A limit that only a long prompt made too high stays as it is for the others.
    const dialect = {
      ...worked,
      ...(promptTokens > maxOutputTokens && { highestLimit: before.highestLimit }),
      ...("clientSchema" in prompt && { format: before.format, bounds: before.bounds }),
    };
    const changes = Object.entries(dialect).filter(([name, value]) => before[name as keyof Dialect] !== value);
    if (changes.length === 0) return;
    this.dialect = { ...this.dialect, ...Object.fromEntries(changes) };
    this.options.log.warn(this.dialect, "changed the request parameters to suit the model");
  }

  private async send<Result>(
    transport: Transport,
    dialect: Dialect,
    errand: Errand<Result>,
    exempt: boolean,
  ): Promise<Result> {
    const { workspaceId, promptTokens, key } = errand;
    errand.signal.throwIfAborted();
    const request = requestOf(errand, dialect);
    const endCall = await this.options.meter(workspaceId, { key, tokens: promptTokens, exempt });
    const spent: Spent = { failed: true, input: promptTokens, output: 0 };
    const text = new TextReader(request.maxOutputTokens, request.onPiece, this.awaitsClose);
    try {
      const completion = await withinDeadline(this.options.timeLimit, errand.signal, (signal, renew) => {
        const onPiece = (piece: string): void => {
          renew();
          text.add(piece);
        };
        return transport.send({ ...request, onPiece: request.onPiece && onPiece }, dialect, signal);
      });
      if (!request.json && completion.stop === "end") this.awaitsClose = thinksUnopened(completion.text);
      spent.input = completion.inputTokens ?? promptTokens;
      spent.output = completion.outputTokens ?? estimateTokens(completion.text);
      const result = await errand.read(completion, request.maxOutputTokens, text);
      spent.failed = false;
      return result;
    } catch (error) {
      // Otherwise an outage would use up the budget.
      if (error instanceof Failure && !error.billable && text.received === "") spent.input = 0;
      spent.output ||= estimateTokens(text.received);
      if (error instanceof Failure) spent.errorType = error.load ?? error.kind;
      if (error instanceof ModelError) spent.errorType = error.fault;
      if (!text.hasSpoken) throw error;
      // No Failure, so that neither this model nor its fallback starts the text again.
      const ending = error instanceof Failure ? new ModelError("broke", error.message) : error;
      if (ending instanceof ModelError) ending.isFinal = true;
      throw ending;
    } finally {
      await endCall(spent);
    }
  }
}

function requestOf({ prompt, maxOutputTokens, isProbe }: Errand<unknown>, dialect: Dialect): Request {
  const { system, user } = prompt;
  const request = { system, user, maxOutputTokens: isProbe ? maxOutputTokens : limitOf(maxOutputTokens, dialect) };
  if (!("schema" in prompt)) return { ...request, onPiece: prompt.onText };
  return {
    ...request,
    json: { name: prompt.name, schema: prompt.clientSchema ?? jsonSchemaOf(prompt, dialect.bounds) },
  };
}

function estimateTokens(text: string): number {
  return Math.ceil(Buffer.byteLength(text) / BYTES_PER_TOKEN);
}
