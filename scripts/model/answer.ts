import type { AnswerReply } from "#weir/features/answers/schemas.js";
import { dataIn } from "#weir/models/stream.js";
import { ScriptError } from "../lib/script.js";

type Event = Partial<AnswerReply> & { delta?: { content: string }; done: boolean };

/** Fails unless the model's answer comes in several pieces, and ends with its sources. */
export async function streamAnswer(workspace: string): Promise<void> {
  const began = performance.now();
  const reply = await fetch(`${workspace}/chat`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query: "Who lives where?", stream: true, reasoning_level: "minimal" }),
  });
  if (!reply.ok) throw new ScriptError(`The question got ${reply.status}: ${await reply.text()}`);
  const events: Event[] = [];
  for await (const data of dataIn(reply, () => false)) events.push(JSON.parse(data) as Event);
  const pieces = events.flatMap(({ delta }) => delta?.content ?? []);
  const { done, sources = [] } = events.at(-1) ?? {};
  const seconds = Math.round((performance.now() - began) / 1000);
  console.log(`Answer       ${pieces.length} pieces from ${sources.length} sources in ${seconds} s`);
  console.log(`  ${JSON.stringify(pieces.join("").slice(0, 200))}`);
  if (!done || pieces.length < 2 || sources.length === 0) throw new ScriptError("The answer was not streamed whole.");
}
