import { figure } from "./terminal.js";

export function describeRest(shown: number, total: number): string[] {
  return total > shown ? [`${figure(shown)} of ${figure(total)}; --limit shows more.`] : [];
}

export async function take<Item>(items: AsyncIterable<Item>, limit: number): Promise<Item[]> {
  const taken: Item[] = [];
  for await (const item of items) if (taken.push(item) === limit) break;
  return taken;
}
