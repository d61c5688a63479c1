import { pace } from "../../core/pace.js";
import { byStatement, type CurrentConclusion } from "./current.js";
import { pickLasting } from "./lasting.js";
import { allowedLinks, type Link } from "./links.js";
import type { Material, Step } from "./step.js";
import { stanceOf, wordingOf } from "./wording.js";

/** The built-in dream, in one step. Conclusions meet through keys, so none is compared with all the others. */
export async function stepByRules({ dream, conclusions, card }: Material): Promise<Step> {
  const found = await findLinks(conclusions);
  const proposals = dream.type === "omni" ? found.filter(({ old, by }) => old.inScope || by.inScope) : [];
  if (!card) return { proposals, reviewed: [] };

  const standing = new Map(conclusions.map((conclusion) => [conclusion.id, { ...conclusion }]));
  for (const { old, by, as } of allowedLinks(found)) {
    standing.delete(old.id);
    const kept = standing.get(by.id);
    if (!kept || as !== "duplicate") continue;
    kept.support += old.support;
    kept.statedAt = Math.max(kept.statedAt, old.statedAt);
  }
  const from = await pickLasting([...standing.values()], card.given);
  return { proposals, reviewed: [], card: { given: card.given, derived: from.map(({ content }) => content), from } };
}

async function findLinks(conclusions: CurrentConclusion[]): Promise<Link[]> {
  const links: Link[] = [];
  const firsts = new Map<string, CurrentConclusion>();
  const stances = new Map<string, { conclusion: CurrentConclusion; holds: boolean }[]>();
  for (const conclusion of conclusions.toSorted(byStatement)) {
    await pace();
    const wording = wordingOf(conclusion.content);
    const key = `${conclusion.period ?? ""}\n${wording}`;
    const first = firsts.get(key);
    if (first) links.push({ old: conclusion, by: first, as: "duplicate" });
    else firsts.set(key, conclusion);

    const stance = conclusion.period === null ? stanceOf(wording) : undefined;
    if (!stance) continue;
    const taken = stances.get(stance.topic) ?? [];
    taken.push({ conclusion, holds: stance.holds });
    stances.set(stance.topic, taken);
  }
  for (const taken of stances.values()) {
    const latest = taken.at(-1);
    for (const { conclusion, holds } of taken) {
      if (latest && holds !== latest.holds) links.push({ old: conclusion, by: latest.conclusion, as: "outdated" });
    }
  }
  return links;
}
