import type { Database, Sql, Transaction } from "../../db/database.js";
import { ensurePeers, requirePeers } from "../chat/peers.js";
import { ensureWorkspace } from "../chat/workspace-row.js";
import { lockPair, OF_PAIR, pairValues, peerIdsOf, type Pair } from "../conclusions/pair.js";

/** A peer card in its two parts. */
export interface CardParts {
  /** Lines that a client set and no dream has rewritten. They stand first. */
  given: string[];
  derived: string[];
}

export interface StoredCard extends CardParts {
  /** Null if there is no card. */
  version: string | null;
  derivedBy: string | null;
}

export const linesOf = ({ given, derived }: CardParts): string[] => [...given, ...derived];

export async function readCardParts(sql: Sql, pair: Pair): Promise<StoredCard> {
  const [card] = await sql.query<{ lines: string[]; given: number; version: string; derivedBy: string | null }>(
    `select lines, case when derived_by is null then cardinality(lines) else given_lines end as given,
            updated_at as version, derived_by as "derivedBy"
     from weir.peer_cards where ${OF_PAIR}`,
    pairValues(pair),
  );
  if (!card) return { given: [], derived: [], version: null, derivedBy: null };
  return {
    given: card.lines.slice(0, card.given),
    derived: card.lines.slice(card.given),
    version: card.version,
    derivedBy: card.derivedBy,
  };
}

/** False, with nothing written, if the stored card is no longer the version that the dream read. */
export async function replaceCard(
  tx: Transaction,
  pair: Pair,
  version: string | null,
  card: CardParts & { derivedBy: string | null },
): Promise<boolean> {
  const lines = linesOf(card);
  const values = [...pairValues(pair), lines, card.given.length, card.derivedBy];
  let changed: unknown[];
  if (lines.length === 0) {
    changed = await tx.query(`delete from weir.peer_cards where ${OF_PAIR} and updated_at = $4 returning 1`, [
      ...pairValues(pair),
      version,
    ]);
  } else if (version === null) {
    changed = await tx.query(
      `insert into weir.peer_cards (workspace_id, observer_id, observed_id, lines, given_lines, derived_by)
       values ($1, $2, $3, $4, $5, $6) on conflict do nothing returning 1`,
      values,
    );
  } else {
    changed = await tx.query(
      `update weir.peer_cards set lines = $4, given_lines = $5, derived_by = $6, updated_at = now()
       where ${OF_PAIR} and updated_at = $7 returning 1`,
      [...values, version],
    );
  }
  return changed.length > 0;
}

export async function readCard(sql: Sql, pair: Pair): Promise<string[] | null> {
  const { version, ...parts } = await readCardParts(sql, pair);
  return version === null ? null : linesOf(parts);
}

/** Like `readCard`, but it refuses an observer who does not exist. */
export async function getCard(sql: Sql, pair: Pair): Promise<string[] | null> {
  await requirePeers(sql, pair.workspaceId, [pair.observerId]);
  return readCard(sql, pair);
}

/** Replaces the card with a client's. Creates the workspace and the peers if they are missing. */
export function setCard(db: Database, pair: Pair, lines: string[]): Promise<void> {
  return db.transaction(async (tx) => {
    await ensureWorkspace(tx, pair.workspaceId);
    await ensurePeers(tx, pair.workspaceId, peerIdsOf(pair));
    await lockPair(tx, pair);
    await tx.query(
      `insert into weir.peer_cards (workspace_id, observer_id, observed_id, lines) values ($1, $2, $3, $4)
       on conflict (workspace_id, observed_id, observer_id) do update set lines = $4, derived_by = null, updated_at = now()`,
      [...pairValues(pair), lines],
    );
  });
}
