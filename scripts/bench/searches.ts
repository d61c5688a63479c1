// What the scenarios about search share.
import type { Pool } from "undici";
import { now, quantile } from "./measure.ts";

export const EMBEDDINGS = ["local model", "no embeddings"] as const;
export type Embeddings = (typeof EMBEDDINGS)[number];

export interface Timed {
  ms: number;
  ids: string[];
}

/** Throws if it was not answered in the mode, since a search that fell back to words would seem quick. */
export async function timeSearch(pool: Pool, path: string, body: object, hybrid: boolean): Promise<Timed> {
  const start = now();
  const headers = { "content-type": "application/json" };
  const response = await pool.request({ path, method: "POST", headers, body: JSON.stringify(body) });
  const text = await response.body.text();
  const ms = now() - start;
  if (response.statusCode !== 200) throw new Error(`${path}: ${response.statusCode} ${text.slice(0, 500)}`);
  const reply = JSON.parse(text) as { id: string }[] | { items: { id: string }[]; mode: string };
  const { items, mode } = Array.isArray(reply) ? { items: reply, mode: response.headers["weir-search-mode"] } : reply;
  if ((mode === "hybrid") !== hybrid) throw new Error(`${path} was answered in the mode ${String(mode)}`);
  return { ms, ids: items.map(({ id }) => id) };
}

export function latencies(name: string, searches: Timed[]): Record<string, number> {
  const times = searches.map(({ ms }) => ms);
  return { [`${name} ms`]: quantile(times, 0.5), [`${name} p95 ms`]: quantile(times, 0.95) };
}
