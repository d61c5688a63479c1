import { pace } from "../../../core/pace.js";
import type { Link } from "../links.js";
import type { Assertion, Value } from "./assertion.js";
import type { Statement } from "./reading.js";

/** A term that more statements hold tells no subject from another. */
const MAX_RARE_HOLDERS = 3;
/** A change this long before another statement is background to it, though it was told later. In microseconds. */
const LONG_AGO = 2 * 366 * 86_400e6;

export interface Changes {
  /** For each statement, those of its assertions that a newer one puts in doubt. */
  stale: Map<Statement, Set<Assertion>>;
  /** For a statement in doubt, the newer one that says otherwise, where there is one to name. */
  doubtedBy: Map<Statement, Statement>;
  /** The statements that are surely outdated as a whole. */
  links: Link[];
}

interface Holder {
  statement: Statement;
  assertion: Assertion;
  value: Value;
}

/** Goes through statements, given oldest first, from the newest back. */
export async function findChanges(statements: Statement[]): Promise<Changes> {
  const changes: Changes = { stale: new Map(), doubtedBy: new Map(), links: [] };
  const doubt = (statement: Statement, assertion: Assertion): void => {
    changes.stale.set(statement, (changes.stale.get(statement) ?? new Set<Assertion>()).add(assertion));
  };
  const ended = new Set<string>();
  const denied = new Map<string, Statement>();
  const newest = new Map<string, Holder>();
  const isEchoed = echoes(statements);

  for (const statement of statements.toReversed()) {
    await pace();
    const { assertions, conclusion } = statement;
    const successors: (Statement | undefined)[] = [];
    for (const assertion of assertions) {
      let successor = assertion.affirms.map((key) => denied.get(key)).find(Boolean);
      let stale = successor !== undefined || assertion.restsOn.some((key) => ended.has(key)) || isEchoed(assertion);
      for (const value of assertion.values) {
        const holder = newest.get(value.slot);
        if (!holder || agree(value, holder.value)) continue;
        if (
          beganAt(holder.statement) + LONG_AGO < Math.min(conclusion.statedAt, beganAt(statement)) &&
          value.force !== "implied"
        ) {
          doubt(holder.statement, holder.assertion);
          newest.delete(value.slot);
          continue;
        }
        stale = true;
        changes.doubtedBy.set(statement, holder.statement);
        if (isSure(value, holder.value) && assertion.values.length === 1) successor ??= holder.statement;
      }
      if (stale) doubt(statement, assertion);
      if (successor) changes.doubtedBy.set(statement, successor);
      successors.push(conclusion.period === null || assertion.changed ? successor : undefined);
    }
    const [by] = successors;
    if (by && statement.whole && successors.every(Boolean))
      changes.links.push({ old: conclusion, by: by.conclusion, as: "outdated" });

    for (const assertion of assertions.toReversed()) {
      for (const key of assertion.ends) ended.add(key);
      // A denial for one day leaves the habit as it was.
      const lasting = conclusion.period === null || assertion.changed || assertion.weight === undefined;
      for (const key of lasting ? assertion.denies : []) if (!denied.has(key)) denied.set(key, statement);
      for (const value of assertion.values) {
        if (value.force !== "implied" && !newest.has(value.slot))
          newest.set(value.slot, { statement, assertion, value });
      }
    }
  }
  return changes;
}

const agree = (a: Value, b: Value): boolean =>
  a.terms.every((term) => b.terms.includes(term)) || b.terms.every((term) => a.terms.includes(term));

const isSure = (old: Value, next: Value): boolean =>
  old.force === "sure" && next.force === "sure" && Boolean(old.broad) === Boolean(next.broad);

function beganAt({ conclusion: { period, statedAt } }: Statement): number {
  return period === null ? statedAt : Date.parse(period.slice(0, "YYYY-MM-DD".length)) * 1000;
}

/** Asked from the newest assertion back: whether newer ones in an unknown language share half of its words, all rare. */
function echoes(statements: Statement[]): (assertion: Assertion) => boolean {
  const holders = new Map<string, number>();
  for (const { assertions } of statements) {
    for (const term of assertions[0]?.opaque ? assertions[0].terms : [])
      holders.set(term, (holders.get(term) ?? 0) + 1);
  }
  const seen = new Set<string>();
  return ({ opaque, terms }) => {
    if (!opaque) return false;
    const shared = terms.filter((term) => seen.has(term) && (holders.get(term) ?? 0) <= MAX_RARE_HOLDERS).length;
    for (const term of terms) seen.add(term);
    return shared > 0 && shared >= terms.length / 3;
  };
}
