import type { Sql } from "../../db/database.js";
import { MESSAGE_COLUMNS, type Message } from "../chat/messages.js";
import type { SessionRef } from "../chat/resource.js";
import type { StoredSummary } from "../summaries/store.js";
import { BREAKS, keepEnd, type Fitted } from "./budget.js";

/** Empty messages cost no tokens, so the budget alone would not end the walk. */
const MAX_MESSAGES = 10_000;

/** Walks back from the newest message, which it always takes, and stops at the first that does not fit. */
export function newestMessages(sql: Sql, ref: SessionRef, budget: number): Promise<Message[]> {
  return sql.query(
    `with recursive walk(position, spent, count) as (
       select last_position + 1, 0, 0 from weir.sessions where workspace_id = $1 and id = $2 and is_active
       union all
       select m.position, spent + m.token_count, count + 1
       from walk, lateral (select position, token_count from weir.messages
                           where workspace_id = $1 and session_id = $2 and position < walk.position
                           order by position desc limit 1) m
       where count = 0 or (spent + m.token_count <= $3 and count < ${MAX_MESSAGES})
     )
     select ${MESSAGE_COLUMNS} from weir.messages m
     where workspace_id = $1 and session_id = $2 and position >= (select min(position) from walk) order by position`,
    [ref.workspaceId, ref.sessionId, budget],
  );
}

/** The newest whole messages that fit, or else the end of the last one. */
export async function fitMessages(messages: Message[], room: number): Promise<Fitted<Message[]>> {
  const last = messages.at(-1);
  if (!last || room <= 0) return { kept: [], tokens: 0, cut: last !== undefined };
  if (last.token_count > room) {
    const words = await keepEnd(last.content, BREAKS.word, room);
    // Some scripts have no spaces.
    const { kept, tokens } = words.tokens > room / 2 ? words : await keepEnd(last.content, BREAKS.character, room);
    return { kept: [{ ...last, content: kept, token_count: tokens }], tokens, cut: true };
  }
  let [count, tokens] = [0, 0];
  for (const { token_count } of messages.toReversed()) {
    if (tokens + token_count > room) break;
    tokens += token_count;
    count++;
  }
  return { kept: messages.slice(-count), tokens, cut: false };
}

/** The largest summary that fits, or else the end of the one that reaches furthest. */
export async function fitSummary<S extends StoredSummary>(all: S[], room: number): Promise<Fitted<S | undefined>> {
  const summaries = all
    .filter(({ token_count }) => token_count > 0)
    .sort((a, b) => b.token_count - a.token_count || b.position - a.position || b.kind.localeCompare(a.kind));
  const whole = summaries.find(({ token_count }) => token_count <= room);
  const newest = summaries.toSorted((a, b) => a.position - b.position).at(-1);
  if (whole || !newest) return { kept: whole, tokens: whole?.token_count ?? 0, cut: false };

  // A line is the better cut, since it may start with its speaker's name.
  let end = await keepEnd(newest.content, BREAKS.line, room);
  if (end.tokens <= room / 2) end = await keepEnd(newest.content, BREAKS.sentence, room);
  for (const breaks of [BREAKS.word, BREAKS.character]) {
    if (end.kept === "") end = await keepEnd(newest.content, breaks, room, "…");
  }
  return { ...end, kept: end.kept === "" ? undefined : { ...newest, content: end.kept, token_count: end.tokens } };
}
