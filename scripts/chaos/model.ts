import { EventEmitter, once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { POISON } from "./history.js";

export const MODEL_FAULTS = ["unavailable", "rate limit", "wrong key", "reset", "hang", "nonsense"] as const;
type ModelFault = (typeof MODEL_FAULTS)[number];

const STATUS: Partial<Record<ModelFault, number>> = { unavailable: 503, "rate limit": 429, "wrong key": 401 };
const THINKING_MS = 20;

interface Request {
  messages: { role: string; content: string }[];
}

/** An OpenAI-compatible server that finds one fact in each message: its text. */
export class Model {
  fault: ModelFault | undefined;
  /** The poisoned messages that it now understands. */
  readonly cured = new Set<string>();
  /** Emits the caller's key in the middle of each call for facts. */
  readonly calls = new EventEmitter<{ call: [key: string] }>();
  /** A prompt gets nonsense only once, or an innocent message could use up its attempts. */
  private readonly garbled = new Set<string>();

  private readonly server = createServer((request, response) => {
    const key = request.headers.authorization?.replace("Bearer ", "") ?? "";
    json(request)
      .then((body) => this.answer(key, body as Request, response))
      .catch(() => response.destroy());
  });

  async listen(): Promise<string> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/v1`;
  }

  close(): void {
    this.server.close().closeAllConnections();
  }

  private async answer(key: string, { messages }: Request, response: ServerResponse): Promise<void> {
    const said = (role: string): string => messages.find((message) => message.role === role)?.content ?? "";
    const wantsFacts = said("system").includes('{"facts"');
    if (wantsFacts) this.calls.emit("call", key);
    await sleep(THINKING_MS);
    if (this.fault === "hang") return;
    if (this.fault === "reset") return void response.destroy();
    const status = this.fault && STATUS[this.fault];
    response.writeHead(status ?? 200, { "content-type": "application/json", "retry-after": "1" });
    const content = wantsFacts ? this.facts(said("user")) : this.summary(said("user"));
    const choices = [{ message: { role: "assistant", content }, finish_reason: "stop" }];
    response.end(JSON.stringify(status ? { error: { message: this.fault } } : { choices }));
  }

  /** The last line that it was shown. A health check shows none. */
  private summary(prompt: string): string {
    const last = prompt.split("\n").at(-1) ?? "";
    const line = last.startsWith("{") ? (JSON.parse(last) as { text?: string; summary_so_far?: string }) : {};
    return JSON.stringify({ summary: line.text ?? line.summary_so_far });
  }

  private facts(prompt: string): string {
    const lines = prompt.split("\n").map((line) => JSON.parse(line) as { n?: number; text: string });
    const own = lines.filter(({ n }) => n !== undefined);
    const garbles = this.fault === "nonsense" && !this.garbled.has(prompt);
    if (garbles) this.garbled.add(prompt);
    if (garbles || own.some(({ text }) => text.includes(POISON) && !this.cured.has(text))) return "Let me think.";
    return JSON.stringify({ facts: own.map(({ n, text }) => ({ fact: text, messages: [n], when: null })) });
  }
}
