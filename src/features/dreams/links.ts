import type { Supersession } from "../conclusions/supersede.js";
import { byStatement, type CurrentConclusion } from "./current.js";

export type Link = Supersession<CurrentConclusion>;

/**
 * The proposals that are allowed, in a form that can be stored: each duplicate points straight at the conclusion that is
 * kept, and each outdated conclusion at one stated later. So no cycle can form, whatever was proposed.
 */
export function allowedLinks(proposals: Link[]): Link[] {
  const keepers = new Map<CurrentConclusion, CurrentConclusion>();
  const keeperOf = (conclusion: CurrentConclusion): CurrentConclusion => {
    let keeper = conclusion;
    for (let next = keepers.get(keeper); next; next = keepers.get(keeper)) keeper = next;
    return keeper;
  };
  // A conclusion counts as stated when the last of its duplicates was.
  const lastStatements = new Map<CurrentConclusion, CurrentConclusion>();
  const last = (conclusion: CurrentConclusion): CurrentConclusion => lastStatements.get(conclusion) ?? conclusion;

  for (const proposal of proposals.filter(({ as }) => as === "duplicate")) {
    const [old, by] = [keeperOf(proposal.old), keeperOf(proposal.by)];
    // A correction must not vanish behind a wording like the one that it corrected.
    if (old === by || old.isCorrection || old.period !== by.period) continue;
    keepers.set(old, by);
    if (byStatement(last(old), last(by)) > 0) lastStatements.set(by, last(old));
  }
  const successors = new Map<CurrentConclusion, CurrentConclusion>();
  for (const proposal of proposals.filter(({ as }) => as === "outdated")) {
    const [old, by] = [keeperOf(proposal.old), keeperOf(proposal.by)];
    if (!successors.has(old) && byStatement(last(old), last(by)) < 0) successors.set(old, by);
  }
  return [
    ...[...keepers.keys()].map((old): Link => ({ old, by: keeperOf(old), as: "duplicate" })),
    ...[...successors].map(([old, by]): Link => ({ old, by, as: "outdated" })),
  ];
}
