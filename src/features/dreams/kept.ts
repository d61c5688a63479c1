import { onePer } from "../../core/one-per.js";
import type { Context } from "../../db/context.js";
import type { Params } from "../../db/params.js";
import { readTexts } from "./current.js";
import { Earlier } from "./earlier.js";
import { dreamKey } from "./request.js";
import type { Material } from "./step.js";

/**
 * A dream's steps share one index of the conclusions to compare with, and each adds only those that the dream has
 * passed since. A process that lacks the index makes it again.
 */

interface Kept {
  earlier: Earlier;
  /** Tells one dream of a pair from the next, and its review from its inferences. */
  stage: string;
  position: number;
  expiry: NodeJS.Timeout;
}

/** About the most that all indexes hold between steps, unless there is only one. */
const MAX_BYTES = 32e6;
const ENTRY_BYTES = 400;
/** For a dream that fails, or that another process ends. */
const KEPT_MS = 600_000;

const keptBy = onePer<Context, Map<string, Kept>>(() => new Map());

/** Of the conclusions that meet the condition `others`. `position` is the seq of the first one that is due. */
export async function indexFor(
  context: Context,
  { pair, dream, sessionIds }: Material,
  position: number,
  others: (params: Params) => string,
): Promise<Earlier> {
  const kept = keptBy(context);
  const key = dreamKey(pair, dream.type);
  const stage = `${dream.through} ${dream.inferring === undefined ? "review" : "inferences"}`;
  const left = take(kept, key);
  const last = left?.stage === stage && (dream.inferring ?? dream.reached) ? left : undefined;
  const earlier = last?.earlier ?? new Earlier();
  const where = (params: Params): string => {
    if (!last) return others(params);
    const [from, to] = [Math.min(last.position, position), Math.max(last.position, position)];
    return `seq between ${params.add(from)} and ${params.add(to)} and ${others(params)}`;
  };
  for await (const page of readTexts(context.db, pair, { sessionIds, where })) await earlier.add(page);

  take(kept, key);
  kept.set(key, { earlier, stage, position, expiry: setTimeout(() => kept.delete(key), KEPT_MS).unref() });
  let bytes = 0;
  for (const [other, held] of [...kept].reverse()) {
    bytes += held.earlier.entries.reduce((sum, { vector }) => sum + ENTRY_BYTES + (vector?.length ?? 0), 0);
    if (bytes > MAX_BYTES && other !== key) take(kept, other);
  }
  return earlier;
}

export function dropIndex(context: Context, { pair, dream }: Material): void {
  take(keptBy(context), dreamKey(pair, dream.type));
}

function take(kept: Map<string, Kept>, key: string): Kept | undefined {
  const found = kept.get(key);
  clearTimeout(found?.expiry);
  kept.delete(key);
  return found;
}
