import type { Page } from "../../../db/page.js";
import type { Entity, getEntity } from "../../entities/read.js";
import type { WikiPage } from "../../wiki/schemas.js";
import { Refusal } from "../api.js";
import { lineOf, masked, quoted, section } from "../lines.js";
import { READS, requiredId, target, tool, WHOSE, words, type Running } from "../tool.js";
import { titlesOf } from "./wiki.js";

const SHOWN = { entities: 30, conclusions: 20 };

export const entity = tool({
  name: "entity",
  title: "Look up an entity",
  description:
    "Look up a person, pet, place, organisation or thing in a peer's memory by its name. Returns its other names, the " +
    "newest facts that mention it, and its neighbours: who and what is mentioned with it. Without name it lists the " +
    "most mentioned. Use it for who or what something is, and how it connects to others. For a topic or a question, " +
    "use recall.",
  annotations: READS,
  input: ({ peerId }) => ({
    name: words.max(200).optional().describe("A name, or a part of one"),
    peer_id: requiredId(peerId).describe(WHOSE),
    target,
  }),
  async run({ name, peer_id, target }, running) {
    const { api, W } = running;
    const request = { query: { size: 100 }, body: { target, query: name } };
    const { items, total } = (await api("post", `${W}/peers/${peer_id}/entities/list`, request)) as Page<Entity>;
    const [first] = items;
    if (!first) return [`No entity is known${name ? " by that name" : ""}. recall searches all that was said.`];
    if (name === undefined) return listOf(items, total);
    const isNamed = (held: string): boolean => held.toLowerCase() === name.trim().toLowerCase();
    const best = items.find((each) => isNamed(each.name)) ?? items.find((each) => each.aliases.some(isNamed)) ?? first;
    const others = items.filter((each) => each !== best);
    return [
      headOf(best),
      ...(await detailOf(best, running).catch(ifKeyIsNarrow)),
      ...section("Others with such a name", listOf(others, total - 1)),
    ];
  },
});

function headOf({ name, kind, aliases, mentions }: Entity): string {
  const also = aliases.length > 0 ? `, also ${aliases.map(quoted).join(", ")}` : "";
  return `${quoted(name)}${also}: ${kind}, in ${mentions} ${mentions === 1 ? "fact" : "facts"}`;
}

function listOf(entities: Entity[], total: number): string[] {
  const lines = entities.slice(0, SHOWN.entities).map(headOf);
  return total > lines.length ? [...lines, `And ${total - lines.length} more.`] : lines;
}

async function detailOf({ id }: Entity, running: Running): Promise<string[]> {
  const { api, W } = running;
  const reply = await api("get", `${W}/entities/${id}`, { query: { size: SHOWN.conclusions } });
  const { conclusions, neighbours } = reply as Awaited<ReturnType<typeof getEntity>>;
  const pages = (await api("post", `${W}/wiki/list`, { body: { filters: { entity_id: id } } })) as Page<WikiPage>;
  const facts = conclusions.items.map((each) => ({ ...each, kind: "conclusion", peer_id: each.observed_id }));
  return [
    ...section(
      "Neighbours",
      neighbours.map(({ name, kind, shared }) => `${quoted(name)}: ${kind}, in ${shared} of its facts`),
    ),
    ...section("Newest facts", (await masked(facts, running)).map(lineOf)),
    ...section("Wiki page", await titlesOf(pages.items, running)),
  ];
}

/** A peer's key may list its entities, but not read one. */
function ifKeyIsNarrow(error: unknown): string[] {
  if (!(error instanceof Refusal && error.status === 401)) throw error;
  return ["This key cannot read its neighbours. recall finds the facts about it."];
}
