import type { Sql } from "../db/database.js";
import { OF_PAIR, pairValues, type Pair } from "../features/conclusions/pair.js";

interface Card {
  lines: string[];
  /** Null for a card that a client set. */
  derivedBy: string | null;
}

export async function readCard(sql: Sql, pair: Pair): Promise<Card | undefined> {
  const [card] = await sql.query<Card>(
    `select lines, derived_by as "derivedBy" from weir.peer_cards where ${OF_PAIR}`,
    pairValues(pair),
  );
  return card;
}

export async function writeCard(sql: Sql, pair: Pair, card: Card): Promise<void> {
  await sql.query(
    `insert into weir.peer_cards (workspace_id, observer_id, observed_id, lines, derived_by) values ($1, $2, $3, $4, $5)
     on conflict (workspace_id, observed_id, observer_id) do update set lines = $4, derived_by = $5, updated_at = now()`,
    [...pairValues(pair), card.lines, card.derivedBy],
  );
}
