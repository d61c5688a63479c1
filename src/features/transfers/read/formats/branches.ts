import type { JsonObject } from "../../../../core/json.js";
import { pace } from "../../../../core/pace.js";
import type { Found } from "../reader.js";
import { digestOf } from "./json-lists.js";
import type { Item, Stretch } from "./json-walker.js";

/** A message in a conversation that forks where one was edited or answered again. */
export interface Node {
  id: string;
  parent?: string;
  children?: string[];
  /** Only compared. */
  order: number;
  found?: Found;
}

interface Tree {
  nodeOf(item: Item, before?: Node): Node;
  /** Sets parents right, once all messages are known. */
  mend?(nodes: Node[]): void;
  /** The conversation's own fields. `end` names the last message that its owner sees. */
  describe(about: JsonObject): { id?: string; name?: string; time?: string; end?: string };
}

/** In characters. A conversation is held whole, as any of its messages may be the first. */
const MAX_HELD = 32 * 1024 * 1024;
const NODE_SIZE = 400;

/** Of each conversation, the branch that its owner sees. The others hold what was taken back. */
export async function* visibleTurns(stretches: AsyncIterable<Stretch>, tree: Tree): AsyncGenerator<Found> {
  let nodes: Node[] = [];
  let [size, line] = [0, 0];
  for await (const { about, items, isFirst, isLast } of stretches) {
    if (isFirst) [nodes, size, line] = [[], 0, items[0]?.line ?? 0];
    for (const item of items) {
      await pace();
      const node = tree.nodeOf(item, nodes.at(-1));
      if (item.problem) yield { line: item.line, problem: item.problem };
      if (Object.keys(item.fields).length === 0) continue;
      const found = item.problem ? undefined : node.found;
      size += NODE_SIZE + node.id.length + (node.parent?.length ?? 0) + (node.children?.join().length ?? 0);
      if (found && "content" in found) size += String(found.content).length;
      if (size <= MAX_HELD) nodes.push({ ...node, found });
    }
    if (!isLast) continue;
    tree.mend?.(nodes);
    if (size > MAX_HELD) yield { line, problem: `starts a conversation of more than ${MAX_HELD} characters` };
    else yield* turnsOf(nodes.splice(0), tree.describe(about));
  }
}

function* turnsOf(nodes: Node[], { id, name, time, end }: ReturnType<Tree["describe"]>): Generator<Found> {
  const branch = branchOf(nodes, end).flatMap(({ found }) => found ?? []);
  const first = branch.find((found) => "content" in found);
  const handle = id ?? `chat-${digestOf([time, first?.id, first?.content])}`;
  const conversation = { handle, name, madeUp: id === undefined };
  let latest: unknown = time;
  for (const found of branch) {
    if (!("content" in found)) yield found;
    else yield { ...found, conversation, time: (latest = found.time ?? latest) };
  }
}

function branchOf(nodes: Node[], end?: string): Node[] {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  // Either end of a link will do, so that a missing message does not cut off those before it.
  const parents = new Map<string, string>();
  for (const { id, children = [] } of nodes) for (const child of children) parents.set(child, id);
  for (const { id, parent } of nodes) if (parent !== undefined) parents.set(id, parent);

  const path = new Set<string>();
  let id = end !== undefined && (byId.has(end) || parents.has(end)) ? end : newestEnd(nodes, parents);
  for (; id !== undefined && !path.has(id); id = parents.get(id)) path.add(id);
  return [...path].reverse().flatMap((step) => byId.get(step) ?? []);
}

/** The newest message, or the last of those that follow it without a time. */
function newestEnd(nodes: Node[], parents: Map<string, string>): string | undefined {
  const lastChildren = new Map([...parents].map(([child, parent]) => [parent, child]));
  const newest = nodes.reduce<Node | undefined>(
    (best, node) => (best && best.order > node.order ? best : node),
    undefined,
  );
  const path = new Set<string>();
  for (let id = newest?.id; id !== undefined && !path.has(id); id = lastChildren.get(id)) path.add(id);
  return [...path].at(-1);
}
