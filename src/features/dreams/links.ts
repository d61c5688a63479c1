import { byStatement, type Belief } from "./current.js";

/** One belief gives way to another. */
export interface Link {
  old: Belief;
  by: Belief;
  as: "duplicate" | "outdated";
}

/**
 * The proposals that are allowed, in a form that can be stored: each duplicate points straight at the belief that is
 * kept, and each outdated belief at one stated later. So no cycle can form, whatever was proposed.
 */
export function allowedLinks(proposals: Link[]): Link[] {
  const keepers = new Map<Belief, Belief>();
  const keeperOf = (belief: Belief): Belief => {
    let keeper = belief;
    for (let next = keepers.get(keeper); next; next = keepers.get(keeper)) keeper = next;
    return keeper;
  };
  // A belief counts as stated when the last of its duplicates was.
  const lastStatements = new Map<Belief, Belief>();
  const last = (belief: Belief): Belief => lastStatements.get(belief) ?? belief;

  for (const proposal of proposals.filter(({ as }) => as === "duplicate")) {
    const [old, by] = [keeperOf(proposal.old), keeperOf(proposal.by)];
    if (old === by || old.period !== by.period) continue;
    keepers.set(old, by);
    if (byStatement(last(old), last(by)) > 0) lastStatements.set(by, last(old));
  }
  const successors = new Map<Belief, Belief>();
  for (const proposal of proposals.filter(({ as }) => as === "outdated")) {
    const [old, by] = [keeperOf(proposal.old), keeperOf(proposal.by)];
    if (!successors.has(old) && byStatement(last(old), last(by)) < 0) successors.set(old, by);
  }
  return [
    ...[...keepers.keys()].map((old): Link => ({ old, by: keeperOf(old), as: "duplicate" })),
    ...[...successors].map(([old, by]): Link => ({ old, by, as: "outdated" })),
  ];
}
