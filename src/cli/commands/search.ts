import type { Command } from "commander";
import type { Schemas } from "../../client/index.js";
import { connect, W, type Target } from "./connect.js";
import { filled, phrase, positive, serverCommand, type ServerOptions } from "./options.js";
import { requireSubjects } from "./subjects.js";
import { clip, show, table } from "./terminal.js";
import { day } from "./words.js";

type Options = ServerOptions & { peer?: string; session?: string; words?: boolean; limit: number };

const SHOWN_CHARACTERS = 200;

export function addSearch(program: Command): void {
  serverCommand(program, "search", "find messages by words and meaning, best first")
    .argument("<query...>", "keywords or a question")
    .option("--peer <id>", "only what this peer wrote; else the key's peer", filled)
    .option("--session <id>", "only this session; else the key's session", filled)
    .option("--words", "only messages that hold a word of the query")
    .option("--limit <count>", "the most to list, up to 100", positive, 10)
    .action(search);
}

async function search(words: string[], given: Options): Promise<void> {
  const query = phrase(words, "query");
  const target = await connect(given);
  const options = { ...target.key, ...given };
  await requireSubjects(target, options);
  const messages = await find(target, query, options);
  const rows = messages.map(({ created_at, session_id, peer_id, content }) => [
    day(created_at),
    session_id,
    peer_id,
    clip(content, SHOWN_CHARACTERS),
  ]);
  show(
    options,
    { messages },
    rows.length > 0 ? table([["DAY", "SESSION", "PEER", "MESSAGE"], ...rows]) : ["No message matches."],
  );
}

/** By the route that a narrow key may use. */
function find({ client, path, key }: Target, query: string, options: Options): Promise<Schemas["Message"][]> {
  const { peer: peer_id, session: session_id, limit } = options;
  const body = { query, limit, mode: options.words ? ("words" as const) : undefined, filters: { peer_id, session_id } };
  if (peer_id && !key.session) {
    return client.post(`${W}/peers/{peer_id}/search`, { params: { path: { ...path, peer_id } }, body });
  }
  if (session_id) {
    return client.post(`${W}/sessions/{session_id}/search`, { params: { path: { ...path, session_id } }, body });
  }
  return client.post(`${W}/search`, { params: { path }, body });
}
