import type { Command } from "commander";
import type { Schemas } from "../../client/index.js";
import { describeConclusions } from "./conclusions.js";
import { connect, W, type Target } from "./connect.js";
import { CommandError } from "./exit.js";
import { idOf } from "./ids.js";
import { describeRest, takePages } from "./lists.js";
import { filled, positive, serverCommand, type ServerOptions } from "./options.js";
import { requireSubjects } from "./subjects.js";
import { count, show, table } from "./terminal.js";

type ListOptions = ServerOptions & { target?: string; name?: string; limit: number };

const entityId = idOf("an entity", "weir entities PEER");

export function addEntities(program: Command): void {
  const entities = program
    .command("entities")
    .description("list, show and merge the people, places and things in memory");
  serverCommand(entities, "list", "list a peer's entities, the most mentioned first", true)
    .argument("[peer]", "the peer; else the key's", filled)
    .option("--target <id>", "those in what it knows of this other peer", filled)
    .option("--name <text>", "only those with this in a name", filled)
    .option("--limit <count>", "the most to list", positive, 50)
    .action(list);
  serverCommand(entities, "show", "show an entity with its neighbours and its conclusions, newest first")
    .argument("<id>", "the entity", entityId)
    .option("--limit <count>", "the most conclusions to list", positive, 20)
    .action(showEntity);
  serverCommand(entities, "merge", "join two entities that are one; it cannot be undone")
    .argument("<id>", "the entity that stays", entityId)
    .argument("<other>", "the one that goes, and whose names become aliases", entityId)
    .action(merge);
}

function namesOf({ name, aliases }: Schemas["Entity"]): string {
  return aliases.length > 0 ? `${name} (also ${aliases.join(", ")})` : name;
}

async function list(given: string | undefined, options: ListOptions): Promise<void> {
  const server = await connect(options);
  const { target, name } = options;
  const peer = given ?? server.key.peer;
  if (peer === undefined) throw new CommandError("usage", "Say whose entities to list; weir memory lists the peers");
  await requireSubjects(server, { peer, target });
  const path = { ...server.path, peer_id: peer };
  const { items, total } = await takePages(options.limit, (query) =>
    server.client.post(`${W}/peers/{peer_id}/entities/list`, {
      params: { path, query },
      body: { target, query: name },
    }),
  );
  const rows = items.map((entity) => [entity.id, entity.kind, entity.mentions, namesOf(entity)]);
  show(options, { total, entities: items }, [
    ...(rows.length > 0 ? table([["ID", "KIND", "MENTIONS", "NAME"], ...rows]) : ["No entities."]),
    ...describeRest(items.length, total),
  ]);
}

function getEntity(
  { client, path }: Target,
  id: string,
  query = { page: 1, size: 1 },
): Promise<Schemas["EntityDetail"]> {
  return client.get(`${W}/entities/{entity_id}`, { params: { path: { ...path, entity_id: id }, query } });
}

async function showEntity(id: string, options: ServerOptions & { limit: number }): Promise<void> {
  const server = await connect(options);
  const entity = await getEntity(server, id);
  const [{ items, total }, pages] = await Promise.all([
    takePages(options.limit, async (query) => (await getEntity(server, id, query)).conclusions),
    server.client.post(`${W}/wiki/list`, { params: { path: server.path }, body: { filters: { entity_id: id } } }),
  ]);
  const pageId = pages.items[0]?.id ?? null;
  const neighbours = entity.neighbours.map((other) => [other.id, other.kind, other.shared, other.name]);
  show(options, { ...entity, conclusions: items, page_id: pageId }, [
    namesOf(entity),
    `${entity.kind}, in ${count(total, "conclusion")} of ${entity.observer_id} about ${entity.observed_id}`,
    ...(pageId === null ? [] : [`Its page: weir wiki show ${pageId}`]),
    ...(neighbours.length > 0 ? ["", ...table([["ID", "KIND", "SHARED", "NEIGHBOUR"], ...neighbours])] : []),
    "",
    ...describeConclusions(items),
    ...describeRest(items.length, total),
  ]);
}

async function merge(id: string, otherId: string, options: ServerOptions): Promise<void> {
  if (id === otherId) throw new CommandError("usage", "Name two different entities");
  const server = await connect(options);
  const [kept, other] = await Promise.all([getEntity(server, id), getEntity(server, otherId)]);
  if (kept.observer_id !== other.observer_id || kept.observed_id !== other.observed_id) {
    throw new CommandError("usage", "Both entities must have the same observer and observed peer");
  }
  const params = { path: { ...server.path, entity_id: id } };
  const entity = await server.client.post(`${W}/entities/{entity_id}/merge`, { params, body: { entity_id: otherId } });
  show(options, entity, [`Merged ${other.name} into ${entity.name}, now in ${count(entity.mentions, "conclusion")}.`]);
}
