import OpenAI, { type APIError } from "openai";
import { z } from "zod";
import { createClient, reportedTokens } from "./client.js";
import type { Dialect } from "./dialect.js";
import type { Endpoint } from "./endpoint.js";
import { throwErrorIn } from "./failure.js";
import { dataIn, endedEarly, readEither } from "./stream.js";
import { stopOf, type Completion, type Request, type Transport } from "./transport.js";

class Client extends OpenAI {
  // The library keeps only a body's `error` field, which some compatible servers do not have.
  protected override makeStatusError(
    status: number,
    body: object,
    text: string | undefined,
    headers: Headers,
  ): APIError {
    return super.makeStatusError(status, { error: text ?? body }, text, headers);
  }
}

const message = z.object({
  content: z.union([z.string(), z.array(z.object({ text: z.string().optional() }))]).nullish(),
  refusal: z.string().nullish(),
  reasoning: z.unknown().optional(),
  reasoning_content: z.unknown().optional(),
});

const ending = { finish_reason: z.string().nullish(), error: z.unknown().optional() };

/** A filtered or failed one may have no message. */
const choice = z
  .object({ ...ending, message: message.nullish() })
  .refine(({ message, finish_reason, error }) => message ?? finish_reason ?? error);

const usage = z
  .object({
    prompt_tokens: reportedTokens,
    completion_tokens: reportedTokens,
    total_tokens: reportedTokens,
    completion_tokens_details: z.object({ reasoning_tokens: reportedTokens }).nullish(),
  })
  .optional()
  .catch(undefined);

const completion = z.object({ choices: z.tuple([choice], z.unknown()), usage });
const chunk = z.object({ choices: z.array(z.object({ ...ending, delta: message.nullish() })).nullish(), usage });

type Message = z.output<typeof message>;

export function clientOf(server: Pick<Endpoint, "baseUrl" | "apiKey">): OpenAI {
  return createClient(Client, server);
}

export function connect(endpoint: Endpoint): Transport {
  const [client, streaming] = [clientOf(endpoint), createClient(Client, endpoint, true)];
  const body = (request: Request, dialect: Dialect): OpenAI.ChatCompletionCreateParams => {
    const { json, onPiece } = request;
    const stream = onPiece ? dialect.stream : "none";
    return {
      model: endpoint.model,
      messages: [
        { role: "system", content: request.system },
        { role: "user", content: request.user },
      ],
      temperature: dialect.temperature,
      ...(dialect.limitName !== "none" && { [dialect.limitName]: request.maxOutputTokens }),
      ...(json && dialect.format === "json_object" && { response_format: { type: "json_object" } }),
      ...(json &&
        dialect.format === "json_schema" && {
          response_format: { type: "json_schema", json_schema: { name: json.name, strict: true, schema: json.schema } },
        }),
      ...(stream !== "none" && { stream: true }),
      ...(stream === "with_usage" && { stream_options: { include_usage: true } }),
    };
  };
  return {
    body,
    async send(request, dialect, signal) {
      const { onPiece } = request;
      if (!onPiece) return readWhole(await client.chat.completions.create(body(request, dialect), { signal }));
      const reply = await streaming.chat.completions.create(body(request, dialect), { signal }).asResponse();
      return readEither(reply, (stream) => readStream(stream, onPiece), readWhole);
    },
  };
}

function readWhole(reply: unknown): Completion {
  throwErrorIn(reply);
  const { choices, usage } = completion.parse(reply);
  throwErrorIn(choices[0]);
  return completionOf(choices[0].message ?? {}, choices[0].finish_reason, usage);
}

async function readStream(reply: Response, onPiece: (text: string) => void): Promise<Completion> {
  const whole = { content: "", refusal: "", reasoning: false };
  let reason: string | undefined;
  let counts: z.output<typeof usage>;
  for await (const data of dataIn(reply, () => Boolean(reason))) {
    if (data === "[DONE]") return completionOf(whole, reason, counts);
    const event: unknown = JSON.parse(data);
    throwErrorIn(event);
    const { choices, usage } = chunk.parse(event);
    const [first] = choices ?? [];
    throwErrorIn(first);
    const delta = first?.delta ?? {};
    const text = textOf(delta);
    if (text || hasReasoning(delta)) onPiece(text);
    whole.content += text;
    whole.refusal += delta.refusal ?? "";
    whole.reasoning ||= hasReasoning(delta);
    if (first?.finish_reason) reason = first.finish_reason;
    counts = usage ?? counts;
  }
  if (!reason) throw endedEarly();
  return completionOf(whole, reason, counts);
}

function textOf({ content }: Message): string {
  return Array.isArray(content) ? content.map(({ text }) => text ?? "").join("") : (content ?? "");
}

function hasReasoning({ reasoning, reasoning_content }: Message): boolean {
  return [reasoning, reasoning_content].some(Boolean);
}

function completionOf(said: Message, reason: string | null | undefined, counts: z.output<typeof usage>): Completion {
  const { prompt_tokens: inputTokens, completion_tokens: written = 0, total_tokens: total = 0 } = counts ?? {};
  // Gemini's and xAI's reasoning shows only in the total.
  const unlisted = inputTokens === undefined ? 0 : Math.max(total - inputTokens - written, 0);
  return {
    text: textOf(said),
    stop: said.refusal ? "refusal" : stopOf(reason),
    reasoned: unlisted > 0 || Boolean(counts?.completion_tokens_details?.reasoning_tokens) || hasReasoning(said),
    inputTokens,
    outputTokens: written + unlisted || undefined,
  };
}
