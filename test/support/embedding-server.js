import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { cleanUp } from "./clean-up.js";
import { rawResponse } from "./model-server.js";

export const EMBEDDING_KEY = "sk-embedding-secret";

export const cosine = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0);

/** The sum of one fixed, random direction for each distinct word. Words of one group in `synonyms` share theirs. */
export function vectorOf(text, { dimensions = 384, synonyms = [], model = "test-embedder" } = {}) {
  const words = text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [text];
  const sum = new Array(dimensions).fill(0);
  for (const word of new Set(words.map((each) => synonyms.find((group) => group.includes(each))?.[0] ?? each))) {
    const bytes = createHash("shake128", { outputLength: dimensions }).update(`${model} ${word}`).digest();
    for (const [at, byte] of bytes.entries()) sum[at] += byte - 127.5;
  }
  const length = Math.hypot(...sum);
  return sum.map((value) => value / length);
}

/**
 * A loopback server that speaks OpenAI's embeddings, with the vectors of `vectorOf` and its options. `synonyms` is
 * like `[["allergies", "allergic"]]`, in lower case.
 *
 * `calls` holds each request as `{input, body, headers}`. `fault(call, reply)`, an option that can also be set on the
 * result at any time, may wait, change `reply`, or return one of model-server.js's faults, such as `httpError(500)`.
 * Weir's first query brings eight sentences of its own, and after a failure it sends a probe: see `isProbe`.
 */
export async function startEmbedder(t, { fault, model = "test-embedder", ...options } = {}) {
  const server = createServer(async (request, response) => {
    const body = await json(request).catch(() => undefined);
    if (!body) return;
    const call = { input: [body.input].flat(), body, headers: request.headers };
    embedder.calls.push(call);
    const data = call.input.map((text, index) => {
      const vector = vectorOf(text, {
        ...options,
        model: body.model,
        dimensions: body.dimensions ?? options.dimensions,
      });
      const base64 = Buffer.from(Float32Array.from(vector).buffer).toString("base64");
      return { object: "embedding", index, embedding: body.encoding_format === "base64" ? base64 : vector };
    });
    const reply = { object: "list", data, usage: { prompt_tokens: call.input.join(" ").split(" ").length } };
    const play = await embedder.fault?.(call, reply);
    (play?.act ? play : rawResponse(200, reply)).act(response, call);
  });
  const open = (port) => once(server.listen(port, "127.0.0.1"), "listening");
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  await open(0);
  const { port } = server.address();
  cleanUp(t, close);
  const embedder = {
    url: `http://127.0.0.1:${port}`,
    calls: [],
    fault,
    /** Refuses connections until `reopen`. */
    close,
    reopen: () => open(port),
    settings: () => ({
      EMBEDDING_PROVIDER: "openai",
      EMBEDDING_BASE_URL: `${embedder.url}/v1`,
      EMBEDDING_API_KEY: EMBEDDING_KEY,
      EMBEDDING_MODEL: model,
    }),
  };
  return embedder;
}

export const isProbe = ({ input }) => input[0].endsWith("This is a health check.");
