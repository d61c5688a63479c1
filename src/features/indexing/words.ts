import type { Transaction } from "../../db/database.js";
import { refreshMessageWords } from "../chat/messages.js";
import { refreshConclusionWords } from "../conclusions/reword.js";
import { CORPORA, type Corpus, type Texts } from "./corpus.js";
import type { Job } from "./job.js";

export const INDEX = "weir.index";

/** `weir.lexemes` takes all of a stretch this long. They overlap, so that no word is known only by its halves. */
const STRETCH = 5000;
const OVERLAP = 100;

const INSERT_TAILS = {
  message: "insert into weir.message_tails",
  conclusion: "insert into weir.conclusion_tails",
  wiki: "insert into weir.wiki_tails",
};
const REFRESH = { message: refreshMessageWords, conclusion: refreshConclusionWords, wiki: undefined };

const HAS_TAIL = `octet_length(content) > ${STRETCH} and length(content) > weir.head_length(content)`;
/** Earlier releases read ASCII as this one does, unless the locale was Turkish. */
const IS_STALE = `case when octet_length(content) > length(content) or to_tsvector('simple', 'I') <> to_tsvector('simple', 'i')
                       then lexemes <> weir.lexemes(content) else false end`;

/** Errs toward true: it has only the text's units and bytes to go by. */
export function mayHaveTail(content: string): boolean {
  const { length } = content;
  return length > 10 * STRETCH || (length > STRETCH && Buffer.byteLength(content) > 1.6 * length);
}

function lacksTail({ tails, alias }: Corpus): string {
  return `(${HAS_TAIL} and not exists (select from ${tails} t where t.workspace_id = ${alias}.workspace_id and t.text_id = ${alias}.id))`;
}

/** Indexes the tails of long texts, and reads again the words that an earlier release folded in another way. */
export const wordsJob: Job = {
  taskType: INDEX,
  version: "1",
  corpora: [CORPORA.conclusion, CORPORA.message],
  lacks: (corpus) => `(${lacksTail(corpus)} or ${IS_STALE})`,
  make: (texts) => Promise.resolve((tx) => indexWords(tx, texts)),
};

async function indexWords(tx: Transaction, { corpus, workspaceId, ids }: Texts): Promise<void> {
  await REFRESH[corpus.kind]?.(tx, workspaceId, ids);
  await tx.query(
    `${INSERT_TAILS[corpus.kind]}
     select $1, id, start, weir.lexemes(substr(content, start, ${STRETCH}))
     from (select id, content from ${corpus.from} where workspace_id = $1 and id = any($2) and ${HAS_TAIL} for key share) long,
          generate_series(weir.head_length(content) - ${OVERLAP}, length(content), ${STRETCH - OVERLAP}) as start
     on conflict do nothing`,
    [workspaceId, ids],
  );
}
