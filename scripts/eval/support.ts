// Puts the reference observations through the support check, as if a model had written them.
import { factsInstructions } from "#weir/features/conclusions/derive/prompt.js";
import { MAX_BATCH_ITEMS } from "#weir/features/conclusions/derive/task.js";
import { CONTEXT_LENGTH, CONTEXT_MESSAGES } from "#weir/features/conclusions/derive/turns.js";
import { flawOf } from "#weir/features/model-calls/support/check.js";
import { groundsOf, sceneOf, type Scene, type Source } from "#weir/features/model-calls/support/grounds.js";
import { readSpeech } from "#weir/features/speech/read.js";
import { turnKey, type Observation } from "./dataset.js";
import type { Stored } from "./run.js";

export interface Support {
  observations: number;
  kept: number;
  /** Each is paired with another turn of the same speaker, half of that speaker's turns away. */
  dropped_with_wrong_turns: number;
}

interface Turn extends Source {
  speaker: string;
  /** The turns of the call that would show it. */
  batch: Turn[];
}

export function measureSupport(
  observations: Observation[],
  sessions: Stored[][],
  threshold: number,
): Support | undefined {
  const turns = new Map(sessions.flatMap((messages) => turnsOf(messages, threshold)));
  const all = [...turns.values()];
  const scenes = new Map<Turn[], Scene>();
  const holds = (content: string, cited: Turn[], { batch, speaker }: Turn): boolean => {
    const setting = { subjects: [speaker], prompt: factsInstructions(speaker, undefined) };
    const scene = scenes.get(batch) ?? sceneOf(batch, setting);
    scenes.set(batch, scene);
    return flawOf(content, groundsOf(cited, scene)) === undefined;
  };
  const support = { observations: 0, kept: 0, dropped_with_wrong_turns: 0 };
  for (const { content, session_id, turns: names } of observations) {
    const cited = names.flatMap((name) => turns.get(turnKey(session_id, name)) ?? []);
    const [first] = cited;
    if (content === undefined || !first) continue;
    const own = all.filter(({ speaker }) => speaker === first.speaker);
    const wrong = own[(own.indexOf(first) + (own.length >> 1)) % own.length] ?? first;
    support.observations++;
    support.kept += Number(holds(content, cited, first));
    support.dropped_with_wrong_turns += Number(!holds(content, [wrong], wrong));
  }
  return support.observations > 0 ? support : undefined;
}

function turnsOf(messages: Stored[], threshold: number): [string, Turn][] {
  const said = messages.map(({ peer_id, content, created_at }, at) => ({
    speaker: peer_id,
    time: created_at,
    ...readSpeech(content, { masking: true, previous: messages[at - 1]?.content }),
  }));
  const open = new Map<string, { batch: Turn[]; tokens: number }>();
  return messages.map(({ session_id, peer_id, metadata, token_count }, at) => {
    const before = said.slice(Math.max(at - CONTEXT_MESSAGES, 0), at);
    const context = before
      .slice(before.findLastIndex(({ speaker }) => speaker === peer_id) + 1)
      .map(({ speaker, text }) => ({ speaker, text: text.slice(-CONTEXT_LENGTH) }));
    const { batch = [], tokens = 0 } = open.get(peer_id) ?? {};
    const turn = { speaker: peer_id, text: "", ...said[at], context, batch };
    if (batch.push(turn) === MAX_BATCH_ITEMS || tokens + token_count >= threshold) open.delete(peer_id);
    else open.set(peer_id, { batch, tokens: tokens + token_count });
    return [turnKey(session_id, metadata.turn), turn];
  });
}
