import type { Schemas } from "./types.js";

interface Paging {
  hasNextPage(): boolean;
  /** With the same filters and size. Null after the last page. */
  getNextPage(): Promise<this | null>;
}

/** Iterating over a page yields its items and then those of every later page. */
export type Page<Data extends { items: unknown[] }> = Data & Paging & AsyncIterable<Data["items"][number]>;

type WorkUnits = Schemas["WorkUnitPage"];
/** One page of work units. Iterating over it yields its units and then those of every later page. */
export interface WorkUnitPage extends WorkUnits, Paging, AsyncIterable<Schemas["WorkUnit"]> {}

/** `next` gives the place of the page after this one, or null. */
export async function loadPage<Data extends { items: unknown[] }, Place>(
  load: (place?: Place) => Promise<Data>,
  next: (data: Data) => Place | null,
  place?: Place,
): Promise<Page<Data>> {
  const data = await load(place);
  const following = next(data);
  const getNextPage = async (): Promise<Page<Data> | null> =>
    following === null ? null : loadPage(load, next, following);
  const page = {
    ...data,
    hasNextPage: () => following !== null,
    getNextPage,
    async *[Symbol.asyncIterator]() {
      yield* data.items;
      for (let later = await getNextPage(); later; later = await later.getNextPage()) yield* later.items;
    },
  };
  return page;
}

export function nextNumber({ page, pages }: { page: number; pages: number }): number | null {
  return page < pages ? page + 1 : null;
}
