import { post, workspacePath, type Schemas } from "./api.js";
import type { Place } from "./place.js";

export type Conclusion = Schemas["Conclusion"];

/** Whose memory a peer's page shows, and of whom. */
export interface Pair {
  workspace: string;
  observer: string;
  observed: string;
}

export function observerPath({ workspace, observer }: Pair): string {
  return `${workspacePath(workspace)}/peers/${encodeURIComponent(observer)}`;
}

export function conclusionPath({ workspace }: Pair, id: string): string {
  return `${workspacePath(workspace)}/conclusions/${encodeURIComponent(id)}`;
}

export function placeOf({ workspace, observer, observed }: Pair): Place {
  return { workspace, view: "peers", peer: observer, target: observed === observer ? undefined : observed };
}

export function entityPath({ workspace }: Pair, id: string): string {
  return `${workspacePath(workspace)}/entities/${encodeURIComponent(id)}`;
}

/** The list of the pair's entities, or one of them. */
export function entityPlace(pair: Pair, id?: string): Place {
  return { ...placeOf(pair), part: "entities", entity: id };
}

/** The pair's conclusions, unless `filters` names other peers. */
export function listConclusions(
  { workspace, observer, observed }: Pair,
  filters: object,
  query: { size: number; page?: string },
): Promise<Schemas["ConclusionPage"]> {
  const body = { filters: { observer_id: observer, observed_id: observed, ...filters } };
  return post(`${workspacePath(workspace)}/conclusions/list`, body, query);
}

/** In the order of `ids`, without those that are gone. */
export async function readConclusions(pair: Pair, ids: string[]): Promise<Conclusion[]> {
  if (ids.length === 0) return [];
  const { items } = await listConclusions(pair, { id: { in: ids } }, { size: 100 });
  return ids.flatMap((id) => items.find((item) => item.id === id) ?? []);
}
