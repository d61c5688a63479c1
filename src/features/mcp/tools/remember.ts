import { randomUUID } from "node:crypto";
import { referenceTo, type Message } from "../lines.js";
import { optionalId, requiredId, tool, WHOSE, words } from "../tool.js";

/** For each stage. A model that is slower finishes in the background. */
const WAIT_SECONDS = 5;

export const remember = tool({
  name: "remember",
  title: "Remember",
  description:
    "Save something for later conversations: a fact, a preference, a decision or a plan. It is stored as a message " +
    'from the peer, so write it as they would say it, complete in itself: "I moved to Ghent in May". recall finds it ' +
    "at once. When a fact has changed, remember the new one; when it was wrong, also forget the old one.",
  annotations: { readOnlyHint: false, destructiveHint: false, idempotentHint: false },
  input: ({ peerId, sessionId }) => ({
    content: words.describe("What to remember, in the first person"),
    peer_id: requiredId(peerId).describe(WHOSE),
    session_id: optionalId(sessionId).describe("The conversation that it belongs to, whose members can then recall it"),
  }),
  // Each peer has a default session of its own, or all would hear each other's notes.
  async run({ content, peer_id, session_id = `mcp-${peer_id}` }, { api, W }) {
    const message = { headers: { "Idempotency-Key": randomUUID() }, body: { messages: [{ peer_id, content }] } };
    const post = (wait: string): Promise<unknown> =>
      api("post", `${W}/sessions/${session_id}/messages`, { ...message, query: { wait, wait_timeout: WAIT_SECONDS } });
    const [stored] = (await post("extracted")) as [Message];
    // The repeat stores nothing, and only waits for search by meaning. Its failure does not undo the first.
    await post("embedded").catch(() => undefined);
    return [`Remembered for ${peer_id} as [${referenceTo({ ...stored, kind: "message" })}].`];
  },
});
