import type { z } from "zod";
import type { peerContext, sessionContext } from "../../recall/schemas.js";
import { Refusal, type Api } from "../api.js";
import { itemsOf, lineOf, quoted, section } from "../lines.js";
import { optionalId, READS, requiredId, target, tokens, tool, WHOSE } from "../tool.js";

/** A peer's context is bounded by a count, where a session's has a budget. */
const TOKENS_PER_CONCLUSION = 40;

export const context = tool({
  name: "context",
  title: "Get context",
  description:
    "Get an overview to start a conversation with: a peer's card and the latest facts about them, and with a " +
    "session, its summary and newest messages. It takes no question. To look for something in particular, or for " +
    "the id of a fact, use recall.",
  annotations: READS,
  input: ({ peerId, sessionId, hasSessionKey }) => ({
    peer_id: (hasSessionKey ? optionalId(peerId) : requiredId(peerId)).describe(WHOSE),
    target,
    session_id: optionalId(sessionId).describe("A conversation of the peer's to pick up"),
    tokens,
  }),
  async run({ peer_id, target = peer_id, session_id, tokens }, caller) {
    const { api, W, hasSessionKey } = caller;
    const P = `${W}/peers/${peer_id ?? ""}`;
    const lines: string[] = [];
    if (session_id && (hasSessionKey || (await isMember(api, P, session_id)))) {
      const query = { tokens, peer_target: target, peer_perspective: peer_id, limit_to_session: hasSessionKey };
      const reply = await api("get", `${W}/sessions/${session_id}/context`, { query });
      const { peer_card, peer_representation, summary, messages } = reply as z.output<typeof sessionContext>;
      lines.push(
        ...aboutPeer(target, peer_card, peer_representation),
        ...section(`Summary of ${session_id}`, summary ? [quoted(summary.content)] : []),
        ...section(`Newest messages in ${session_id}`, (await itemsOf(messages, caller)).map(lineOf)),
      );
    } else {
      const query = { target, max_conclusions: Math.min(Math.ceil(tokens / TOKENS_PER_CONCLUSION), 100) };
      const known = (await api("get", `${P}/context`, { query }).catch(unlessNew)) as
        z.output<typeof peerContext> | undefined;
      lines.push(...aboutPeer(target, known?.peer_card, known?.representation));
      if (session_id) lines.push("", `${peer_id ?? ""} is not in the session ${session_id}, so it is left out.`);
    }
    return [lines.join("\n").trim() || "No facts are known yet. recall also searches what was said."];
  },
});

/** A workspace's key could read any session, but this is what the peer knows. */
async function isMember(api: Api, P: string, sessionId: string): Promise<boolean> {
  const listed = await api("post", `${P}/sessions`, { body: { filters: { id: sessionId } } }).catch(unlessNew);
  return Boolean((listed as { total: number } | undefined)?.total);
}

/** An agent asks for context before anything has been stored. */
function unlessNew(error: unknown): undefined {
  if (!(error instanceof Refusal && error.status === 404)) throw error;
}

function aboutPeer(peerId = "", card?: string[] | null, representation?: string | null): string[] {
  return [
    ...section(`Card of ${peerId}`, card?.map(quoted) ?? []),
    ...section(`Facts about ${peerId}`, representation ? [representation.trim()] : []),
  ];
}
