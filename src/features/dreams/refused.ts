import { isRefusal, ModelError } from "../../models/model.js";
import type { Asker, Mask } from "../model-calls/ask.js";
import type { CurrentConclusion } from "./current.js";
import { fillSheet, type Sheet } from "./sheet.js";
import type { Material, Step } from "./step.js";

/** Bounds what a provider that refuses everything can cost. */
const MAX_REFUSED = 20;

interface Search extends Pick<Material, "pair" | "dream"> {
  /** The conclusions of a refused call that have not been cleared yet. */
  suspects: CurrentConclusion[];
  room: number;
  mask: Mask;
  send: (sheet: Sheet) => Promise<unknown>;
}

/** Sends half of the suspects by themselves. The dream goes on without a conclusion that is refused alone. */
export async function narrowDown({ deriver }: Asker, search: Search): Promise<Step> {
  const { pair, dream, suspects, room, mask, send } = search;
  const sheet = await fillSheet([], suspects.slice(0, Math.ceil(suspects.length / 2)), room, mask);
  const goOnWith = (left: CurrentConclusion[]): Step => ({
    proposals: [],
    reviewed: [],
    rest: { ...dream, suspects: left.map(({ id }) => id) },
  });
  try {
    await send(sheet);
  } catch (error) {
    const { refused = [] } = dream;
    if (!isRefusal(error) || refused.length >= MAX_REFUSED) throw error;
    const [lone, second] = sheet.shown;
    if (!lone || second) return goOnWith(sheet.shown);
    deriver.log.warn({ ...pair, conclusionId: lone.id, reason: error.message }, "left a conclusion out of a dream");
    return { proposals: [], reviewed: [lone], rest: { ...dream, suspects: [], refused: [...refused, lone.id] } };
  }
  const left = suspects.filter((conclusion) => !sheet.shown.includes(conclusion));
  if (left.length > 0) return goOnWith(left);
  throw new ModelError("rejected", "The model provider refuses this dream, but none of its conclusions alone");
}
