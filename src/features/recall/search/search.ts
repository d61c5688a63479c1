import type { Context } from "../../../db/context.js";
import { Params } from "../../../db/params.js";
import { canRead } from "../../../models/embedding/scripts.js";
import type { Kind, Scope } from "../../indexing/corpus.js";
import { nearest } from "../../indexing/nearest.js";
import { latestFirst, type Candidate } from "./candidates.js";
import { gather, gatherAround, gatherIds, type Gathered } from "./gather.js";
import { embedQuery, MAX_AT_ONCE, measure } from "./meaning.js";
import { readQuery, type Query } from "./query.js";
import { rank, type Ranked } from "./rank.js";
import { scoreWords } from "./words.js";

export const MODES = ["hybrid", "words"] as const;
export type Mode = (typeof MODES)[number];

export interface Request {
  query: string;
  limit: number;
  /** `words`: only texts that hold a word of the query. */
  mode?: Mode;
  /** With embeddings: no floor of relevance. */
  fill?: boolean;
  /** With embeddings: the greatest cosine distance, in place of the floor. */
  maxDistance?: number;
}

export interface Hit {
  kind: Kind;
  id: string;
  score: number;
  distance: number | null;
  /** The place of its piece that is nearest in meaning. */
  piece?: number;
}

export interface Found<Item = Hit> {
  items: Item[];
  /** `words` if meaning played no part. */
  mode: Mode;
}

/** So many of the best by words are measured for meaning, beside the nearest. */
const FINALISTS = 120;
/** In a large scope, the turns around so many of the best are fetched. */
const SURROUNDED = 30;

/** The one ranking behind every search. The scopes are of one workspace. */
export async function search(context: Context, scopes: [Scope, ...Scope[]], request: Request): Promise<Found> {
  const { db, embedder } = context;
  const [{ workspaceId }] = scopes;
  const text = request.query.trim();
  const usual = embedder && request.mode !== "words" ? "hybrid" : "words";
  // A bad filter is refused whatever the query.
  for (const scope of scopes) scope.where(new Params());
  if (text === "") return { items: [], mode: usual };
  const query = { ...(await readQuery(db, workspaceId, text)), text };
  if (query.terms.length === 0) return { items: await verbatim(context, scopes, text, request.limit), mode: "words" };

  const hasVectors = scopes.some(({ corpus }) => corpus.kind === "conclusion" || context.settings.EMBED_MESSAGES);
  const isForeign = embedder !== undefined && usual === "hybrid" && !canRead(embedder.name, text);
  const [vector, ...sources] = await Promise.all([
    usual === "hybrid" && hasVectors && !isForeign ? embedQuery(context, workspaceId, query.gist) : undefined,
    ...scopes.map((scope) => gather(db, scope, query)),
  ]);
  const near = new Map<Gathered, string[]>();
  for (const source of sources) {
    if (!embedder || !vector) break;
    const ids = await nearest(db, source.scope, { model: embedder.id, vector }, source.isLarge);
    await gatherIds(db, source, query, ids);
    near.set(source, ids);
  }
  const { candidates, words, ranked } = await rankByWords(context, sources, query);
  if (!embedder || !vector) {
    const fills = isForeign && request.fill && request.maxDistance === undefined;
    const needs = request.mode === "words" ? "holdsWord" : "relevant";
    return { items: best(ranked, request, fills ? undefined : needs), mode: "words" };
  }

  const finalists = ranked.filter(({ relevant }) => relevant).slice(0, Math.max(FINALISTS, request.limit));
  const cosines = new Map<Candidate, number | null>();
  const pieces = new Map<string, number>();
  for (const source of sources) {
    const own = finalists.flatMap(({ text: each }) => (source.all.get(each.id) === each ? each : []));
    const nearby = (near.get(source) ?? []).flatMap((id) => source.all.get(id) ?? []);
    const texts = [...new Set([...own, ...nearby, ...latestConclusions(source, request.limit)])];
    for (const [each, cosine, piece] of await measure({ ...context, embedder }, source, texts, vector)) {
      cosines.set(each, cosine);
      pieces.set(each.id, piece);
    }
  }
  const { maxDistance, fill } = request;
  const blended = rank(query, candidates, words, { cosines, unrelated: embedder.unrelated });
  const isKept = ({ distance, holdsWord, relevant }: Ranked): boolean =>
    maxDistance === undefined ? relevant || fill === true : distance === null ? holdsWord : distance <= maxDistance;
  const items = best(blended.filter(isKept), request).map((hit) => ({ ...hit, piece: pieces.get(hit.id) }));
  return { items, mode: "hybrid" };
}

async function rankByWords(
  { db }: Context,
  sources: Gathered[],
  query: Query & { text: string },
): Promise<{ candidates: Candidate[]; words: ReturnType<typeof scoreWords>; ranked: Ranked[] }> {
  const sample = new Set(sources.flatMap((source) => source.sample));
  const judge = (): Awaited<ReturnType<typeof rankByWords>> => {
    const candidates = sources.flatMap(({ all }) => [...all.values()]);
    const words = scoreWords(query, candidates, sample);
    return { candidates, words, ranked: rank(query, candidates, words) };
  };
  const first = judge();
  const partial = sources.find(({ isLarge, scope }) => isLarge && scope.corpus.kind === "message");
  if (!partial || !query.isSentence) return first;
  const leaders = first.ranked.filter(({ holdsWord }) => holdsWord).slice(0, SURROUNDED);
  await gatherAround(
    db,
    partial,
    query,
    leaders.map(({ text }) => text),
  );
  return judge();
}

/** They may have no vectors yet, and so are not among the nearest. */
function latestConclusions({ scope, all }: Gathered, count: number): Candidate[] {
  if (scope.corpus.kind !== "conclusion") return [];
  return [...all.values()].sort((a, b) => b.position - a.position).slice(0, Math.max(count, MAX_AT_ONCE));
}

function best(ranked: Ranked[], { limit }: Request, needs?: "holdsWord" | "relevant"): Hit[] {
  const rounded = (value: number): number => Math.round(value * 1e4) / 1e4;
  return ranked
    .filter((each) => needs === undefined || each[needs])
    .slice(0, limit)
    .map(({ text: { kind, id }, score, distance }) => ({
      kind,
      id,
      score: rounded(score),
      distance: distance && rounded(distance),
    }));
}

/** Emoji and punctuation are not indexed, so a query of nothing else is looked for as it stands. */
async function verbatim({ db }: Context, scopes: Scope[], text: string, limit: number): Promise<Hit[]> {
  const hits: Hit[] = [];
  for (const scope of scopes) {
    const { from, kind } = scope.corpus;
    const params = new Params();
    const rows = await db.query<{ id: string }>(
      `select id from ${from} where ${scope.where(params)} and strpos(content, ${params.add(text)}) > 0
       order by ${latestFirst(kind)} limit ${params.add(limit)}`,
      params.values,
    );
    hits.push(...rows.map(({ id }) => ({ kind, id, score: 1, distance: null })));
  }
  return hits.slice(0, limit);
}

/** The hits' rows in their order, each with its score. One that has gone meanwhile is left out. */
export function withScores<Row extends { id: string }>(
  hits: Hit[],
  rows: Row[],
): (Row & Pick<Hit, "score" | "distance">)[] {
  const byId = new Map(rows.map((row) => [row.id, row]));
  return hits.flatMap(({ id, score, distance }) => {
    const row = byId.get(id);
    return row ? { ...row, score, distance } : [];
  });
}
