import { FieldError } from "../../core/errors.js";
import { Grouper } from "../../core/grouper.js";
import { stringifyJson } from "../../core/json.js";
import { onePer } from "../../core/one-per.js";
import { NoTurn } from "../../core/semaphore.js";
import type { Settings } from "../../core/settings/schema.js";
import { isLongerThan } from "../../core/text.js";
import { currentTrace } from "../../core/trace.js";
import { Turnstile } from "../../core/turnstile.js";
import type { Context } from "../../db/context.js";
import { only } from "../../db/database.js";
import { INDEXES_ONLY } from "../../db/session.js";
import { draftOf, type Draft, type NewMessage } from "./append.js";
import { checkInstructions } from "./configuration.js";
import { fingerprintOf } from "./idempotency.js";
import { storePost, storeReadyPosts, type Post, type Posted } from "./posts.js";
import type { SessionRef } from "./resource.js";

interface PostOptions {
  idempotencyKey?: string;
  /** Lets the messages through the gate. */
  flush?: boolean;
}

/** Sizes are in characters. A group takes a few milliseconds to write, and more in it would save next to nothing. */
const GROUPS = { capacity: 40_000, patienceMs: 25 };
/** What a message costs besides its text. */
const MESSAGE_SIZE = 300;
/** A group gives up early, since all of its posts wait for the one that is in trouble. */
const IMPATIENT = { ...INDEXES_ONLY, lock_timeout: 100, statement_timeout: 1000 };
const ALONE = { settings: INDEXES_ONLY, readsFirst: true, givesWay: true };

// Posts to one session take turns in any case. They do so here, so that a stuck one has a single post trying,
// and no group has two of them.
const sessions = new Turnstile(15_000);

const grouperOf = onePer((context: Context) => new Grouper((posts: Post[]) => commitGroup(context, posts), GROUPS));

/**
 * Stores the messages, their queue items and their events in one transaction: all of them, or none. Posts that arrive
 * during one transaction share the next.
 */
export async function postMessages(
  context: Context,
  ref: SessionRef,
  messages: NewMessage[],
  { idempotencyKey, flush = false }: PostOptions = {},
): Promise<Posted> {
  // The slow part comes first, while no connection is held.
  const drafts = await prepare(context.settings, messages);
  const idempotency =
    idempotencyKey === undefined ? undefined : { key: idempotencyKey, fingerprint: await fingerprintOf(messages) };
  const post = { ref, drafts, idempotency, flush, trace: currentTrace.getStore() };
  return sessions.pass(
    `${ref.workspaceId} ${ref.sessionId}`,
    async () => (await grouperOf(context).add(post, sizeOf(drafts))) ?? commitAlone(context, post),
  );
}

function commitAlone(context: Context, post: Post): Promise<Posted> {
  return context.db.transaction((tx) => storePost(tx, context, post), ALONE);
}

/** A post that gets no result has certainly not been stored, and is to be tried alone. */
async function commitGroup(context: Context, posts: Post[]): Promise<(Posted | undefined)[]> {
  if (posts.length === 1) return [await commitAlone(context, only(posts))];
  const progress = { committing: false };
  try {
    return await context.db.transaction(
      async (tx) => {
        const results = await storeReadyPosts(tx, context, posts);
        progress.committing = true;
        return results;
      },
      { settings: IMPATIENT, readsFirst: true },
    );
  } catch (error) {
    // A COMMIT that went unanswered may have taken effect, and a second try would store the messages twice.
    if (progress.committing) throw error;
    // Alone, each would only wait for a connection once more.
    if (error instanceof NoTurn) throw error;
    return [];
  }
}

/** Counted only as far as it matters. */
function sizeOf(drafts: Draft[]): number {
  let size = drafts.length * MESSAGE_SIZE;
  for (const draft of drafts) if (size < GROUPS.capacity) size += stringifyJson(draft).length;
  return size;
}

async function prepare(settings: Settings, messages: NewMessage[]): Promise<Draft[]> {
  const max = settings.MAX_MESSAGE_SIZE;
  for (const [index, { content, configuration }] of messages.entries()) {
    if (isLongerThan(content, max)) {
      throw FieldError.inBody(["messages", index, "content"], "string_too_long", `must have at most ${max} characters`);
    }
    if (configuration) await checkInstructions(settings, configuration, ["messages", index]);
  }
  const drafts: Draft[] = [];
  for (const message of messages) drafts.push(await draftOf(message));
  return drafts;
}
