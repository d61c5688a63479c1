// A whole Weir in a child process, with or without the local model.
import { setTimeout as sleep } from "node:timers/promises";
import { Pool } from "undici";
import { fetchLocalModel } from "../lib/local-model.ts";
import type { Child, Lab } from "./lab.ts";
import { now } from "./measure.ts";
import { request } from "./scenarios/ingestion.ts";
import { timeSearch, type Embeddings } from "./searches.ts";

const LOADING_MS = 60_000;

export async function waitFor(what: string, withinMs: number, isSo: () => Promise<boolean>): Promise<void> {
  const end = now() + withinMs;
  while (!(await isSo())) {
    if (now() > end) throw new Error(`Gave up waiting for ${what}`);
    await sleep(200);
  }
}

/** `use` begins once the model answers. */
export async function withWeir<T>(
  lab: Lab,
  { url, embeddings, worker = false, environment = {} }: Setup,
  use: (pool: Pool, weir: Child) => Promise<T>,
): Promise<T> {
  const hybrid = embeddings !== "no embeddings";
  const model = embeddings === "local model" ? (await fetchLocalModel()).environment : {};
  const weir = lab.spawn();
  const pool = new Pool(await weir("serveWith", url, { ...model, ...environment }, worker));
  try {
    await request(pool, "/v3/workspaces", { id: "warm-up" });
    const answers = (): Promise<unknown> => timeSearch(pool, "/v3/workspaces/warm-up/search", { query: "tea" }, hybrid);
    await waitFor("the model", LOADING_MS, () => answers().then(Boolean, () => false));
    return await use(pool, weir);
  } finally {
    await pool.destroy();
  }
}

interface Setup {
  url: string;
  /** With "server", `environment` names it. */
  embeddings: Embeddings | "server";
  worker?: boolean;
  environment?: Record<string, string>;
}
