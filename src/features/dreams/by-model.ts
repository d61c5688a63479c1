import { abbreviate } from "../../core/text.js";
import { isRefusal, ModelError } from "../../models/model.js";
import { ask, roomBeside, type Asker } from "../model-calls/ask.js";
import type { CurrentConclusion } from "./current.js";
import { linesOf, type CardParts } from "./card.js";
import type { Link } from "./links.js";
import { dreamInstructions, dreamReply, MAX_CARD_LINES, type DreamReply } from "./prompt.js";
import { narrowDown } from "./refused.js";
import { fillSheet, type Sheet } from "./sheet.js";
import type { Material, Step } from "./step.js";

const MAX_CARD_LINE_LENGTH = 300;
/** Below this, a call holds too little to compare. */
const MIN_ROOM = 100;

/** At most one call, so that everything paid for is committed before the next one can fail. */
export async function stepByModel(asker: Asker, { pair, dream, conclusions: all, card }: Material): Promise<Step> {
  const conclusions = all.filter(({ id }) => !dream.refused?.includes(id));
  const review = dream.type === "omni";
  const rereadAfter = card && dream.rereadAfter;
  const isDue = ({ seq, inScope, reviewed }: CurrentConclusion): boolean =>
    inScope && seq <= dream.through && ((review && !reviewed) || seq > (rereadAfter ?? Infinity));
  const due = conclusions.filter(isDue);
  if (due.length === 0) return { proposals: [], reviewed: [], card: card && { ...card, from: [] } };

  const system = dreamInstructions(pair.observedId, { review, card: card !== undefined });
  const room = Math.min(await roomBeside(asker.deriver, system), dream.room ?? Infinity);
  const send = ({ text, shown }: Sheet): Promise<DreamReply> =>
    ask(asker, { name: "dream", system, user: text, schema: citing(shown.length) });
  const suspects = conclusions.filter(({ id }) => dream.suspects?.includes(id));
  if (suspects.length > 0) return narrowDown(asker, { pair, dream, suspects, room, send });

  const others = review ? conclusions.filter((conclusion) => !isDue(conclusion)) : [];
  const sheet = await fillSheet(card ? linesOf(card) : [], due, others, room);
  let reply: DreamReply;
  try {
    reply = await send(sheet);
  } catch (error) {
    if (isRefusal(error)) {
      return { proposals: [], reviewed: [], rest: { ...dream, suspects: sheet.shown.map(({ id }) => id) } };
    }
    const half = Math.min(sheet.tokens, room) >> 1;
    if (!(error instanceof ModelError && error.fault === "too_long") || half < MIN_ROOM) throw error;
    return { proposals: [], reviewed: [], rest: { ...dream, room: half } };
  }

  const reached = sheet.taken.at(-1)?.seq ?? 0;
  const rest = {
    ...dream,
    rebuild: false,
    rereadAfter: rereadAfter === undefined ? undefined : Math.max(rereadAfter, reached),
  };
  return {
    proposals: review ? toLinks(reply, sheet) : [],
    reviewed: review ? sheet.taken : [],
    card: card && { ...toCard(reply, sheet, card), from: sheet.shown },
    rest: due.length > sheet.taken.length ? rest : undefined,
  };
}

function proposalsIn({ duplicates, outdated }: DreamReply): { old: number; by: number; as: Link["as"] }[] {
  return [
    ...duplicates.map(({ note, same_as }) => ({ old: note, by: same_as, as: "duplicate" as const })),
    ...outdated.map(({ note, replaced_by }) => ({ old: note, by: replaced_by, as: "outdated" as const })),
  ];
}

/** A proposal about a conclusion that was not shown is dropped. A reply with only such proposals has missed the task. */
function citing(count: number): typeof dreamReply {
  return dreamReply.refine((reply) => {
    const proposals = proposalsIn(reply);
    return (
      proposals.length === 0 || proposals.some(({ old, by }) => Math.min(old, by) >= 1 && Math.max(old, by) <= count)
    );
  }, "names no note that was shown");
}

function toLinks(reply: DreamReply, { shown, cut }: Sheet): Link[] {
  return proposalsIn(reply).flatMap((proposal) => {
    const [old, by] = [shown[proposal.old - 1], shown[proposal.by - 1]];
    // The model has not seen all of a conclusion that was cut short.
    return old && by && !cut.has(old) ? { old, by, as: proposal.as } : [];
  });
}

/** Lines that did not fit the call are carried over, and an empty reply does not wipe the card. */
function toCard(reply: DreamReply, { cardLines }: Sheet, old: CardParts): CardParts {
  const written = reply.card
    .map((line) => abbreviate(line.replace(/\s+/g, " ").trim(), MAX_CARD_LINE_LENGTH))
    .filter(Boolean);
  if (written.length === 0) return old;
  const given = old.given.filter((line, at) => at >= cardLines || written.includes(line));
  const unseen = old.derived.slice(Math.max(cardLines - old.given.length, 0));
  const derived = [...new Set([...written, ...unseen])].filter((line) => !given.includes(line));
  return { given, derived: derived.slice(0, MAX_CARD_LINES) };
}
