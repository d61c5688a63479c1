import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";

interface Asked {
  stream?: boolean;
  response_format?: unknown;
  messages: { content: string }[];
}

/** Lends `use` the settings of a loopback model for chat, which names the city that its notes hold. */
export async function withChatModel(use: (settings: Record<string, string>) => Promise<void>): Promise<void> {
  const server = createServer((request, response) => {
    void json(request).then((body) => {
      const { stream, response_format: format, messages } = body as Asked;
      const city = /live in (\w+)/.exec(messages.at(-1)?.content ?? "")?.[1] ?? "no known city";
      const pieces = format ? [JSON.stringify({ city, pets: null })] : ["In ", city];
      response.setHeader("content-type", stream ? "text/event-stream" : "application/json");
      const events = [...pieces.map((content) => JSON.stringify({ choices: [{ delta: { content } }] })), "[DONE]"];
      const whole = { choices: [{ message: { content: pieces.join("") } }] };
      response.end(stream ? events.map((data) => `data: ${data}\n\n`).join("") : JSON.stringify(whole));
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    await use({
      CHAT_MODEL_CONFIG__MODEL: "stand-in",
      CHAT_MODEL_CONFIG__OVERRIDES__BASE_URL: `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`,
    });
  } finally {
    server.close().closeAllConnections();
  }
}
