import { pace } from "../../core/pace.js";
import { byStatement, type Belief } from "./current.js";
import { pickLasting } from "./lasting.js";
import { allowedLinks, type Link } from "./links.js";
import type { Material, Step } from "./step.js";
import { stanceOf, wordingOf } from "./wording.js";

/** The built-in dream, in one step. Beliefs meet through keys, so none is compared with all the others. */
export async function stepByRules({ dream, beliefs, card }: Material): Promise<Step> {
  const found = await findLinks(beliefs);
  const proposals = dream.type === "omni" ? found.filter(({ old, by }) => old.inScope || by.inScope) : [];
  if (!card) return { proposals, reviewed: [] };

  const standing = new Map(beliefs.map((belief) => [belief.id, { ...belief }]));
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

async function findLinks(beliefs: Belief[]): Promise<Link[]> {
  const links: Link[] = [];
  const firsts = new Map<string, Belief>();
  const stances = new Map<string, { belief: Belief; holds: boolean }[]>();
  for (const belief of beliefs.toSorted(byStatement)) {
    await pace();
    const wording = wordingOf(belief.content);
    const key = `${belief.period ?? ""}\n${wording}`;
    const first = firsts.get(key);
    if (first) links.push({ old: belief, by: first, as: "duplicate" });
    else firsts.set(key, belief);

    const stance = belief.period === null ? stanceOf(wording) : undefined;
    if (!stance) continue;
    const taken = stances.get(stance.claim) ?? [];
    taken.push({ belief, holds: stance.holds });
    stances.set(stance.claim, taken);
  }
  for (const taken of stances.values()) {
    const latest = taken.at(-1);
    for (const { belief, holds } of taken) {
      if (latest && holds !== latest.holds) links.push({ old: belief, by: latest.belief, as: "outdated" });
    }
  }
  return links;
}
