import type { Sql } from "../../../db/database.js";
import { OF_PAIR, pairValues, type Pair } from "../pair.js";
import { hashedTerms } from "../retractions/terms.js";
import { readInferences, readRoots, type Inference } from "./premises.js";
import { tellingTerms } from "./terms.js";

/** A model words the same inference anew each time, so a repeat is known by its premises as well as by its words. */

type Drawn = Omit<Inference, "id">;

/** Those that repeat neither an inference of the pair, nor each other, nor what a client has taken back. */
export async function onlyFresh<D extends Drawn>(sql: Sql, pair: Pair, drawn: D[]): Promise<D[]> {
  if (drawn.length === 0) return [];
  const termsOf = ({ content }: Drawn): string[] => tellingTerms(content, pair.observedId);
  const held = await readInferences(sql, pair);
  const dismissals = await sql.query<{ terms: string[]; roots: string[] }>(
    `select terms, roots from weir.dismissals where ${OF_PAIR}`,
    pairValues(pair),
  );
  const premiseIds = drawn.flatMap((each) => each.premiseIds);
  const premises = await readRoots(sql, pair.workspaceId, premiseIds);

  const wordings = [...held.map(termsOf), ...dismissals.map(({ terms }) => terms)];
  const fresh: D[] = [];
  for (const inference of drawn) {
    const terms = termsOf(inference);
    const cited = premises.filter(({ id }) => inference.premiseIds.includes(id));
    const isDismissed = dismissals.some((dismissal) => {
      const shared = cited.filter(({ roots }) => roots.some((root) => dismissal.roots.includes(root)));
      return shared.length >= Math.min(2, cited.length / 2);
    });
    const isRepeat = wordings.some((other) => isAlike(terms, other)) || held.some((old) => restsAlike(inference, old));
    if (isDismissed || isRepeat || (await saysRetracted(sql, pair, inference))) continue;
    fresh.push(inference);
    wordings.push(terms);
  }
  return fresh;
}

function isAlike(a: string[], b: string[]): boolean {
  const shared = a.filter((term) => b.includes(term)).length;
  return shared > 0 && shared * 3 >= Math.min(a.length, b.length) * 2;
}

function restsAlike(inference: Drawn, old: Drawn): boolean {
  const shared = inference.premiseIds.filter((id) => old.premiseIds.includes(id)).length;
  const addsNone = shared === inference.premiseIds.length;
  return inference.level === old.level ? addsNone || shared >= 2 : addsNone && shared === old.premiseIds.length;
}

/** Whether it would bring back a conclusion that a client deleted or corrected. */
async function saysRetracted(sql: Sql, pair: Pair, { content }: Drawn): Promise<boolean> {
  const found = await sql.query(
    `select from weir.retractions where ${OF_PAIR} and terms <> '{}' and terms <@ $4 limit 1`,
    [...pairValues(pair), [...hashedTerms(content, pair.observedId)]],
  );
  return found.length > 0;
}
