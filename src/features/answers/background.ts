import type { Context } from "../../db/context.js";
import { Params } from "../../db/params.js";
import { resolveConfiguration, type Configuration } from "../chat/configuration.js";
import type { Pair } from "../conclusions/pair.js";
import type { Scope } from "../indexing/corpus.js";
import { draftsOf } from "../recall/drafts.js";
import { masked, maskedCard } from "../recall/masked.js";
import type { View } from "../recall/view.js";
import { notesOf, type Note } from "./notes.js";
import type { Question } from "./question.js";

const HISTORY_TOKENS = 4096;
const MAX_ROWS = 100;
/** A question to the workspace gets the cards of so many of the peers that its search found. */
const MAX_CARDS = 3;
const NEWEST_SESSIONS = 10;

/**
 * What an answer is given beside what a search finds: cards, the latest conclusions and the latest messages. A broad
 * question matches no text, and the latest messages may not have been derived from yet.
 */
export async function readBackground(context: Context, question: Question, found: Note[]): Promise<Note[]> {
  const { query, view, history, level } = question;
  const latest = async (of: View, scope: Scope, order: Order, tokens: number, lastRank: number): Promise<Note[]> => {
    const params = new Params();
    const { from, kind } = scope.corpus;
    const rows = await context.db.query<{ id: string }>(
      `select id from ${from} where ${scope.where(params)} ${order(params, of)} limit ${MAX_ROWS}`,
      params.values,
    );
    const hits = rows.map(({ id }, at) => ({ kind, id, score: MAX_ROWS - at }));
    const notes = await notesOf(await draftsOf(context.db, of, hits), query, tokens, lastRank);
    return notes.map((note) => ({ ...note, score: null }));
  };
  const share = level.tokens / 3;
  return [
    ...(await readCards(context, view, found)),
    ...(await latest(view, view.conclusions, latestConclusions, share, 3)),
    ...(history
      ? await latest(history, history.messages, () => "order by m.position desc", HISTORY_TOKENS, 3)
      : await latest(view, view.messages, latestMessages, share, 3)),
  ];
}

/** The end of a statement: further conditions, and an order that an index can give. */
type Order = (params: Params, view: View) => string;

const latestConclusions: Order = (_params, { pair }) => `order by ${pair ? "c.stated_at desc," : ""} c.seq desc`;

const latestMessages: Order = (params, { workspaceId, pair }) => {
  const newest = (): string =>
    `select id from weir.sessions where workspace_id = ${params.add(workspaceId)}
     order by created_at desc limit ${NEWEST_SESSIONS}`;
  const whose = pair ? `m.peer_id = ${params.add(pair.observedId)}` : `m.session_id in (${newest()})`;
  return `and ${whose} order by m.accepted_at desc, m.position desc`;
};

async function readCards({ db, settings }: Context, view: View, found: Note[]): Promise<Note[]> {
  // A card draws on every session, so it would tell what a limit to some of them is meant to keep out.
  if (view.sessions) return [];
  const { workspaceId } = view;
  const [workspace] = await db.query<{ configuration: Configuration }>(
    "select configuration from weir.workspaces where id = $1",
    [workspaceId],
  );
  if (!resolveConfiguration(settings, [workspace?.configuration]).useCard) return [];

  const peers = [...new Set(found.map(({ peer_id }) => peer_id))].slice(0, MAX_CARDS);
  const pairs = view.pair ? [view.pair] : peers.map((id): Pair => ({ workspaceId, observerId: id, observedId: id }));
  const cards: Note[] = [];
  for (const pair of pairs) {
    const content = (await maskedCard(db, pair))?.join("\n");
    const unplaced = {
      score: null,
      level: null,
      session_id: null,
      stated_at: null,
      outdated_by: null,
      inner: {},
      rank: 0.1,
    };
    if (content) cards.push({ kind: "card", id: pair.observedId, peer_id: pair.observedId, content, ...unplaced });
  }
  // The lines that a client set too, since these go to a provider.
  return masked(db, workspaceId, cards);
}
