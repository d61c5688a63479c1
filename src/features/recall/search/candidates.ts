import type { Sql } from "../../../db/database.js";
import { Params } from "../../../db/params.js";
import type { Kind, Scope } from "../../indexing/corpus.js";
import { wordSet } from "../../speech/words.js";
import type { Query } from "./query.js";

/** A text that may be a result, without its content. */
export interface Candidate {
  kind: Kind;
  id: string;
  /** Null for a conclusion or a wiki page, which stands alone. */
  session: string | null;
  position: number;
  speaker: string;
  /** In milliseconds: when it was said, and the time that it speaks of. */
  said: number;
  about: number;
  /** In tokens. */
  size: number;
  /** Where it holds each of the query's lexemes, and of the cues. */
  words: Map<string, number[]>;
  /** For each of the query's spellings, whether it holds it. */
  spelt: boolean[];
}

/** Lexemes that say what kind of turn a text is. */
export const CUES = {
  self: [...wordSet("i me my mine myself we our us")],
  other: ["you", "your"],
  time: [
    ...wordSet(`yesterday today tonight tomorrow ago last next recent week weekend month year monday tuesday wednesday
      thursday friday saturday sunday januari februari march april june juli august septemb octob novemb decemb`),
  ],
};

const milliseconds = (time: string): string => `date_part('epoch', ${time}) * 1000`;

const SHAPES = {
  message: {
    columns: `m.session_id as session, m.position, m.peer_id as speaker, m.token_count as size,
              ${milliseconds("m.created_at")} as said, null as about`,
    latest: "m.created_at desc, m.position desc",
  },
  conclusion: {
    columns: `null as session, c.seq as position, c.observed_id as speaker, octet_length(c.content) / 4 + 1 as size,
              ${milliseconds("c.stated_at")} as said, ${milliseconds("c.date::timestamp")} as about`,
    latest: "c.stated_at desc, c.seq desc",
  },
  wiki: {
    columns: `null as session, p.seq as position, p.observed_id as speaker, octet_length(p.content) / 4 + 1 as size,
              ${milliseconds("p.stated_at")} as said, 0 as about`,
    latest: "p.seq desc",
  },
};

export const latestFirst = (kind: Kind): string => SHAPES[kind].latest;

type Row = Omit<Candidate, "kind" | "words" | "spelt" | "about"> & {
  words: string;
  spelt: boolean[] | null;
  about: number | null;
};

export function quoted(lexeme: string): string {
  return `'${lexeme.replace(/['\\]/g, "$&$&")}'`;
}

export function anyOf(lexemes: string[]): string {
  return `(${lexemes.map(quoted).join(" | ")})`;
}

/** `rows` gives a statement that selects whole rows of the corpus, within the scope. */
export async function describe(
  sql: Sql,
  { corpus }: Scope,
  query: Query,
  rows: (params: Params) => string,
  lexemes = "lexemes",
): Promise<Candidate[]> {
  const params = new Params();
  const { kind, alias } = corpus;
  const sought = query.terms.flatMap((term) => term.lexemes);
  const wanted = params.add([...sought, ...(query.isSentence ? Object.values(CUES).flat() : [])]);
  const spelt = query.spellings.map(({ text, anyCase }) =>
    anyCase ? `strpos(folded, weir.fold(${params.add(text)})) > 0` : `strpos(content, ${params.add(text)}) > 0`,
  );
  const found = await sql.query<Row>(
    `select ${alias}.id, ${SHAPES[kind].columns}, words::text,
            case when words @@ ${params.add(anyOf(sought))}::tsquery
                 then (select array[${spelt.join(", ")}]::boolean[] from (select weir.fold(content) as folded offset 0) f) end as spelt
     from (${rows(params)}) ${alias}
     cross join lateral (select ts_filter(setweight(${lexemes}, 'A', ${wanted}::text[]), '{a}') as words offset 0) w`,
    params.values,
  );
  return found.map((row) => ({
    ...row,
    kind,
    about: row.about ?? row.said,
    words: positionsIn(row.words),
    spelt: row.spelt ?? [],
  }));
}

/** From a tsvector's text, such as `'cat':1A,7A 'dog':3A`. */
function positionsIn(vector: string): Map<string, number[]> {
  const words = new Map<string, number[]>();
  for (const entry of vector ? vector.split(" ") : []) {
    const colon = entry.lastIndexOf(":");
    const positions = entry.slice(colon + 1).split(",");
    words.set(
      entry.slice(1, colon - 1),
      positions.map((position) => parseInt(position)),
    );
  }
  return words;
}
