// Works out the prompts that a model would get, since making one call per message only to count them costs money.
import { countTokens } from "#weir/core/tokens.js";
import { factsInstructions } from "#weir/features/conclusions/derive/prompt.js";
import { MAX_BATCH_ITEMS } from "#weir/features/conclusions/derive/task.js";
import { CONTEXT_LENGTH, CONTEXT_MESSAGES } from "#weir/features/conclusions/derive/turns.js";
import { renderLine } from "#weir/features/model-calls/transcript.js";
import type { Calls, Stored } from "./run.js";

/** The calls for batches of `threshold` tokens; 0 gives one call per message. */
export async function calculateCalls(sessions: Stored[][], threshold: number): Promise<Calls> {
  const total = { calls: 0, prompt_tokens: 0 };
  for (const messages of sessions) {
    const batches = new Map<string, { items: number; tokens: number }>();
    for (const [index, message] of messages.entries()) {
      const batch = batches.get(message.peer_id) ?? { items: 0, tokens: 0 };
      if (batch.items === 0) {
        total.calls++;
        total.prompt_tokens += await countTokens(factsInstructions(message.peer_id, undefined));
      }
      batch.items++;
      batch.tokens += message.token_count;
      const before = messages.slice(Math.max(index - CONTEXT_MESSAGES, 0), index);
      total.prompt_tokens += await countTokens(render(before, message, batch.items));
      if (batch.tokens >= threshold || batch.items === MAX_BATCH_ITEMS) batches.delete(message.peer_id);
      else batches.set(message.peer_id, batch);
    }
  }
  return total;
}

function render(before: Stored[], message: Stored, n: number): string {
  const line = ({ peer_id, created_at }: Stored, text: string, label?: object): string =>
    renderLine({ speaker: peer_id, time: created_at, text }, label);
  const context = before.slice(before.findLastIndex(({ peer_id }) => peer_id === message.peer_id) + 1);
  return [
    ...context.map((said) => line(said, said.content.slice(-CONTEXT_LENGTH))),
    line(message, message.content, { n }),
  ].join("\n");
}
