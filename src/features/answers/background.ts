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
/** When room is short, background gives way so many times as fast as what was found. */
const LAST_RANK = 3;
/** A question to the workspace gets the cards of so many of the peers that it names, or that its search found. */
const MAX_CARDS = 3;
const NEWEST_SESSIONS = 10;

/**
 * What an answer is given beside what a search finds: cards, the latest conclusions and the latest messages. A broad
 * question matches no text, and the latest messages may not have been derived from yet.
 */
export async function readBackground(context: Context, question: Question, found: Note[]): Promise<Note[]> {
  const { query, view, history, level, named } = question;
  const latest = async (of: View, scope: Scope, order: Order, tokens: number): Promise<Note[]> => {
    const params = new Params();
    const { from, kind } = scope.corpus;
    const rows = await context.db.query<{ id: string }>(
      `select id from ${from} where ${scope.where(params)} ${order(params, of)} limit ${MAX_ROWS}`,
      params.values,
    );
    const hits = rows.map(({ id }, at) => ({ kind, id, score: MAX_ROWS - at }));
    const notes = await notesOf(await draftsOf(context.db, of, hits), query, tokens, LAST_RANK);
    return notes.map((note) => ({ ...note, score: null }));
  };
  const share = level.tokens / 3;
  const subjects = [...new Set([...(view.pair ? [view.pair.observedId] : []), ...named])];
  const observed = view.pair ? [view.pair.observedId] : named;
  const notes = await readCards(context, view, [...named, ...found.map(({ peer_id }) => peer_id)]);
  for (const peerId of observed.length > 0 ? observed : [undefined]) {
    notes.push(
      ...(await latest(view, view.conclusions, latestConclusions(peerId), share / Math.max(observed.length, 1))),
    );
  }
  if (history)
    return [...notes, ...(await latest(history, history.messages, () => "order by m.position desc", HISTORY_TOKENS))];
  for (const peerId of subjects.length > 0 ? subjects : [undefined]) {
    notes.push(...(await latest(view, view.messages, latestMessages(peerId), share / Math.max(subjects.length, 1))));
  }
  return notes;
}

/** The end of a statement: further conditions, and an order that an index can give. */
type Order = (params: Params, view: View) => string;

/** Of a peer, or else of anyone. */
function latestConclusions(peerId: string | undefined): Order {
  if (peerId === undefined) return () => "order by c.seq desc";
  return (params) => `and c.observed_id = ${params.add(peerId)} order by c.stated_at desc, c.seq desc`;
}

function latestMessages(peerId: string | undefined): Order {
  return (params, { workspaceId, sessions }) => {
    const newest = (): string =>
      `select id from weir.sessions where workspace_id = ${params.add(workspaceId)} order by seq desc limit ${NEWEST_SESSIONS}`;
    const whose =
      peerId !== undefined ? `m.peer_id = ${params.add(peerId)}` : sessions ? "true" : `m.session_id in (${newest()})`;
    return `and ${whose} order by m.accepted_at desc, m.position desc`;
  };
}

async function readCards({ db, settings }: Context, view: View, peerIds: string[]): Promise<Note[]> {
  // A card draws on every session, so it would tell what a limit to some of them is meant to keep out.
  if (view.sessions) return [];
  const { workspaceId } = view;
  const [workspace] = await db.query<{ configuration: Configuration }>(
    "select configuration from weir.workspaces where id = $1",
    [workspaceId],
  );
  if (!resolveConfiguration(settings, [workspace?.configuration]).useCard) return [];

  const peers = [...new Set(peerIds)].slice(0, MAX_CARDS);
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
