import type { Context } from "../../db/context.js";
import type { Sql } from "../../db/database.js";
import { Params } from "../../db/params.js";
import type { Pair } from "../conclusions/pair.js";
import { conclusionsWithIds, DATE, type Conclusion } from "../conclusions/read.js";
import { masked } from "./masked.js";
import { pairScope } from "./search/conclusions.js";
import { search, withScores } from "./search/search.js";

/** Which conclusions a representation is made of. */
export interface Recall {
  max_conclusions: number;
  search_query?: string;
  search_top_k?: number;
  search_max_distance?: number;
  include_most_frequent?: boolean;
  /** Only explicit conclusions that were said in these sessions. */
  sessions?: string[];
}

export type Recalled = Pick<Conclusion, "id" | "content" | "level" | "stated_at" | "date" | "date_granularity"> & {
  seq: number;
};

const COLUMNS = `c.id, c.seq, c.content, c.level, c.stated_at, ${DATE}`;
const NO_SORTS = { enable_sort: "off" };
const LATEST = "c.stated_at desc, c.seq desc";

/** The most wanted first: what the search finds, then what was said most often, then what was said last. */
export async function chooseConclusions(context: Context, pair: Pair, request: Recall): Promise<Recalled[]> {
  const { db: sql } = context;
  const { max_conclusions: max, search_top_k: topK, sessions } = request;
  const query = request.search_query?.trim();
  const scope = pairScope(pair, sessions);

  const share = Math.floor(max / (query ? 3 : 2));
  const limit = Math.min(max, topK ?? Math.max(share, 1));
  const chosen: Recalled[] = [];
  if (query) {
    const { items } = await search(context, [scope], {
      query,
      limit,
      fill: true,
      maxDistance: request.search_max_distance,
    });
    const rows = await sql.query<Recalled>(`select ${COLUMNS} from ${conclusionsWithIds("$2")} c`, [
      pair.workspaceId,
      items.map(({ id }) => id),
    ]);
    chosen.push(...withScores(items, rows));
  }

  async function add(tx: Sql, order: string, count: number, condition = "true"): Promise<void> {
    const room = Math.min(count, max - chosen.length);
    if (room === 0) return;
    const params = new Params();
    const rows = await tx.query<Recalled>(
      `select ${COLUMNS} from weir.conclusions c
       where ${scope.where(params)} and ${condition} and c.id <> all(${params.add(chosen.map(({ id }) => id))})
       order by ${order} limit ${params.add(room)}`,
      params.values,
    );
    chosen.push(...rows);
  }
  // An index has each order. The few conclusions of some sessions are better looked up and sorted.
  const settings = sessions ? {} : NO_SORTS;
  await sql.transaction(
    async (tx) => {
      if (request.include_most_frequent) await add(tx, `c.times_derived desc, ${LATEST}`, share, "c.times_derived > 1");
      await add(tx, LATEST, max);
    },
    { settings, readsFirst: true },
  );
  return masked(sql, pair.workspaceId, chosen);
}
