// Shows one work unit from stalled to derived, on a Weir and a database that exist only for this run.
import { setTimeout as sleep } from "node:timers/promises";
import type { QueueStatus } from "#weir/queue/status.js";
import type { WorkUnitPage } from "#weir/queue/work-units.js";
import { main } from "./lib/script.js";
import { call, withTemporaryWeir } from "./lib/weir.js";

const THRESHOLD = 50;
const WAIT_MS = 30_000;

type Chat = [peer: string, content: string][];

const OPENING: Chat = [
  ["mira", "Hi there! Can you help me plan a weekend away?"],
  ["guide", "Gladly. Where would you start from?"],
  ["mira", "I live in Ghent. I work as a bookbinder."],
];
const REST: Chat = [
  ["guide", "Anything I should keep in mind?"],
  ["mira", "I am allergic to shellfish. I love long walks along the coast. I have a greyhound named Pixel. Any ideas?"],
];

await main(async () => {
  console.log(`Starting a temporary Weir with a threshold of ${THRESHOLD} tokens (the default is 1024).`);
  await withTemporaryWeir({ DERIVER_REPRESENTATION_BATCH_MAX_TOKENS: String(THRESHOLD) }, show);
});

async function show(url: string): Promise<void> {
  const workspace = `${url}/v3/workspaces/demo`;
  await call(`${workspace}/sessions/trip/peers`, { guide: { observe_me: false } });

  console.log("\n1. A chat begins. Weir learns about mira; the guide is not observed.");
  const opening = await post(workspace, OPENING);

  console.log("\n2. Her work unit is stalled: it holds too little to be worth deriving.");
  await showUnits(workspace);
  await showStatus(workspace);

  console.log("\n3. The chat goes on, and the unit crosses the threshold.");
  const messages = [...opening, ...(await post(workspace, REST))];
  const hers = messages.filter(({ peer_id }) => peer_id === "mira");
  console.log(`   mira has said ${hers.reduce((sum, { token_count }) => sum + token_count, 0)} of ${THRESHOLD} tokens`);
  await showStatus(workspace);

  console.log("\n4. The conclusions, each with the messages that it rests on.");
  const { items } = await call<{ items: Conclusion[] }>(`${workspace}/conclusions/list?reverse=true`, {});
  for (const { observed_id, content, message_ids } of items) {
    const numbers = message_ids.map((id) => messages.findIndex((message) => message.id === id) + 1);
    console.log(`   ${observed_id}: ${content} (message ${numbers.join(", ")})`);
  }
  console.log("\nRun `npm start` for a Weir that keeps its data.");
}

interface Message {
  id: string;
  peer_id: string;
  content: string;
  token_count: number;
}

interface Conclusion {
  observed_id: string;
  content: string;
  message_ids: string[];
}

async function post(workspace: string, chat: Chat): Promise<Message[]> {
  const messages = chat.map(([peer_id, content]) => ({ peer_id, content }));
  const stored = await call<Message[]>(`${workspace}/sessions/trip/messages`, { messages });
  for (const { peer_id, content, token_count } of stored) console.log(`   ${peer_id}> ${content} [${token_count}]`);
  return stored;
}

async function showUnits(workspace: string): Promise<void> {
  const { items } = await call<WorkUnitPage>(`${workspace}/queue/work-units`);
  for (const unit of items) {
    const tokens = `${unit.pending_tokens} tokens, ${unit.tokens_until_threshold} to go`;
    console.log(`   ${unit.work_unit_key}: ${unit.waiting_reason ?? "ready"}, ${tokens}`);
  }
}

/** Waits until nothing runs or could run. */
async function showStatus(workspace: string): Promise<void> {
  const deadline = AbortSignal.timeout(WAIT_MS);
  const read = (): Promise<QueueStatus> => call(`${workspace}/queue/status`);
  let status = await read();
  while (status.in_progress_work_units + status.pending_ready_work_units > 0) {
    await sleep(25, undefined, { signal: deadline });
    status = await read();
  }
  console.log(`   status: ${status.pending_stalled_work_units} stalled, ${status.completed_work_units} completed`);
}
