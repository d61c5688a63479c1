import type { Schemas } from "./types.js";

type PageData = Schemas["WorkUnitPage"];

/** One page of work units. Iterating over it yields its units and then those of every later page. */
export interface WorkUnitPage extends PageData, AsyncIterable<Schemas["WorkUnit"]> {
  hasNextPage(): boolean;
  /** With the same filters and size. Null after the last page. */
  getNextPage(): Promise<WorkUnitPage | null>;
}

export async function loadPage(load: (cursor?: string) => Promise<PageData>, cursor?: string): Promise<WorkUnitPage> {
  const data = await load(cursor);
  const page: WorkUnitPage = {
    ...data,
    hasNextPage: () => data.next_page !== null,
    getNextPage: async () => (data.next_page === null ? null : loadPage(load, data.next_page)),
    async *[Symbol.asyncIterator]() {
      for (let next: WorkUnitPage | null = page; next; next = await next.getNextPage()) yield* next.items;
    },
  };
  return page;
}
