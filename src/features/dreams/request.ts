import { z } from "zod";
import { WeirError } from "../../core/errors.js";
import type { Context } from "../../db/context.js";
import type { Transaction } from "../../db/database.js";
import { enqueueOnce } from "../../queue/coalesce.js";
import { requirePeers } from "../chat/peers.js";
import { checkSession } from "../chat/session-row.js";
import { pairValues, peerIdsOf, type Pair } from "../conclusions/pair.js";

export const DREAM = "dream";
export const DREAM_TYPES = ["omni", "card_refresh"] as const;
type DreamType = (typeof DREAM_TYPES)[number];

/** What is left to do of one or several requests. A dream with a model queues itself again after each call. */
export const dreamPayload = z.object({
  type: z.enum(DREAM_TYPES),
  /** For each request, the session whose configuration applies, and whether it reaches beyond that session. */
  asks: z.array(z.object({ sessionId: z.string().nullable(), whole: z.boolean() })),
  rebuild: z.boolean(),
  /** The model reads conclusions after this seq even if it has reviewed them before. */
  rereadAfter: z.number().optional(),
  /** The model reads these even if it has reviewed them before: a card that was lost rested on them. */
  reread: z.array(z.string()).optional(),
  /** After a deletion, the model reads only `reread`, corrections and what has become current again. */
  mendsOnly: z.boolean().optional(),
  /** The model has had every conclusion that was due up to this seq. */
  reached: z.number().optional(),
  /** The newest conclusion when the dream began, so that it ends however many more arrive. */
  through: z.number().optional(),
  /** The tokens of data per call, once more proved too much for the model. */
  room: z.number().optional(),
  /** The conclusions among which one made the provider refuse a call. */
  suspects: z.array(z.string()).optional(),
  /** The conclusions that it refused alone, which this dream leaves out. */
  refused: z.array(z.string()).optional(),
  /** Set once only inferences are left to draw: the calls made for them so far. */
  inferring: z.number().optional(),
});
export type Dream = z.output<typeof dreamPayload>;

interface DreamOptions {
  type?: DreamType;
  /** Its configuration applies, and the dream starts from what was said there. */
  sessionId?: string;
  /** Starts from all conclusions, in spite of a session. */
  whole?: boolean;
  /** Forgets the card, and makes a new one from all conclusions. */
  rebuild?: boolean;
}

export function dreamKey(pair: Pair, type: DreamType): string {
  return [DREAM, type, ...pairValues(pair)].join(":");
}

/** Queues a dream that a client asked for. */
export async function scheduleDream({ db, settings }: Context, pair: Pair, options: DreamOptions): Promise<void> {
  if (!settings.DREAM_ENABLED) throw new WeirError("bad_request", "Dreams are turned off: DREAM_ENABLED is false");
  const { workspaceId } = pair;
  const { sessionId } = options;
  await db.transaction(async (tx) => {
    await requirePeers(tx, workspaceId, peerIdsOf(pair));
    if (sessionId !== undefined) await checkSession(tx, { workspaceId, sessionId });
    await queueDream(tx, pair, options);
  });
}

/** Queues a dream, or widens the one that already waits. */
export function queueDream(tx: Transaction, pair: Pair, options: DreamOptions = {}): Promise<void> {
  const { type = "omni", sessionId = null, rebuild = false, whole = false } = options;
  const asks = [{ sessionId, whole: whole || rebuild || sessionId === null }];
  return continueDream(tx, pair, { type, asks, rebuild, rereadAfter: rebuild || type !== "omni" ? 0 : undefined });
}

export async function continueDream(tx: Transaction, pair: Pair, dream: Dream): Promise<void> {
  const key = dreamKey(pair, dream.type);
  const { workspaceId, observerId, observedId } = pair;
  await enqueueOnce(tx, { workspaceId, observerId, observedId, taskType: DREAM, key, payload: dream }, (waiting) =>
    merge(dreamPayload.parse(waiting), dream),
  );
}

function merge(a: Dream, b: Dream): Dream {
  const least = (x?: number, y?: number): number | undefined => (x === undefined ? y : Math.min(x, y ?? x));
  return {
    type: a.type,
    asks: [...new Map([...a.asks, ...b.asks].map((ask) => [JSON.stringify([ask.sessionId, ask.whole]), ask])).values()],
    rebuild: a.rebuild || b.rebuild,
    rereadAfter: least(a.rereadAfter, b.rereadAfter),
    reread: (a.reread ?? b.reread) && [...new Set([...(a.reread ?? []), ...(b.reread ?? [])])],
    mendsOnly: a.mendsOnly && b.mendsOnly,
    room: least(a.room, b.room),
  };
}
