import { pace } from "../../core/pace.js";
import type { Sql } from "../../db/database.js";
import { Params } from "../../db/params.js";
import { messagesWithIds } from "../chat/messages.js";
import { PREVIOUS_CONTENT, withSpansMasked, type WithSpans } from "../chat/secret-spans.js";
import { masksSecrets } from "../chat/workspace-row.js";
import { pairIn, type Pair } from "../conclusions/pair.js";
import { conclusionsWithIds, conclusionWithId, readConclusions, type Conclusion } from "../conclusions/read.js";
import { withoutRetractedSentences } from "../conclusions/retractions/apply.js";
import { readDoubts } from "../dreams/doubts.js";
import type { Kind } from "../indexing/corpus.js";
import { SAID_COLUMNS, type Said } from "../model-calls/transcript.js";
import { maskSecrets } from "../speech/secrets.js";
import type { Draft } from "./draft.js";
import { masked } from "./masked.js";
import { draftPages, readPages } from "./pages.js";
import { newerFirst } from "./search/conclusions.js";
import type { Hit } from "./search/search.js";
import type { View } from "./view.js";

/** What was found is compared with so many of the pair's latest conclusions. */
const LATEST = 200;

/** In a view of a whole workspace, that is done for the pairs of the best hits. */
const MAX_PAIRS = 8;

/** The hits, and the conclusions of the view that outdate them, best first. */
export async function draftsOf(sql: Sql, view: View, hits: (Omit<Hit, "distance"> & Partial<Hit>)[]): Promise<Draft[]> {
  if (hits.length === 0) return [];
  const { workspaceId } = view;
  const scoresOf = (wanted: Kind): Map<string, number> =>
    new Map(hits.flatMap(({ kind, id, score }) => (kind === wanted ? [[id, score]] : [])));
  const scores = scoresOf("conclusion");
  const messages = await readMessages(sql, view, scoresOf("message"));
  const pages = await readPages(sql, workspaceId, scoresOf("wiki"));
  const compared = [...scores.keys(), ...pages.flatMap(({ cites }) => cites.flat())];
  const doubts = new Map<string, string>();
  for (const pair of view.pair ? [view.pair] : await pairsOf(sql, workspaceId, compared)) {
    for (const [old, newer] of await readDoubts(sql, pair, compared, LATEST)) doubts.set(old, newer);
  }
  const named = [
    ...scores.keys(),
    ...doubts.keys(),
    ...doubts.values(),
    ...messages.flatMap(({ outdated_by }) => outdated_by ?? []),
  ];

  const params = new Params();
  const shown = await sql.query<{ id: string }>(
    `select id from weir.conclusions c where id = any(${params.add(named)}) and ${view.conclusions.where(params)}`,
    params.values,
  );
  const rows = await readConclusions(
    sql,
    workspaceId,
    shown.map(({ id }) => id),
  );
  const ifShown = (id: string | null | undefined): string | null => rows.find((row) => row.id === id)?.id ?? null;
  for (const message of messages) {
    const doubted = rows.find(({ id, message_ids }) => doubts.has(id) && message_ids.includes(message.id));
    const newer = message.outdated_by ?? doubted?.id ?? "";
    message.outdated_by = ifShown(doubts.get(newer) ?? message.outdated_by);
  }
  // An inference is in doubt with its premise.
  for (const { id, level, source_ids } of rows) {
    const [overtaking] = level === "explicit" ? [] : (source_ids ?? []).flatMap((premise) => doubts.get(premise) ?? []);
    if (overtaking !== undefined) doubts.set(id, overtaking);
  }
  const newer = new Set([
    ...messages.map(({ outdated_by }) => outdated_by),
    ...[...scores.keys()].map((id) => doubts.get(id)),
  ]);
  const wanted = rows.filter(({ id }) => scores.has(id) || newer.has(id));
  const conclusions = (await masked(sql, workspaceId, wanted)).map((row): Draft => {
    const { id, content, observed_id: peer_id, session_id, stated_at, level, message_ids } = row;
    const about = { peer_id, session_id, stated_at, level, message_ids, outdated_by: ifShown(doubts.get(id)) };
    return {
      kind: "conclusion",
      id,
      content,
      score: scores.get(id) ?? 0,
      ...about,
      inner: { conclusion: wanted.find((stored) => stored.id === id) },
    };
  });
  const drafts = [...withoutRepeats(conclusions, messages), ...(await draftPages(sql, workspaceId, pages, doubts))];
  for (const { id, inner } of drafts) {
    const { piece, distance } = hits.find((hit) => hit.id === id) ?? {};
    Object.assign(inner, { piece, distance });
  }
  return newerFirst(drafts, ({ outdated_by }) => outdated_by);
}

