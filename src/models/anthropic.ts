import Anthropic from "@anthropic-ai/sdk";
import { z } from "zod";
import { createClient, reportedTokens } from "./client.js";
import type { Dialect } from "./dialect.js";
import type { Endpoint } from "./endpoint.js";
import { throwErrorIn } from "./failure.js";
import { stopOf, type Request, type Transport } from "./transport.js";

const message = z.object({
  content: z.array(z.object({ type: z.string(), text: z.string().optional() })),
  stop_reason: z.string().nullish(),
  usage: z
    .object({
      input_tokens: reportedTokens,
      cache_creation_input_tokens: reportedTokens,
      cache_read_input_tokens: reportedTokens,
      output_tokens: reportedTokens,
    })
    .optional()
    .catch(undefined),
});

export function connect(endpoint: Endpoint): Transport {
  const client = createClient(Anthropic, endpoint);
  const body = (request: Request, dialect: Dialect): Anthropic.MessageCreateParamsNonStreaming => ({
    model: endpoint.model,
    system: request.system,
    messages: [{ role: "user", content: request.user }],
    max_tokens: request.maxOutputTokens,
    ...(dialect.temperature !== undefined && { temperature: dialect.temperature }),
    ...(dialect.format === "json_schema" && {
      output_config: { format: { type: "json_schema", schema: request.schema } },
    }),
  });
  return {
    body,
    async send(request, dialect, signal) {
      const reply = await client.messages.create(body(request, dialect), { signal });
      throwErrorIn(reply);
      const { content, stop_reason, usage } = message.parse(reply);
      const cached = (usage?.cache_creation_input_tokens ?? 0) + (usage?.cache_read_input_tokens ?? 0);
      return {
        text: content.map(({ type, text }) => (type === "text" ? text : "")).join(""),
        stop: stopOf(stop_reason),
        reasoned: content.some(({ type }) => type.endsWith("thinking")),
        inputTokens: (usage?.input_tokens ?? 0) + cached || undefined,
        outputTokens: usage?.output_tokens,
      };
    },
  };
}
