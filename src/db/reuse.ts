import type { Sql } from "./database.js";
import { prepared, type Prepared } from "./session.js";

/** Statements that are put together from values could otherwise fill every connection with plans. */
const MAX_TEXTS = 300;

const known = new Map<string, Prepared>();

function reusable(statement: string | Prepared): string | Prepared {
  if (typeof statement !== "string") return statement;
  if (!known.has(statement) && known.size < MAX_TEXTS) known.set(statement, { ...prepared(statement), expires: true });
  return known.get(statement) ?? statement;
}

/**
 * The same pool or transaction, for a path that runs with every batch: its statements are prepared, and their plans
 * are kept for a few seconds. None of them may return `*`, which a migration would change under it.
 */
export function reusingPlans<S extends Sql>(sql: S): Pick<S, keyof Sql | ("inTransaction" & keyof S)>;
export function reusingPlans(sql: Sql): Sql {
  return {
    ...("inTransaction" in sql && { inTransaction: true }),
    query: (statement, values) => sql.query(reusable(statement), values),
    hint: (channel) => {
      sql.hint(channel);
    },
  };
}
