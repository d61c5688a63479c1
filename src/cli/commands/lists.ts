import { figure } from "./terminal.js";

export function describeRest(shown: number, total: number): string[] {
  return total > shown ? [`${figure(shown)} of ${figure(total)}; --limit shows more.`] : [];
}

export async function take<Item>(items: AsyncIterable<Item>, limit: number): Promise<Item[]> {
  const taken: Item[] = [];
  for await (const item of items) if (taken.push(item) === limit) break;
  return taken;
}

/** The first `limit` items of a list that comes in numbered pages. */
export async function takePages<Item>(
  limit: number,
  load: (query: { page: number; size: number }) => Promise<{ items: Item[]; total: number; pages: number }>,
): Promise<{ items: Item[]; total: number }> {
  const taken: Item[] = [];
  for (let page = 1; ; page++) {
    const { items, total, pages } = await load({ page, size: Math.min(limit, 100) });
    if (taken.push(...items) >= limit || page >= pages) return { items: taken.slice(0, limit), total };
  }
}
