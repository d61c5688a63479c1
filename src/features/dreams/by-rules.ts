import { pace } from "../../core/pace.js";
import { byStatement, type CurrentConclusion } from "./current.js";
import { pickLasting } from "./lasting.js";
import type { Link } from "./links.js";
import { findChanges } from "./rules/changes.js";
import { readConclusion, type Statement } from "./rules/reading.js";
import type { Material, Step } from "./step.js";

/** The built-in dream, in one step. Conclusions meet through keys, so none is compared with all the others. */
export async function stepByRules(material: Material & { conclusions: CurrentConclusion[] }): Promise<Step> {
  const { pair, dream, conclusions, card } = material;
  const { statements, duplicates } = await readOnce(conclusions, pair.observedId);
  const { stale, links } = await findChanges(statements);
  const found = dream.type === "omni" ? [...duplicates, ...links] : [];
  const proposals = found.filter(({ old, by }) => old.inScope || by.inScope);
  if (!card) return { proposals, reviewed: [] };

  const lines = await pickLasting(statements, stale, card.given);
  const from = lines.map(({ conclusion }) => conclusion);
  return { proposals, reviewed: [], card: { given: card.given, derived: lines.map(({ text }) => text), from } };
}

/** Each thing said, in its first wording, in the order in which it was last said. */
async function readOnce(
  conclusions: CurrentConclusion[],
  peerId: string,
): Promise<{ statements: Statement[]; duplicates: Link[] }> {
  const duplicates: Link[] = [];
  const said = new Map<string, Statement>();
  for (const conclusion of conclusions.toSorted(byStatement)) {
    await pace();
    const statement = readConclusion(conclusion, peerId);
    const key = `${conclusion.period ?? ""}\n${statement.wording}`;
    const first = said.get(key);
    if (first) {
      duplicates.push({ old: conclusion, by: first.conclusion, as: "duplicate" });
      first.support += conclusion.support;
      said.delete(key);
    }
    said.set(key, first ?? statement);
  }
  return { statements: [...said.values()], duplicates };
}
