import OpenAI, { type APIError } from "openai";
import { z } from "zod";
import { createClient, reportedTokens } from "./client.js";
import type { Dialect } from "./dialect.js";
import type { Endpoint } from "./endpoint.js";
import { throwErrorIn } from "./failure.js";
import { stopOf, type Request, type Transport } from "./transport.js";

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

/** A filtered or failed one may have no message. */
const choice = z
  .object({
    finish_reason: z.string().nullish(),
    message: z
      .object({
        content: z.union([z.string(), z.array(z.object({ text: z.string().optional() }))]).nullish(),
        refusal: z.string().nullish(),
        reasoning: z.unknown().optional(),
        reasoning_content: z.unknown().optional(),
      })
      .nullish(),
    error: z.unknown().optional(),
  })
  .refine(({ message, finish_reason, error }) => message ?? finish_reason ?? error);

const completion = z.object({
  choices: z.tuple([choice], z.unknown()),
  usage: z
    .object({
      prompt_tokens: reportedTokens,
      completion_tokens: reportedTokens,
      total_tokens: reportedTokens,
      completion_tokens_details: z.object({ reasoning_tokens: reportedTokens }).nullish(),
    })
    .optional()
    .catch(undefined),
});

export function clientOf(server: Pick<Endpoint, "baseUrl" | "apiKey">): OpenAI {
  return createClient(Client, server);
}

export function connect(endpoint: Endpoint): Transport {
  const client = clientOf(endpoint);
  const body = (request: Request, dialect: Dialect): OpenAI.ChatCompletionCreateParamsNonStreaming => ({
    model: endpoint.model,
    messages: [
      { role: "system", content: request.system },
      { role: "user", content: request.user },
    ],
    temperature: dialect.temperature,
    ...(dialect.limitName !== "none" && { [dialect.limitName]: request.maxOutputTokens }),
    ...(dialect.format === "json_object" && { response_format: { type: "json_object" } }),
    ...(dialect.format === "json_schema" && {
      response_format: {
        type: "json_schema",
        json_schema: { name: request.name, strict: true, schema: request.schema },
      },
    }),
  });
  return {
    body,
    async send(request, dialect, signal) {
      const reply = await client.chat.completions.create(body(request, dialect), { signal });
      throwErrorIn(reply);
      const { choices, usage } = completion.parse(reply);
      throwErrorIn(choices[0]);
      const [{ message, finish_reason }] = choices;
      const content = message?.content;
      const { prompt_tokens: inputTokens, completion_tokens: written = 0, total_tokens: total = 0 } = usage ?? {};
      // Gemini's and xAI's reasoning shows only in the total.
      const unlisted = inputTokens === undefined ? 0 : Math.max(total - inputTokens - written, 0);
      const thoughts = [
        usage?.completion_tokens_details?.reasoning_tokens,
        message?.reasoning,
        message?.reasoning_content,
      ];
      return {
        text: Array.isArray(content) ? content.map(({ text }) => text ?? "").join("") : (content ?? ""),
        stop: message?.refusal ? "refusal" : stopOf(finish_reason),
        reasoned: unlisted > 0 || thoughts.some(Boolean),
        inputTokens,
        outputTokens: written + unlisted || undefined,
      };
    },
  };
}
