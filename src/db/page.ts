import type { JsonObject } from "../core/json.js";
import { only, type Sql } from "./database.js";
import { compileFilter, type Fields } from "./filters.js";
import { Params } from "./params.js";

export interface PageRequest {
  page: number;
  size: number;
  reverse?: boolean;
  filters?: JsonObject | null;
}

export interface Page<Item> {
  items: Item[];
  total: number;
  page: number;
  size: number;
  pages: number;
}

/** How one resource is listed. */
export interface Listing {
  columns: string;
  from: string;
  /** The alias of the one table in `from`, if the columns have subqueries. They then run only for the page's rows. */
  costlyRow?: string;
  fields: Fields;
  /** A unique key, so that pages neither repeat nor skip. */
  order: string;
  newestFirst?: boolean;
}

/** `scope` is the condition that the route's path sets; filters can only narrow it. */
export async function readPage<Item>(
  sql: Sql,
  listing: Listing,
  scope: (params: Params) => string,
  { page, size, reverse = false, filters }: PageRequest,
): Promise<Page<Item>> {
  const params = new Params();
  const rows = `${listing.from} where ${scope(params)} and ${compileFilter(filters, listing.fields, params)}`;
  const { total } = only(await sql.query<{ total: number }>(`select count(*) as total from ${rows}`, params.values));
  const direction = reverse === (listing.newestFirst ?? false) ? "asc" : "desc";
  const order = `order by ${listing.order} ${direction}`;
  const onPage = `${rows} ${order} limit ${params.add(size)} offset ${params.add((page - 1) * size)}`;
  const from = listing.costlyRow ? `(select * from ${onPage}) ${listing.costlyRow} ${order}` : onPage;
  const items = await sql.query<Item>(`select ${listing.columns} from ${from}`, params.values);
  return { items, total, page, size, pages: Math.ceil(total / size) };
}
