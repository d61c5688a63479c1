import { isRefusal, isTooMuch, type Answer } from "../../models/model.js";
import { ask, maskFor, roomBeside, type Asker, type Mask } from "../model-calls/ask.js";
import { linesOf } from "./card.js";
import { readCompany } from "./company.js";
import { readCurrentOf } from "./current.js";
import { readDue } from "./due.js";
import type { Link } from "./links.js";
import { readPermissions } from "./permission.js";
import { boundedDream, dreamInstructions, dreamReply, type Custom, type DreamReply } from "./prompt.js";
import { narrowDown } from "./refused.js";
import { fillSheet, type Sheet } from "./sheet.js";
import type { Material, Step } from "./step.js";
import { toCard } from "./written-card.js";

/** Below this, a call holds too little to compare. */
export const MIN_ROOM = 100;

/** At most one call, so that everything paid for is committed before the next one can fail. */
export async function stepByModel(asker: Asker, material: Material): Promise<Step> {
  const { pair, dream, card } = material;
  const { db } = asker.deriver;
  const review = dream.type === "omni";
  const rereadAfter = card && dream.rereadAfter;
  const { due, others } = await readDue(db, material);
  if (due.length === 0) return { proposals: [], reviewed: [], card: card && { ...card, from: [] } };

  const mask = await maskFor(asker);
  const jobs = { review, card: card !== undefined };
  const asked = await readCustom(asker, dream, mask);
  const custom = { review: jobs.review ? asked.review : undefined, card: jobs.card ? asked.card : undefined };
  const system = dreamInstructions(pair.observedId, jobs, custom);
  const { size } = asker.model;
  const room = Math.min(await roomBeside(asker.deriver, system), dream.room ?? Infinity, size.room);
  const send = ({ text, shown, cardLines }: Sheet): Promise<Answer<DreamReply>> => {
    const shape = { schema: citing(shown.length), bounded: boundedDream(shown.length, cardLines.length) };
    return ask(asker, { name: "dream", system, user: text, ...shape });
  };
  const suspects = dream.suspects?.length ? await readCurrentOf(db, pair, dream.suspects) : [];
  if (suspects.length > 0) return narrowDown(asker, { pair, dream, suspects, room, mask, send });

  const company = review ? await readCompany(asker.deriver, material, due, others) : undefined;
  const sheet = await fillSheet(card ? linesOf(card) : [], due, room, mask, company);
  size.taken(sheet.tokens);
  let answer: Answer<DreamReply>;
  try {
    answer = await send(sheet);
  } catch (error) {
    const half = Math.min(sheet.tokens, room) >> 1;
    if (isTooMuch(error) && half >= MIN_ROOM) {
      size.tooMuch(sheet.tokens);
      return { proposals: [], reviewed: [], rest: { ...dream, room: half } };
    }
    if (!isRefusal(error)) throw error;
    return { proposals: [], reviewed: [], rest: { ...dream, suspects: sheet.shown.map(({ id }) => id) } };
  }
  size.answered(sheet.tokens);

  const { reply, model } = answer;
  const setting = {
    subjects: [pair.observedId],
    prompt: dreamInstructions(pair.observedId, jobs),
    instructions: [...new Set([custom.review, custom.card])].join("\n").trim(),
  };
  const reached = sheet.taken.at(-1)?.seq ?? 0;
  const rest = {
    ...dream,
    rebuild: false,
    reached,
    rereadAfter: rereadAfter === undefined ? undefined : Math.max(rereadAfter, reached),
  };
  return {
    proposals: review ? toLinks(reply, sheet) : [],
    reviewed: review ? sheet.taken : [],
    card: card && { ...(await toCard({ ...asker, model }, reply.card, sheet, card, setting)), from: sheet.shown },
    model,
    rest: due.length > sheet.taken.length ? rest : undefined,
  };
}

/** Where requests from several sessions were joined, the instructions are those of the last. */
export async function readCustom({ deriver, batch }: Asker, { asks }: Material["dream"], mask: Mask): Promise<Custom> {
  const sessionIds = asks.map(({ sessionId }) => sessionId);
  const permissions = await readPermissions(deriver.db, deriver.settings, batch.unit.workspaceId, sessionIds);
  const { dream, peer_card } = permissions.findLast((permission) => permission.dream)?.instructionsFor ?? {};
  return { review: dream && mask(dream), card: peer_card && mask(peer_card) };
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
