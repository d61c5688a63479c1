import { pace } from "../../core/pace.js";
import type { Context } from "../../db/context.js";
import type { Sql, Transaction } from "../../db/database.js";
import { EMBED, type Embedder, type Vector } from "../../models/embedding/embedder.js";
import { PREVIOUS_CONTENT, withSpansMasked, type WithSpans } from "../chat/secret-spans.js";
import { masksSecrets } from "../chat/workspace-row.js";
import { withinBudget } from "../model-calls/waste.js";
import { maskSecrets } from "../speech/secrets.js";
import { CORPORA, type Texts } from "./corpus.js";
import type { Job } from "./job.js";
import { piecesOf } from "./pieces.js";
import { bitsOf, bytesOf } from "./vectors.js";

const PIECES_PER_CALL = 128;

const STATEMENTS = {
  message: {
    context: `secret_spans, ${PREVIOUS_CONTENT} as previous`,
    delete: "delete from weir.message_vectors",
    insert: "insert into weir.message_vectors",
  },
  conclusion: {
    context: "null as previous",
    delete: "delete from weir.conclusion_vectors",
    insert: "insert into weir.conclusion_vectors",
  },
  wiki: {
    context: "null as previous",
    delete: "delete from weir.wiki_vectors",
    insert: "insert into weir.wiki_vectors",
  },
};

interface Piece {
  id: string;
  piece: number;
  text: string;
  /** Of the whole text as it was read. */
  digest: string;
}

export function embeddingVersion({ settings }: Context, { id }: Embedder): string {
  return settings.EMBED_MESSAGES ? id : `${id}, conclusions only`;
}

export function embeddingJob(context: Context, embedder: Embedder): Job {
  return {
    taskType: EMBED,
    version: embeddingVersion(context, embedder),
    corpora: [CORPORA.conclusion, CORPORA.wiki, ...(context.settings.EMBED_MESSAGES ? [CORPORA.message] : [])],
    lacks: ({ vectors, alias }, params) =>
      `not exists (select from ${vectors} v where v.workspace_id = ${alias}.workspace_id and v.text_id = ${alias}.id
                                              and v.model = ${params.add(embedder.id)} offset 0)`,
    async make(texts, { itemId, signal }) {
      const pieces = await readPieces(context.db, texts);
      const vectors: Vector[] = [];
      while (vectors.length < pieces.length) {
        const some = pieces.slice(vectors.length, vectors.length + PIECES_PER_CALL).map(({ text }) => text);
        const call = { workspaceId: texts.workspaceId, itemId, signal };
        vectors.push(...(await withinBudget(context, itemId, embedder.embed(some, call))));
      }
      return (tx) => store(tx, texts, embedder.id, pieces, vectors);
    },
  };
}

/** Masked for a local model too, since a vector can give its text away. */
async function readPieces(sql: Sql, { corpus, workspaceId, ids }: Texts): Promise<Piece[]> {
  const masking = await masksSecrets(sql, workspaceId);
  const rows = await sql.query<WithSpans & { id: string; digest: string; previous: string | null }>(
    `select id, content, ${DIGEST} as digest, ${STATEMENTS[corpus.kind].context}
     from ${corpus.from} where workspace_id = $1 and id = any($2) order by ${corpus.order.join(", ")}`,
    [workspaceId, ids],
  );
  const pieces: Piece[] = [];
  for (const row of rows) {
    await pace();
    const { id, digest } = row;
    const whole = masking ? maskSecrets(withSpansMasked(row), row.previous ?? "") : row.content;
    for (const [piece, text] of piecesOf(whole).entries()) pieces.push({ id, piece, text, digest });
  }
  return pieces;
}

const DIGEST = "hashtextextended(content, 0)::text";

/** Leaves out a text that has been deleted or reworded meanwhile, or is being so. */
async function store(tx: Transaction, texts: Texts, model: string, pieces: Piece[], vectors: Vector[]): Promise<void> {
  const { corpus, workspaceId, ids } = texts;
  const statements = STATEMENTS[corpus.kind];
  const present = await tx.query<{ id: string; digest: string }>(
    `select id, ${DIGEST} as digest from ${corpus.from} where workspace_id = $1 and id = any($2) for key share skip locked`,
    [workspaceId, ids],
  );
  const digests = new Map(present.map(({ id, digest }) => [id, digest]));
  const rows = vectors.flatMap((vector, at) => {
    const { id = "", piece, digest } = pieces[at] ?? {};
    return digests.get(id) === digest ? { id, piece, bits: bitsOf(vector), hex: bytesOf(vector).toString("hex") } : [];
  });
  await Promise.all([
    tx.query(`${statements.delete} where workspace_id = $1 and text_id = any($2)`, [workspaceId, [...digests.keys()]]),
    tx.query(
      `${statements.insert} select $1, id, piece, $2, bits, decode(hex, 'hex')
       from json_to_recordset($3) as given(id text, piece int, bits bit varying, hex text) on conflict do nothing`,
      [workspaceId, model, JSON.stringify(rows)],
    ),
  ]);
}
