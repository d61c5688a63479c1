import type { Sql } from "../../db/database.js";
import type { Params } from "../../db/params.js";
import { IN_SCOPE, IS_CORRECTION, readChosen, REVIEWED, type CurrentConclusion } from "./current.js";
import type { Dream } from "./request.js";
import { MAX_TAKEN } from "./sheet.js";
import type { Material } from "./step.js";

interface Due {
  /** The next in the order stored: one more than a call takes, if there are so many. */
  due: CurrentConclusion[];
  /** The condition on those whose turn is over, or will not come. */
  others: (params: Params) => string;
}

export function notRefused(params: Params, { refused = [] }: Dream): string {
  return `id <> all(${params.add(refused)})`;
}

/** The conclusions that a model has yet to review, or to read for the card. */
export async function readDue(sql: Sql, material: Material): Promise<Due> {
  const { pair, dream, sessionIds, card } = material;
  const after = dream.reached;
  const read = async (reread: string[]): Promise<Due> => {
    const isDue = (params: Params): string => dueCondition(params, material, reread);
    const where = (params: Params): string => `${notRefused(params, dream)} and ${isDue(params)}`;
    return {
      due: await readChosen(sql, pair, { sessionIds, where, after, limit: MAX_TAKEN + 1 }),
      others: (params) =>
        `${notRefused(params, dream)} and (seq <= ${params.add(after ?? 0)} or not (${isDue(params)}))`,
    };
  };
  const reread = (card && dream.reread) ?? [];
  const found = await read(reread);
  if (found.due.length > 0 || reread.length === 0 || after !== undefined) return found;
  // Those to read again have been deleted too, so the card is made from the newest.
  const newest = await readChosen(sql, pair, { order: "seq desc", limit: MAX_TAKEN });
  return read(newest.map(({ id }) => id));
}

function dueCondition(params: Params, { dream, card }: Material, reread: string[]): string {
  const reasons = [`id = any(${params.add(reread)})`];
  if (card && dream.rereadAfter !== undefined) reasons.push(`seq > ${params.add(dream.rereadAfter)}`);
  if (dream.type === "omni") {
    // One that is current again still says how it was superseded.
    reasons.push(`not (${REVIEWED})${dream.mendsOnly ? ` and (superseded_as is not null or ${IS_CORRECTION})` : ""}`);
  }
  return `seq <= ${params.add(dream.through)} and (${reasons.join(" or ")}) and ${IN_SCOPE}`;
}
