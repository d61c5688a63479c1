import type { Sql } from "../../db/database.js";
import type { Vector } from "../../models/embedding/embedder.js";
import type { Texts } from "./corpus.js";

export interface Sought {
  model: string;
  vector: Vector;
}

/** A vector is stored twice: as bits, to find the nearest quickly, and as bytes, to measure those closely. */

export function bitsOf(vector: Vector): string {
  return Array.from(vector, (value) => (value > 0 ? "1" : "0")).join("");
}

export function bytesOf(vector: Vector): Buffer {
  const largest = vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  return Buffer.from(Int8Array.from(vector, (value) => Math.round((value / largest) * 127)).buffer);
}

export function cosine(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let [product, squaresOfA, squaresOfB] = [0, 0, 0];
  for (let at = 0; at < a.length; at++) {
    const x = a[at] ?? 0;
    const y = b[at] ?? 0;
    product += x * y;
    squaresOfA += x * x;
    squaresOfB += y * y;
  }
  return product / (Math.sqrt(squaresOfA * squaresOfB) || 1);
}

/** The vectors of each text's pieces under the model. A text that has none is left out. */
export async function readVectors(
  sql: Sql,
  { corpus, workspaceId, ids }: Texts,
  model: string,
): Promise<Map<string, Int8Array[]>> {
  const rows = await sql.query<{ text_id: string; bytes: Buffer }>(
    `select text_id, bytes from ${corpus.vectors} where workspace_id = $1 and text_id = any($2) and model = $3 order by piece`,
    [workspaceId, ids, model],
  );
  const vectors = new Map<string, Int8Array[]>();
  for (const { text_id, bytes } of rows) {
    const pieces = vectors.get(text_id) ?? [];
    pieces.push(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length));
    vectors.set(text_id, pieces);
  }
  return vectors;
}
