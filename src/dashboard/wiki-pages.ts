import { post, workspacePath, type Schemas } from "./api.js";
import type { Child } from "./dom.js";
import { badge } from "./parts.js";
import { placeOf, type Pair } from "./peer-pair.js";
import type { Place } from "./place.js";

export type WikiPage = Schemas["WikiPage"];

export function wikiPath({ workspace }: Pair, last: string): string {
  return `${workspacePath(workspace)}/wiki/${encodeURIComponent(last)}`;
}

/** The list of the pair's pages, or one of them. */
export function wikiPlace(pair: Pair, id?: string): Place {
  return { ...placeOf(pair), part: "wiki", wiki: id };
}

export function listPages(
  pair: Pair,
  filters: object,
  query: { size: number; page?: string },
): Promise<Schemas["WikiPagePage"]> {
  const body = { filters: { observer_id: pair.observer, observed_id: pair.observed, ...filters } };
  return post(wikiPath(pair, "list"), body, query);
}

export function stateOf({ error, revision, stale }: WikiPage): Child {
  if (error !== null) return badge("bad", "refresh failed");
  if (revision === 0) return badge("busy", "not written yet");
  return stale ? badge("wait", "stale") : badge("good", "current");
}
