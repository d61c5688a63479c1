import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { cleanUp } from "./clean-up.js";

export const PROVIDERS = ["openai", "anthropic"];
export const MODEL_KEY = "sk-test-secret";

class Play {
  constructor(act) {
    this.act = act;
  }
}

function send(response, status, body, headers = {}) {
  const isText = typeof body === "string";
  response.writeHead(status, { "content-type": isText ? "text/html" : "application/json", ...headers });
  response.end(isText ? body : JSON.stringify(body));
}

const STOPS = {
  openai: { end: "stop", length: "length", refusal: "content_filter" },
  anthropic: { end: "end_turn", length: "max_tokens", refusal: "refusal" },
};

/** A completion with exactly this text. `usage` is `{input, output}`, or null to leave it out. */
export function rawText(text, { stop = "end", usage = { input: 100, output: 10 } } = {}) {
  const bodies = {
    openai: {
      choices: [{ index: 0, message: { role: "assistant", content: text }, finish_reason: STOPS.openai[stop] }],
      usage: usage ? { prompt_tokens: usage.input, completion_tokens: usage.output } : undefined,
    },
    anthropic: {
      type: "message",
      role: "assistant",
      content: text === null ? [] : [{ type: "text", text }],
      stop_reason: STOPS.anthropic[stop],
      usage: usage ? { input_tokens: usage.input, output_tokens: usage.output } : undefined,
    },
  };
  return new Play((response, { provider }) => send(response, 200, bodies[provider]));
}

const FRAMES = {
  openai: {
    start: [{ choices: [{ index: 0, delta: { role: "assistant", content: "" } }] }],
    piece: (content) => ({ choices: [{ index: 0, delta: { content } }] }),
    end: (stop) => [
      { choices: [{ index: 0, delta: {}, finish_reason: STOPS.openai[stop] }] },
      { choices: [], usage: { prompt_tokens: 100, completion_tokens: 10 } },
      "[DONE]",
    ],
  },
  anthropic: {
    start: [{ type: "message_start", message: { usage: { input_tokens: 100, output_tokens: 1 } } }, { type: "ping" }],
    piece: (text) => ({ type: "content_block_delta", index: 0, delta: { type: "text_delta", text } }),
    end: (stop) => [
      { type: "message_delta", delta: { stop_reason: STOPS.anthropic[stop] }, usage: { output_tokens: 10 } },
      { type: "message_stop" },
    ],
  },
};

/**
 * A stream of these pieces. One that is a function is given the response, and awaited; an object is sent as an event.
 * With `stop: null` it closes without its last events.
 */
export function streamed(pieces, { stop = "end", type = "text/event-stream" } = {}) {
  return new Play(async (response, { provider }) => {
    const { start, piece, end } = FRAMES[provider];
    const write = (event) => response.write(`data: ${typeof event === "string" ? event : JSON.stringify(event)}\n\n`);
    response.writeHead(200, { "content-type": type });
    start.forEach(write);
    for (const each of pieces) {
      if (typeof each === "function") await each(response);
      else write(typeof each === "string" ? piece(each) : each);
    }
    if (stop) end(stop).forEach(write);
    response.end();
  });
}

/** A reply that reached its limit of tokens. */
export const cutOff = (text = '{"facts": [{"fa') => rawText(text, { stop: "length" });
export const refusal = () => rawText(null, { stop: "refusal" });

export const rawResponse = (status, body, headers) => new Play((response) => send(response, status, body, headers));
export const httpError = (status, message = "It went wrong", headers = {}) =>
  rawResponse(status, { type: "error", error: { type: "api_error", message } }, headers);
export const promptTooLong = () => httpError(400, "prompt is too long: it exceeds the maximum context length");

export const reset = () => new Play((response) => response.destroy());
/** Never answers. */
export const hang = () => new Play(() => undefined);
/** Sends the headers and the start of a body, and nothing more. */
export const stall = () =>
  new Play((response) => response.writeHead(200, { "content-type": "application/json" }).write('{"id": "'));

function describe(request, body) {
  const provider = request.url.endsWith("/messages") ? "anthropic" : "openai";
  const said = (role) => body.messages.find((message) => message.role === role)?.content;
  const system = body.system ?? said("system");
  const schema = body.response_format?.json_schema?.schema ?? body.output_config?.format?.schema;
  // Without a schema, a call is known by the first key of the shape that its prompt states.
  const isAnswer = system.includes("Answer the question from the notes");
  const name = schema?.title ?? (isAnswer ? "answer" : (/\{"(\w+)":/.exec(system)?.[1] ?? "probe"));
  return { provider, name, system, user: said("user"), body, headers: request.headers };
}

/**
 * A loopback server that speaks OpenAI's chat completions and Anthropic's messages.
 * `answer({name, system, user, body, headers, provider})` returns the reply object, or one of the faults above.
 * After an HTTP error, a reset or a timeout, Weir sends calls named "probe": any answer but such a fault passes them.
 */
export async function startModel(t, answer) {
  const calls = [];
  const thrown = [];
  const server = createServer(async (request, response) => {
    const body = await json(request).catch(() => undefined);
    if (!body) return;
    const call = describe(request, body);
    calls.push(call);
    let reply = {};
    try {
      reply = await answer(call);
    } catch (error) {
      if (call.name !== "probe") thrown.push(error);
    }
    (reply instanceof Play ? reply : rawText(JSON.stringify(reply ?? null))).act(response, call);
  });
  const open = (port) => once(server.listen(port, "127.0.0.1"), "listening");
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  await open(0);
  const { port } = server.address();
  const url = `http://127.0.0.1:${port}`;
  cleanUp(t, async () => {
    await close();
    if (thrown.length > 0) throw thrown[0];
  });
  return {
    url,
    calls,
    /** Refuses connections until `reopen`. */
    close,
    reopen: () => open(port),
    settings: (provider = "openai") => ({
      LLM_PROVIDER: provider,
      LLM_BASE_URL: provider === "openai" ? `${url}/v1` : url,
      LLM_API_KEY: MODEL_KEY,
      LLM_MODEL: "test-model",
    }),
  };
}
