// A loopback model that answers at once, in the chat's own words, so that its statements pass Weir's checks.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";

interface Line {
  n?: number;
  speaker?: string;
  text?: string;
  fact?: string;
  card?: string;
}

const FIRST_PERSON = /\b(?:I|[Mm]y)\b/;
const SUMMARY_SENTENCES = 8;
const CARD_LINES = 20;

function statementIn({ speaker = "", text = "" }: Line): string | undefined {
  const sentence = text.split(/(?<=[.!?])\s+/).find((part) => FIRST_PERSON.test(part) && !part.endsWith("?"));
  return sentence && `${speaker} said: ${sentence.slice(0, 300)}`;
}

function answer(system: string, user: string): object {
  const lines = user.split("\n").flatMap((line) => (line.startsWith("{") ? (JSON.parse(line) as Line) : []));
  if (system.includes('{"summary":')) {
    const sentences = lines.flatMap((line) => statementIn(line) ?? []).slice(-SUMMARY_SENTENCES);
    return { summary: sentences.join(" ") || "They chatted." };
  }
  if (system.includes('{"duplicates":')) {
    const card = lines.flatMap((line) => line.card ?? (line.text?.startsWith("I ") ? line.text : []));
    return { duplicates: [], outdated: [], card: card.slice(0, CARD_LINES) };
  }
  if (system.includes('{"inferences":')) return { inferences: [] };
  if (system.includes('{"sentences":')) {
    return { sentences: lines.flatMap(({ n, fact }) => (fact ? { text: fact, facts: [n], heading: "Life" } : [])) };
  }
  const facts = lines.flatMap((line) => {
    const fact = line.n && statementIn(line);
    return fact ? { fact, messages: [line.n], when: null, entities: [] } : [];
  });
  return { facts };
}

/** `use` gets the settings that lead Weir to it. */
export async function withInstantModel<T>(use: (environment: Record<string, string>) => Promise<T>): Promise<T> {
  const server = createServer((request, response) => {
    json(request)
      .then((body) => {
        const [system, user] = (body as { messages: { content: string }[] }).messages;
        const content = JSON.stringify(answer(system?.content ?? "", user?.content ?? ""));
        const choices = [{ index: 0, message: { role: "assistant", content }, finish_reason: "stop" }];
        response.setHeader("content-type", "application/json");
        response.end(JSON.stringify({ choices, usage: { prompt_tokens: 1000, completion_tokens: 100 } }));
      })
      .catch(() => response.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  try {
    return await use({ LLM_PROVIDER: "openai", LLM_BASE_URL: `http://127.0.0.1:${port}/v1`, LLM_MODEL: "instant" });
  } finally {
    server.close().closeAllConnections();
  }
}
