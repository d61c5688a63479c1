import { only, type Database } from "../../db/database.js";
import { Params } from "../../db/params.js";

import type { Scope } from "./corpus.js";
import { nearestByGraph } from "./hnsw.js";
import { bitsOf, type Sought } from "./vectors.js";

/** Measuring this many closely finds about 98% of the true nearest ten. */
const PIECES = 200;
/** Of a whole workspace's nearest, this many are looked at, and this many must be in the scope. */
const WIDE = { pieces: 800, enough: 100 };
/** Up to this many rows, looking up each one's vectors is quicker than a scan. */
const LOOKUP_ROWS = 10_000;

/**
 * The ids of the texts in the scope whose bits are nearest. A large scope is served from the workspace's nearest, if
 * it has enough of them, so a filter never leaves the result short.
 */
export async function nearest(db: Database, scope: Scope, sought: Sought, mayBeLarge: boolean): Promise<string[]> {
  if (mayBeLarge && (await isLarge(db, scope))) {
    for (const search of [nearestByGraph, nearestByScan]) {
      const ids = await within(db, scope, await search(db, scope, sought, WIDE.pieces));
      if (ids.length >= WIDE.enough) return ids;
    }
  }
  const params = new Params();
  const rows = await db.query<{ text_id: string }>(
    `select v.text_id from (select id from ${scope.corpus.from} where ${scope.where(params)} offset 0) s
     cross join lateral (select text_id, bits from ${vectorsOf(scope, sought, params)} and text_id = s.id offset 0) v
     order by ${distanceTo(sought, params)} limit ${PIECES}`,
    params.values,
  );
  return [...new Set(rows.map(({ text_id }) => text_id))];
}

function vectorsOf({ corpus, workspaceId }: Scope, { model, vector }: Sought, params: Params): string {
  return `${corpus.vectors}
    where workspace_id = ${params.add(workspaceId)} and model = ${params.add(model)} and length(bits) = ${vector.length}`;
}

function distanceTo({ vector }: Sought, params: Params): string {
  return `bit_count(bits # ${params.add(bitsOf(vector))}::bit varying)`;
}

async function isLarge(db: Database, scope: Scope): Promise<boolean> {
  const params = new Params();
  const beyond = `select from ${scope.corpus.from} where ${scope.where(params)} offset ${LOOKUP_ROWS}`;
  return only(await db.query<{ large: boolean }>(`select exists (${beyond}) as large`, params.values)).large;
}

async function nearestByScan(db: Database, scope: Scope, sought: Sought, limit: number): Promise<string[]> {
  const params = new Params();
  const rows = await db.query<{ text_id: string }>(
    `select text_id from ${vectorsOf(scope, sought, params)} order by ${distanceTo(sought, params)} limit ${limit}`,
    params.values,
  );
  return rows.map(({ text_id }) => text_id);
}

/** In the order given. */
async function within(db: Database, scope: Scope, ids: string[]): Promise<string[]> {
  if (ids.length === 0) return [];
  const params = new Params();
  const rows = await db.query<{ id: string }>(
    `select id from ${scope.corpus.from} where id = any(${params.add(ids)}) and ${scope.where(params)}`,
    params.values,
  );
  const found = new Set(rows.map(({ id }) => id));
  return ids.filter((id) => found.delete(id));
}
