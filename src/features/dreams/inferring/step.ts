import { countTokens } from "../../../core/tokens.js";
import type { Sql } from "../../../db/database.js";
import type { Params } from "../../../db/params.js";
import { isTooMuch, ModelError, type Answer } from "../../../models/model.js";
import { readInferences, type Inference } from "../../conclusions/inferences/premises.js";
import { ask, maskFor, roomBeside, type Asker, type Mask } from "../../model-calls/ask.js";
import { jsonLine } from "../../model-calls/transcript.js";
import { MIN_ROOM, readCustom } from "../by-model.js";
import { readCompany } from "../company.js";
import { IN_SCOPE, readChosen, type CurrentConclusion } from "../current.js";
import { notRefused } from "../due.js";
import type { Dream } from "../request.js";
import { fillSheet, MAX_TAKEN } from "../sheet.js";
import type { Material, Step } from "../step.js";
import { toInferences } from "./check.js";
import { boundedInferences, inferenceInstructions, inferenceReply, type Proposal } from "./prompt.js";

/** Inferences have calls of their own at the end of a dream, so that they rest on tidied conclusions and spoil nothing. */

/** For each dream. What these do not reach is left to the next. */
const MAX_CALLS = 3;
const NOTHING: Step = { proposals: [], reviewed: [] };

/** The newest first. */
function readUnconsidered(
  sql: Sql,
  { pair, dream, sessionIds }: Material,
  limit: number,
): Promise<CurrentConclusion[]> {
  const where = (params: Params): string =>
    `not considered and seq <= ${params.add(dream.through)} and ${notRefused(params, dream)} and ${IN_SCOPE}`;
  return readChosen(sql, pair, { sessionIds, where, order: "seq desc", limit });
}

/** What is left of a dream whose other work is done. */
export async function thenInferring(sql: Sql, material: Material): Promise<Dream | undefined> {
  const { dream } = material;
  if (dream.type !== "omni" || dream.mendsOnly || (await readUnconsidered(sql, material, 1)).length === 0)
    return undefined;
  return { ...dream, rebuild: false, rereadAfter: undefined, reread: undefined, inferring: 0 };
}

export async function stepOfInferring(asker: Asker, material: Material): Promise<Step> {
  const { pair, dream } = material;
  const { deriver, model } = asker;
  const due = await readUnconsidered(deriver.db, material, MAX_TAKEN + 1);
  const calls = (dream.inferring ?? 0) + 1;
  if (due.length === 0 || calls > MAX_CALLS) return NOTHING;
  const again = calls < MAX_CALLS ? { ...dream, inferring: calls } : undefined;

  const mask = await maskFor(asker);
  const { review: custom } = await readCustom(asker, dream, mask);
  const system = inferenceInstructions(pair.observedId, custom);
  const room = Math.min(await roomBeside(deriver, system), dream.room ?? Infinity, model.size.room);
  const { known, lines, tokens } = await fitKnown(await readInferences(deriver.db, pair), room / 4, mask);
  const others = (params: Params): string => `considered and ${notRefused(params, dream)}`;
  const sheet = await fillSheet([], due, room - tokens, mask, await readCompany(deriver, material, due, others));
  const rest = due.length > sheet.taken.length ? again : undefined;
  const consideredIds = sheet.taken.map(({ id }) => id);

  let answer: Answer<{ inferences: Proposal[] }>;
  try {
    const shape = { schema: inferenceReply, bounded: boundedInferences(sheet.shown.length) };
    answer = await ask(asker, { name: "inferences", system, user: [...lines, sheet.text].join("\n"), ...shape });
  } catch (error) {
    if (!(error instanceof ModelError) || error.fault === "provider" || error.fault === "limited") throw error;
    const half = Math.min(sheet.tokens + tokens, room) >> 1;
    if (isTooMuch(error) && half >= MIN_ROOM && again) return { ...NOTHING, rest: { ...again, room: half } };
    deriver.log.warn({ ...pair, reason: error.message }, "a dream went without inferences");
    // They count as considered, or each later dream would pay for the same failure.
    return { ...NOTHING, drawn: { inferences: [], consideredIds, seen: [] }, rest };
  }

  const shown = { observedId: pair.observedId, sheet, known, system: inferenceInstructions(pair.observedId) };
  const inferences = await toInferences({ ...asker, model: answer.model }, answer.reply.inferences, shown);
  const seen = inferences.length > 0 ? [...sheet.shown, ...known] : [];
  return { ...NOTHING, drawn: { inferences, consideredIds, seen }, model: answer.model, rest };
}

/** The newest of the earlier inferences, as far as they fit. */
async function fitKnown(
  inferences: Inference[],
  room: number,
  mask: Mask,
): Promise<{ known: Inference[]; lines: string[]; tokens: number }> {
  const fitted = { known: [] as Inference[], lines: [] as string[], tokens: 0 };
  for (const inference of inferences.toReversed()) {
    const line = jsonLine({ known: mask(inference.content) });
    const tokens = fitted.tokens + (await countTokens(line, room)) + 1;
    if (tokens > room) break;
    fitted.known.push(inference);
    fitted.lines.push(line);
    fitted.tokens = tokens;
  }
  return fitted;
}
