import { toSearch } from "./api.js";

const FIELDS = [
  "workspace",
  "view",
  "session",
  "peer",
  "target",
  "part",
  "conclusion",
  "wiki",
  "revision",
  "entity",
  "search",
  "type",
  "reason",
  "status",
  "span",
  "page",
  "cursor",
] as const;

/** What the page shows. It lives in the address's fragment, so links, reloads and Back all work. */
export type Place = Partial<Record<(typeof FIELDS)[number], string>>;
export type WorkspacePlace = Place & { workspace: string };

export function currentPlace(): Place {
  const given = new URLSearchParams(location.hash.slice(1));
  return Object.fromEntries(FIELDS.map((name) => [name, given.get(name) || undefined]));
}

export function href(place: Place): string {
  return `#${toSearch(Object.fromEntries(FIELDS.map((name) => [name, place[name]])))}`;
}
