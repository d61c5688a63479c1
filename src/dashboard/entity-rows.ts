import { post, type Schemas } from "./api.js";
import { h, type Child } from "./dom.js";
import { count } from "./format.js";
import { dotted, link, note } from "./parts.js";
import { entityPlace, observerPath, type Pair } from "./peer-pair.js";

export type Entity = Schemas["Entity"];

export function listEntities(
  pair: Pair,
  name: string | undefined,
  query: { size: number; page?: string },
): Promise<Schemas["EntityPage"]> {
  return post(`${observerPath(pair)}/entities/list`, { target: pair.observed, query: name }, query);
}

export function factsOf({ kind, mentions, aliases }: Entity): Child {
  return dotted(kind, count(mentions, "conclusion"), aliases.length > 0 && `also ${aliases.join(", ")}`);
}

export function entityRow(pair: Pair, entity: Entity, ...more: Child[]): HTMLElement {
  const named = h("div", {}, link(entityPlace(pair, entity.id), entity.name), note(factsOf(entity)));
  return h("li", { "data-key": entity.id }, named, more);
}
