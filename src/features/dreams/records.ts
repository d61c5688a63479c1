import { z } from "zod";
import { stringifyJson } from "../../core/json.js";
import { givenTime, id, optional, text } from "../../http/schemas/fields.js";
import { exportedPeer } from "../chat/records.js";
import { exportedConclusion } from "../conclusions/exported.js";
import { lockPairsOf } from "../conclusions/pair.js";
import { PAIR_COLUMNS, SAME_PAIR } from "../conclusions/records.js";
import { BUILTIN } from "../model-calls/ask.js";
import { givenRows, pairFields, record, restoreBy, type Restoring } from "../records.js";
import { IN_WORKSPACE, querySection } from "../sections.js";

const RESTORE_CARDS = `
  insert into weir.peer_cards (workspace_id, observer_id, observed_id, lines, derived_by, given_lines, updated_at)
  select $1, observer_id, observed_id, lines, derived_by, given_lines, updated_at
  from ${givenRows(`${PAIR_COLUMNS}, lines text[], derived_by text, given_lines int, updated_at timestamptz`)}
  on conflict do nothing returning 1`;

const RESTORE_DREAMS = `
  insert into weir.dreams (workspace_id, observer_id, observed_id, through_seq, dreamt_at)
  select $1, observer_id, observed_id,
         coalesce((select seq from weir.conclusions c where ${SAME_PAIR} and c.id = g.through_id), 0), dreamt_at
  from ${givenRows(`${PAIR_COLUMNS}, through_id text, dreamt_at timestamptz`)}
  on conflict do nothing returning 1`;
/** Those from before something of their pair or their sessions was taken back, which they may still say. */
const OUTDATED_CARDS = `
  select ordinality as place from ${givenRows(`${PAIR_COLUMNS}, session_ids text[], updated_at timestamptz`)}
  where exists (select from weir.retractions c where ${SAME_PAIR} and retracted_at > g.updated_at)
     or exists (select from weir.deleted_messages where workspace_id = $1 and session_id = any(g.session_ids) and deleted_at > g.updated_at)`;

interface CardLine {
  lines: string[];
  derived_by?: string;
  given_lines: number;
}

/** The card without its derived lines, or nothing if a client set none. */
function givenPart<Card extends CardLine>(card: Card): Card | undefined {
  const lines = card.derived_by ? card.lines.slice(0, card.given_lines) : card.lines;
  return lines.length > 0 ? { ...card, lines, session_ids: [], derived_by: undefined, given_lines: 0 } : undefined;
}

/** The card without the derived lines that hold a secret, or nothing if it has no others. */
async function withoutSecrets<Card extends CardLine>(into: Restoring, card: Card): Promise<Card | undefined> {
  if (!card.derived_by) return card;
  const lines = card.lines.slice(0, card.given_lines);
  for (const line of card.lines.slice(card.given_lines)) if ((await into.mask(line)) === line) lines.push(line);
  return lines.length > 0 ? { ...card, lines } : undefined;
}

export const records = [
  record({
    kind: "card",
    schema: z.object({
      ...pairFields,
      /** Where its derived lines may come from. */
      session_ids: z.array(id),
      lines: z.array(text),
      derived_by: optional(text),
      given_lines: z.int32().min(0),
      updated_at: givenTime,
    }),
    async restore(tx, into, rows) {
      await lockPairsOf(tx, into.workspaceId, rows);
      const outdated = await tx.query<{ place: number }>(OUTDATED_CARDS, [into.workspaceId, stringifyJson(rows)]);
      const cards: CardLine[] = [];
      for (const [index, row] of rows.entries()) {
        const card = outdated.some(({ place }) => place === index + 1)
          ? givenPart(row)
          : await withoutSecrets(into, row);
        if (card) cards.push(card);
      }
      return restoreBy(tx, RESTORE_CARDS, into, cards);
    },
    withoutSession: givenPart,
    withoutTakenBack: (card, { peerId }) => (card.observed_id === peerId ? givenPart(card) : card),
  }),
  record({
    kind: "dream",
    schema: z.object({ ...pairFields, through_id: optional(id), dreamt_at: givenTime }),
    restore: (tx, into, rows) => restoreBy(tx, RESTORE_DREAMS, into, rows),
  }),
];

const ITS_PAIR = "c.workspace_id = w.workspace and c.observer_id = r.observer_id and c.observed_id = r.observed_id";
const BY_PAIR = {
  where: `${IN_WORKSPACE} and ${exportedPeer("r.observer_id")} and ${exportedPeer("r.observed_id")}`,
  key: ["r.observed_id", "r.observer_id"],
  start: ["", ""],
};

// A built-in card follows the conclusions, also those that the export leaves out, so its lines are checked against them.
const EXPORTED_LINES = `array(
  select line from unnest(r.lines) with ordinality as card(line, place)
  where place <= r.given_lines or r.derived_by is distinct from '${BUILTIN}'
     or exists (select from weir.conclusions c where ${ITS_PAIR} and strpos(c.content, line) > 0 and ${exportedConclusion("c")})
  order by place)`;

export const sections = [
  querySection({
    kind: "card",
    columns: `r.observer_id, r.observed_id, ${EXPORTED_LINES} as lines, r.derived_by, r.given_lines, r.updated_at,
      array(select session_id from weir.conclusions c where ${ITS_PAIR} and session_id is not null
            union select s.session_id from weir.conclusions c join weir.conclusion_sources s
                    on s.workspace_id = w.workspace and s.conclusion_id = c.id where ${ITS_PAIR}) as session_ids`,
    from: "weir.peer_cards r",
    ...BY_PAIR,
    where: `${BY_PAIR.where} and (r.derived_by is null or ${EXPORTED_LINES} <> '{}')`,
  }),
  querySection({
    kind: "dream",
    columns: `r.observer_id, r.observed_id, r.dreamt_at,
      (select id from weir.conclusions c where ${ITS_PAIR} and c.seq <= r.through_seq and c.level = 'explicit'
         and ${exportedConclusion("c")}
       order by c.seq desc limit 1) as through_id`,
    from: "weir.dreams r",
    ...BY_PAIR,
  }),
];
