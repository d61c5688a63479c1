// Shows one work unit from stalled to derived, on a Weir and a database that exist only for this run.
import { chmod, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { runService } from "#weir/cli/service.js";
import { createLogger } from "#weir/core/log.js";
import { loadSettings } from "#weir/core/settings/load.js";
import type { QueueStatus } from "#weir/queue/status.js";
import type { WorkUnitPage } from "#weir/queue/work-units.js";
import { main, STOP_SIGNALS } from "./lib/script.js";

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

const shutdown = new AbortController();
for (const signal of STOP_SIGNALS) {
  process.on(signal, () => {
    process.exitCode = 130;
    shutdown.abort();
  });
}

await main(async () => {
  const scratch = await mkdtemp(join(tmpdir(), "weir-demo-"));
  try {
    // Under root, PostgreSQL runs as another user, who has to pass through.
    await chmod(scratch, 0o711);
    await withWeir(join(scratch, "data"), show);
  } finally {
    await rm(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
});

/** Reads no settings from the environment, so that the demo never writes to a real database. */
async function withWeir(dataDir: string, use: (url: string) => Promise<void>): Promise<void> {
  console.log(`Starting a temporary Weir with a threshold of ${THRESHOLD} tokens (the default is 1024).`);
  const { settings } = loadSettings({
    PORT: "0",
    WEIR_DATA_DIR: dataDir,
    DERIVER_REPRESENTATION_BATCH_MAX_TOKENS: String(THRESHOLD),
  });
  const { signal } = shutdown;
  let failure: Error | undefined;
  const onReady = (url = ""): void => {
    void use(url)
      .catch((error: unknown) => {
        if (!signal.aborted) failure = new Error("The demo failed", { cause: error });
      })
      .finally(() => {
        shutdown.abort();
      });
  };
  await runService({ settings, log: createLogger("error"), api: true, worker: true, signal, onReady });
  if (failure) throw failure;
}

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

async function call<Reply>(url: string, body?: object): Promise<Reply> {
  const request = body && {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  };
  const response = await fetch(url, { ...request, signal: shutdown.signal });
  if (!response.ok) throw new Error(`${url}: ${response.status} ${await response.text()}`);
  return (await response.json()) as Reply;
}
