import type { Context } from "../../../db/context.js";
import type { Embedder, Vector } from "../../../models/embedding/embedder.js";
import { masksSecrets } from "../../chat/workspace-row.js";
import { conclusionsWithIds } from "../../conclusions/read.js";
import { noteGap } from "../../indexing/gaps.js";
import { piecesOf } from "../../indexing/pieces.js";
import { cosine, readVectors } from "../../indexing/vectors.js";
import { maskSecrets } from "../../speech/secrets.js";
import type { Candidate } from "./candidates.js";
import type { Gathered } from "./gather.js";

/** A client that has just stored conclusions expects to find them by meaning, so a search embeds a few itself. */
export const MAX_AT_ONCE = 16;

async function maskerOf({ db }: Context, workspaceId: string): Promise<(text: string) => string> {
  return (await masksSecrets(db, workspaceId)) ? (text) => maskSecrets(text) : (text) => text;
}

export async function embedQuery(context: Context, workspaceId: string, text: string): Promise<Vector | undefined> {
  const mask = await maskerOf(context, workspaceId);
  const pieces = piecesOf(mask(text));
  // In a long message, what is asked stands at the start or at the end.
  const ends = pieces.length > 2 ? [pieces[0], pieces.at(-1)] : pieces;
  return (await context.embedder?.embedQuery(workspaceId, ends.join(" ")))?.[0];
}

/** The cosine of each text's nearest piece, or null if it has no vector, and that piece's place. */
export async function measure(
  context: Context & { embedder: Embedder },
  { scope }: Gathered,
  texts: Candidate[],
  vector: Vector,
): Promise<[Candidate, number | null, number][]> {
  const { db, embedder, settings } = context;
  const { corpus, workspaceId } = scope;
  const stored = await readVectors(db, { corpus, workspaceId, ids: texts.map(({ id }) => id) }, embedder.id);
  const vectors = new Map<string, (Int8Array | Vector)[]>(stored);
  const missing = texts.filter(({ id, size }) => size > 0 && !vectors.has(id));
  if (missing.length > 0 && (corpus.kind === "conclusion" || settings.EMBED_MESSAGES)) {
    // The search does not depend on it.
    await noteGap(context, workspaceId).catch(() => undefined);
  }
  if (missing.length > 0 && corpus.kind === "conclusion") {
    for (const [id, made] of await embedNow(context, workspaceId, missing)) vectors.set(id, [made]);
  }
  return texts.map((text) => {
    const pieces = vectors.get(text.id)?.filter(({ length }) => length === vector.length) ?? [];
    const cosines = pieces.map((piece) => cosine(piece, vector));
    const best = Math.max(...cosines);
    return pieces.length > 0 ? [text, best, cosines.indexOf(best)] : [text, null, 0];
  });
}

async function embedNow(context: Context, workspaceId: string, missing: Candidate[]): Promise<[string, Vector][]> {
  const rows = await context.db.query<{ id: string; content: string }>(
    `select id, content from ${conclusionsWithIds("$2")} c order by seq desc limit ${MAX_AT_ONCE}`,
    [workspaceId, missing.map(({ id }) => id)],
  );
  const mask = await maskerOf(context, workspaceId);
  const texts = rows.map(({ content }) => piecesOf(mask(content))[0] ?? ".");
  const [, ...vectors] = (await context.embedder?.embedQuery(workspaceId, texts[0] ?? ".", texts)) ?? [];
  return vectors.map((vector, at) => [rows[at]?.id ?? "", vector]);
}
