import type { Sql } from "../../../db/database.js";
import type { Params } from "../../../db/params.js";
import type { Scope } from "../../indexing/corpus.js";
import { anyOf, describe, latestFirst, quoted, type Candidate } from "./candidates.js";
import type { Query } from "./query.js";

/**
 * Finds candidates at a cost that does not grow with the scope. A small scope is read whole. Of a large one a sample
 * tells which terms are rare, and the index gives the texts that hold a rare term, or several common ones.
 */

const SAMPLE_ROWS = 2000;
/** One use of the index looks at so many texts, and keeps the latest. */
const PROBE = { looked: 20_000, kept: 600 };
/** A term in more of the sample than this is common. */
const COMMON = SAMPLE_ROWS / 50;
const MAX_PAIRED = 6;
const MAX_TAILS = 200;

export interface Gathered {
  scope: Scope;
  /** All of the scope, unless it is large. */
  sample: Candidate[];
  isLarge: boolean;
  all: Map<string, Candidate>;
}

const rowsOf = (scope: Scope, params: Params): string =>
  `select ${scope.corpus.alias}.* from ${scope.corpus.from} where ${scope.where(params)}`;

export async function gather(sql: Sql, scope: Scope, query: Query): Promise<Gathered> {
  const sample = await describe(sql, scope, query, (params) => `${rowsOf(scope, params)} limit ${SAMPLE_ROWS + 1}`);
  const gathered = { scope, sample, isLarge: sample.length > SAMPLE_ROWS, all: new Map<string, Candidate>() };
  add(gathered, sample);
  if (gathered.isLarge) add(gathered, await holders(sql, scope, query, probesFor(query, sample)));
  for (const stretch of await inTails(sql, scope, query)) {
    const { words } = gathered.all.get(stretch.id) ?? { words: [] };
    Object.assign(gathered.all.get(stretch.id) ?? {}, { ...stretch, words: new Map([...stretch.words, ...words]) });
    add(gathered, [stretch]);
  }
  return gathered;
}

function add({ all }: Gathered, candidates: Candidate[]): void {
  for (const candidate of candidates) if (!all.has(candidate.id)) all.set(candidate.id, candidate);
}

/** As tsqueries. Each has its own share, so that commoner terms cannot crowd out the rarest. */
function probesFor({ terms, pairs }: Query, sample: Candidate[]): string[] {
  const seen = new Map<string, number>();
  for (const { words } of sample) for (const lexeme of words.keys()) seen.set(lexeme, (seen.get(lexeme) ?? 0) + 1);
  const counted = terms
    .filter(({ weight }) => weight === 1)
    .map(({ lexemes }) => ({
      text: anyOf(lexemes),
      count: Math.max(...lexemes.map((lexeme) => seen.get(lexeme) ?? 0)),
    }))
    .sort((a, b) => a.count - b.count);
  const between = (least: number, most: number): string[] =>
    counted.flatMap(({ text, count }) => (count >= least && count <= most ? text : []));
  const paired = between(2, Infinity).slice(0, MAX_PAIRED);
  const first = (term: number): string => quoted(terms[term]?.lexemes[0] ?? "");
  const rare = between(2, COMMON);
  return [
    between(0, 1),
    rare.length > 0 || counted.length > 1 ? rare : paired,
    paired.flatMap((a, at) => paired.slice(at + 1).map((b) => `${a} & ${b}`)),
    [...pairs.map(([a, b]) => `${first(a)} <-> ${first(b)}`), ...(paired.length > 2 ? [paired.join(" & ")] : [])],
  ].flatMap((choices) => (choices.length > 0 ? choices.join(" | ") : []));
}

async function holders(sql: Sql, scope: Scope, query: Query, probes: string[]): Promise<Candidate[]> {
  if (probes.length === 0) return [];
  const { kind, alias } = scope.corpus;
  const marked = query.spellings.filter(({ text, anyCase }) => !anyCase || /[^\p{L}\p{N}]/u.test(text));
  return describe(sql, scope, query, (params) => {
    // "C++" and "Will" are a few among many with the same lexeme.
    const spelt = marked.map(
      ({ text }) =>
        `strpos(content, ${params.add(text)}) + strpos(content, ${params.add(text.toUpperCase())}) > 0 desc`,
    );
    const probe = (text: string): string => `(
      select * from (${rowsOf(scope, params)} and lexemes @@ ${params.add(text)}::tsquery limit ${PROBE.looked}) ${alias}
      order by ${[...spelt, latestFirst(kind)].join(", ")} limit ${PROBE.kept})`;
    return probes.map(probe).join(" union all ");
  });
}

/** One for each stretch of a tail that holds a term. */
function inTails(sql: Sql, scope: Scope, query: Query): Promise<Candidate[]> {
  const sought = anyOf(query.terms.flatMap(({ lexemes }) => lexemes));
  const rows = (params: Params): string => `
    select whole.*, t.lexemes as tail from ${scope.corpus.tails} t
    cross join lateral (${rowsOf(scope, params)} and id = t.text_id offset 0) whole
    where t.workspace_id = ${params.add(scope.workspaceId)} and t.lexemes @@ ${params.add(sought)}::tsquery
    order by ts_rank(t.lexemes, ${params.add(sought)}::tsquery) desc limit ${MAX_TAILS}`;
  return describe(sql, scope, query, rows, "tail");
}

/** Adds those of the texts that are in the scope and not yet known. */
export async function gatherIds(sql: Sql, gathered: Gathered, query: Query, ids: string[]): Promise<void> {
  const { scope, all } = gathered;
  const unknown = ids.filter((id) => !all.has(id));
  if (unknown.length === 0) return;
  add(
    gathered,
    await describe(sql, scope, query, (params) => `${rowsOf(scope, params)} and id = any(${params.add(unknown)})`),
  );
}

/** Adds the turns around these messages. */
export async function gatherAround(sql: Sql, gathered: Gathered, query: Query, messages: Candidate[]): Promise<void> {
  const { scope } = gathered;
  const places = messages.flatMap(({ session, position }) => (session === null ? [] : { session, position }));
  if (places.length === 0) return;
  const rows = (params: Params): string => `
    select near.* from json_to_recordset(${params.add(JSON.stringify(places))}) as given(session text, position bigint)
    cross join lateral (${rowsOf(scope, params)} and m.session_id = given.session
                        and m.position between given.position - 2 and given.position + 2 offset 0) near`;
  add(gathered, await describe(sql, scope, query, rows));
}
