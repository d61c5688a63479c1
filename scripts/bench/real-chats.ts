import { CHATS, PARTS, readChats } from "../eval/chat-set.ts";
import { namesIn, readSessions } from "../eval/dataset.ts";

export interface Chat {
  id: string;
  messages: { peer_id: string; content: string; created_at?: string }[];
}

/** The sessions of a folder as for `npm run eval`, or else the project's own chats. */
export async function readRealChats(folder: string | undefined): Promise<Chat[]> {
  if (folder !== undefined) {
    return [...(await readSessions(folder, await namesIn(folder)))].map(([id, lines]) => ({
      id,
      messages: lines.map(({ peer_id, content, created_at }) => ({ peer_id, content, created_at })),
    }));
  }
  return (await readChats(CHATS, PARTS)).flatMap(({ name, sessions }) =>
    sessions.map(({ start, turns }, index) => ({
      id: `${name}-${index}`,
      messages: turns.map(({ byUser, text }) => ({
        peer_id: byUser ? name : `${name}-assistant`,
        content: text,
        created_at: start,
      })),
    })),
  );
}

/** Further copies have sessions and peers of their own, so that they are not merged with the first. */
export function repeated(chats: Chat[], copies: number): Chat[] {
  return Array.from({ length: copies }, (_, copy) => (copy === 0 ? "" : `c${copy}-`)).flatMap((prefix) =>
    chats.map(({ id, messages }) => ({
      id: prefix + id,
      messages: messages.map((message) => ({ ...message, peer_id: prefix + message.peer_id })),
    })),
  );
}
