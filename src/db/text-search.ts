import type { Sql } from "./database.js";
import { Params } from "./params.js";

/** A table with `content` and `lexemes` columns. */
export interface Searchable {
  table: string;
  alias: string;
  columns: string;
  /** Breaks ties, latest first. */
  recency: string[];
}

const MAX_QUERY_CHARACTERS = 10_000;
const MAX_WORDS = 64;

/**
 * The rows within `scope` that hold any word of the query, best first. Each word, and each two words in a row, adds
 * to a row's score: more if few of the rows found have it, and a little less in a long text.
 */
export async function searchText<Row>(
  sql: Sql,
  { table, alias: t, columns, recency }: Searchable,
  scope: (params: Params) => string,
  { query, limit }: { query: string; limit: number },
): Promise<Row[]> {
  const params = new Params();
  const within = scope(params);
  const text = query.trim();
  if (text === "") return [];
  const { words, phrases } = await termsOf(sql, text);
  const latest = recency.map((column) => `${t}.${column} desc`).join(", ");

  // Emoji and punctuation are not indexed, so a query of nothing else is looked for as it stands.
  if (words.length === 0) {
    return sql.query(
      `select ${columns} from ${table} ${t} where ${within} and strpos(${t}.content, ${params.add(text)}) > 0
       order by ${latest} limit ${params.add(limit)}`,
      params.values,
    );
  }
  const ties = recency.join(", ");
  return sql.query(
    `with hits as materialized (
       select ${t}.ctid as tid, ${recency.map((column) => `${t}.${column}`).join(", ")}, length(${t}.lexemes) as size,
              unnest(array(select n from unnest(${params.add([...words, ...phrases])}::tsquery[])
                           with ordinality as terms(term, n) where ${t}.lexemes @@ term)) as term
       from ${table} ${t} where ${within} and ${t}.lexemes @@ ${params.add(words.join(" | "))}::tsquery
     ), weights as (
       select term, ln(1 + sum(count(*)) over ()::float8 / count(*)) as weight from hits group by term
     ), best as (
       select tid, sum(weight order by term) / ln(20 + size) as score
       from hits ${t} join weights using (term) group by tid, size, ${ties}
       order by score desc, ${latest} limit ${params.add(limit)}
     )
     select ${columns} from best join ${table} ${t} on ${t}.ctid = best.tid order by score desc, ${latest}`,
    params.values,
  );
}

/** The query's first words and their neighbouring pairs, as tsqueries. Stop words count only if it has no others. */
async function termsOf(sql: Sql, query: string): Promise<{ words: string[]; phrases: string[] }> {
  const found = await sql.query<{ lexeme: string; positions: number[] }>(
    `select lexeme, positions
     from weir.bare_words(left($1, ${MAX_QUERY_CHARACTERS})) as words,
          unnest(coalesce(nullif(to_tsvector('pg_catalog.english', words), ''), to_tsvector('weir.words', words)))
     order by positions[1] limit ${MAX_WORDS}`,
    [query],
  );
  const wordAt = new Map(
    found.flatMap(({ lexeme, positions }) => positions.map((position) => [position, quote(lexeme)] as const)),
  );
  const phrases = [...wordAt].flatMap(([position, word]) => {
    const next = wordAt.get(position + 1);
    return next === undefined ? [] : [`${word} <-> ${next}`];
  });
  return { words: [...new Set(wordAt.values())], phrases: [...new Set(phrases)].slice(0, MAX_WORDS) };
}

function quote(lexeme: string): string {
  return `'${lexeme.replace(/['\\]/g, "$&$&")}'`;
}