async function pairsOf(sql: Sql, workspaceId: string, ids: string[]): Promise<Pair[]> {
  const rows = await sql.query<Pick<Conclusion, "observer_id" | "observed_id">>(
    `select observer_id, observed_id from ${conclusionsWithIds("$2")} c
     group by 1, 2 order by min(array_position($2, id)) limit ${MAX_PAIRS}`,
    [workspaceId, ids],
  );
  return rows.map((row) => pairIn(workspaceId, row));
}

/** A conclusion takes the place of a source that it repeats word for word, and the better of their scores. */
function withoutRepeats(conclusions: Draft[], messages: Draft[]): Draft[] {
  const others = messages.filter(({ id, content, score }) => {
    const same = conclusions.find((each) => each.message_ids.includes(id) && each.content === content.trim());
    if (same) same.score = Math.max(same.score, score);
    return !same;
  });
  return [...conclusions, ...others];
}

/** The current conclusion at the end of the chain from one that the message `m` gave and that has been outdated. */
const SUCCESSOR = `(
  with recursive chain as (
    select c.id, c.superseded_by, c.superseded_as, false as outdated from weir.conclusion_sources s
    join lateral ${conclusionWithId("s.conclusion_id")} c on c.observer_id = coalesce($3, m.peer_id)
    where s.workspace_id = $1 and s.session_id = m.session_id and s.message_id = m.id
    union
    select c.id, c.superseded_by, c.superseded_as, chain.outdated or chain.superseded_as = 'outdated'
    from chain cross join lateral ${conclusionWithId("chain.superseded_by")} c)
  select min(id) from chain where outdated and superseded_by is null)`;

/** Masked, and without the sentences that a client has taken back. */
async function readMessages(sql: Sql, { workspaceId, pair }: View, scores: Map<string, number>): Promise<Draft[]> {
  type Row = Omit<Said, "text"> & WithSpans & Pick<Draft, "stated_at" | "outdated_by">;
  const rows = await sql.query<Row & { session_id: string; previous: string | null }>(
    `select ${SAID_COLUMNS}, session_id, content, secret_spans, created_at as stated_at,
            ${PREVIOUS_CONTENT} as previous, ${SUCCESSOR} as outdated_by
     from ${messagesWithIds("$2")} m`,
    [workspaceId, [...scores.keys()], pair?.observerId],
  );
  const masking = await masksSecrets(sql, workspaceId);
  const hasRetractions =
    (await sql.query("select from weir.retractions where workspace_id = $1 limit 1", [workspaceId])).length > 0;
  const drafts: Draft[] = [];
  for (const sessionId of new Set(rows.map(({ session_id }) => session_id))) {
    const own = rows.filter(({ session_id }) => session_id === sessionId);
    let said: Said[] = [];
    for (const row of own) {
      await pace();
      said.push({ ...row, text: masking ? maskSecrets(withSpansMasked(row), row.previous ?? "") : row.content });
    }
    if (hasRetractions) said = await withoutRetractedSentences(sql, { workspaceId, sessionId }, said);
    for (const [at, { id, speaker: peer_id, stated_at, outdated_by, time, position }] of own.entries()) {
      const about = {
        peer_id,
        session_id: sessionId,
        stated_at,
        level: null,
        message_ids: [],
        outdated_by,
        inner: { localTime: time, position },
      };
      drafts.push({ kind: "message", id, content: said[at]?.text ?? "", score: scores.get(id) ?? 0, ...about });
    }
  }
  return drafts;
}
