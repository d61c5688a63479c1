import Anthropic from "@anthropic-ai/sdk";
import { z } from "zod";
import { createClient, reportedTokens } from "./client.js";
import type { Dialect } from "./dialect.js";
import type { Endpoint } from "./endpoint.js";
import { throwErrorIn } from "./failure.js";
import { dataIn, endedEarly, readEither } from "./stream.js";
import { stopOf, type Completion, type Request, type Transport } from "./transport.js";

const block = z.object({ type: z.string(), text: z.string().optional() });

const usage = z
  .object({
    input_tokens: reportedTokens,
    cache_creation_input_tokens: reportedTokens,
    cache_read_input_tokens: reportedTokens,
    output_tokens: reportedTokens,
  })
  .optional()
  .catch(undefined);

const message = z.object({ content: z.array(block), stop_reason: z.string().nullish(), usage });

const event = z.object({
  type: z.string(),
  message: z.object({ usage }).optional(),
  delta: block.partial().extend({ stop_reason: z.string().nullish() }).optional(),
  usage,
});

export function connect(endpoint: Endpoint): Transport {
  const [client, streaming] = [createClient(Anthropic, endpoint), createClient(Anthropic, endpoint, true)];
  const body = ({ json, onPiece, ...request }: Request, dialect: Dialect): Anthropic.MessageCreateParams => ({
    model: endpoint.model,
    system: request.system,
    messages: [{ role: "user", content: request.user }],
    max_tokens: request.maxOutputTokens,
    ...(dialect.temperature !== undefined && { temperature: dialect.temperature }),
    ...(json &&
      dialect.format === "json_schema" && { output_config: { format: { type: "json_schema", schema: json.schema } } }),
    ...(onPiece && dialect.stream !== "none" && { stream: true }),
  });
  return {
    body,
    async send(request, dialect, signal) {
      const { onPiece } = request;
      if (!onPiece) return readWhole(await client.messages.create(body(request, dialect), { signal }));
      const reply = await streaming.messages.create(body(request, dialect), { signal }).asResponse();
      return readEither(reply, (stream) => readStream(stream, onPiece), readWhole);
    },
  };
}

function readWhole(reply: unknown): Completion {
  throwErrorIn(reply);
  const { content, stop_reason, usage } = message.parse(reply);
  const text = content.map(({ type, text }) => (type === "text" ? text : "")).join("");
  const reasoned = content.some(({ type }) => type.endsWith("thinking"));
  return { text, stop: stopOf(stop_reason), reasoned, ...tokensIn(usage) };
}

async function readStream(reply: Response, onPiece: (text: string) => void): Promise<Completion> {
  const whole = { text: "", reasoned: false, ...tokensIn(undefined) };
  let reason: string | null | undefined;
  for await (const data of dataIn(reply, () => Boolean(reason))) {
    const raw: unknown = JSON.parse(data);
    throwErrorIn(raw);
    const { type, message, delta, usage } = event.parse(raw);
    if (type === "message_stop") return { ...whole, stop: stopOf(reason) };
    const thinks = delta?.type === "thinking_delta";
    if (thinks || delta?.text) onPiece(delta.text ?? "");
    whole.text += delta?.text ?? "";
    whole.reasoned ||= thinks;
    whole.inputTokens = tokensIn(message?.usage ?? usage).inputTokens ?? whole.inputTokens;
    whole.outputTokens = usage?.output_tokens ?? whole.outputTokens;
    reason = delta?.stop_reason ?? reason;
  }
  if (!reason) throw endedEarly();
  return { ...whole, stop: stopOf(reason) };
}

function tokensIn(counts: z.output<typeof usage>): Pick<Completion, "inputTokens" | "outputTokens"> {
  const cached = (counts?.cache_creation_input_tokens ?? 0) + (counts?.cache_read_input_tokens ?? 0);
  return { inputTokens: (counts?.input_tokens ?? 0) + cached || undefined, outputTokens: counts?.output_tokens };
}
