import anyAscii from "any-ascii";
import { stemmer } from "stemmer";
import type { Sql } from "../../../db/database.js";
import { wordSet } from "../../speech/words.js";

/** What a query asks for, apart from its meaning. */
export interface Query {
  terms: Term[];
  /** Terms that stand next to each other, by their places in `terms`. */
  pairs: [number, number][];
  spellings: Spelling[];
  /** A question or a sentence, rather than keywords. Only then does anything count but a text's own words. */
  isSentence: boolean;
  /** The peers that it names. */
  speakers: string[];
  aboutSelf: boolean;
  asksWhen: boolean;
  /** It asks about those who chat, or about what happened, rather than about the world. */
  aboutChat: boolean;
  /** The text to embed. */
  gist: string;
}

interface Term {
  /** Its lexeme, and those of an irregular word's other forms. */
  lexemes: string[];
  weight: number;
  /** For a name that is also a stop word, such as "Will": the spelling without which it does not count. */
  needs?: number;
}

export interface Spelling {
  text: string;
  anyCase: boolean;
  /** It counts only in a text that holds this term. */
  term: number;
  weight: number;
}

const MAX_CHARACTERS = 10_000;
/** In a longer query, spellings and pairs cost more than they tell. */
const MAX_SPELT_TERMS = 24;
/** In a chat a name is mostly said to its bearer, not of them. */
const NAME_WEIGHT = 0.1;
const SPELLING_WEIGHT = 0.3;
const MAX_NAMESAKES = 10;

const IRREGULAR = `go went gone, get got gotten, take took taken, make made, see saw seen, meet met, buy bought,
  find found, begin began begun, become became, build built, bring brought, come came, choose chose chosen,
  drive drove driven, fly flew flown, eat ate eaten, give gave given, grow grew grown, lose lost, pay paid, run ran,
  sell sold, send sent, spend spent, teach taught, win won, wear wore worn, write wrote written, break broke broken,
  catch caught, draw drew drawn, sing sang, swim swam, feel felt, think thought, tell told, say said, hear heard,
  keep kept, ride rode, speak spoke, child children`;
/** The two stemmers differ on these words only in a final y, and in that this one makes "at" of "ate". */
const lexemeOf = (word: string): string => (word === "fly" ? "fli" : /y$|^ate$/.test(word) ? word : stemmer(word));
const FORMS = new Map(
  IRREGULAR.split(",").flatMap((group) => {
    const forms = [...wordSet(group)].map(lexemeOf);
    return forms.map((form) => [form, forms] as const);
  }),
);

const EDGES = /^[^\p{L}\p{N}.#@$]+|[^\p{L}\p{M}\p{N}+#%]{1,20}$/gu;
const POSSESSIVE = /['’]s$/;
const FIRST_PERSON = /\b(?:i|my|me)\b/i;
/** Asks for what the other side said. */
const YOU_SAID = /\byou(?:['’]ve| have| had)? (?:\w+ed|said|told|gave|wrote|made|sent)\b|\bdid you\b/i;
const OF_CHAT = /\b(?:i|my|me|we|our|us|you|your|he|she|they|said|happen\w*|discuss\w*|mention\w*)\b/i;
const ASKS_WHEN = /\b(?:when|how long|(?:what|which) (?:date|day|month|year))\b/i;

interface Token {
  /** Without the punctuation around it. */
  word: string;
  raw: string;
  lexemes: { lexeme: string; stop: boolean }[];
}

/** A long query is read by its start and its end. */
export async function readQuery(sql: Sql, workspaceId: string, given: string): Promise<Query> {
  const half = MAX_CHARACTERS / 2;
  const text = given.length > MAX_CHARACTERS ? `${given.slice(0, half)} ${given.slice(-half)}`.toWellFormed() : given;
  const raws = text.split(/\s+/);
  const words = raws.map((raw) => raw.replace(EDGES, "").replace(POSSESSIVE, ""));
  const [tokens, peers] = await Promise.all([tokenise(sql, raws, words), peersNamed(sql, workspaceId, words)]);

  const isStop = ({ lexemes }: Token): boolean => lexemes.length > 0 && lexemes.every(({ stop }) => stop);
  const isName = (token: Token, at: number): boolean => isStop(token) && looksLikeName(token, tokens[at - 1], text);
  const telling = tokens.map((token, at) => token.lexemes.length > 0 && (!isStop(token) || isName(token, at)));
  const named = tokens.map(({ word }, at) => (telling[at] ? peers.get(word.toLowerCase()) : undefined));
  const hasTelling = telling.includes(true);
  const hasTopic = telling.some((tells, at) => tells && !named[at]);
  const isSentence = hasTelling && (tokens.some((token, at) => isStop(token) && !telling[at]) || /[?？]/.test(text));

  const terms: Term[] = [];
  const places = new Map<string, number>();
  const pairs = new Map<string, [number, number]>();
  const spellings = new Map<string, Spelling>();
  let previous: number | undefined;
  for (const [at, token] of tokens.entries()) {
    const mustBeSpelt = isName(token, at);
    for (const { lexeme, stop } of token.lexemes) {
      if (stop && hasTelling && !mustBeSpelt) {
        previous = undefined;
        continue;
      }
      const lexemes = FORMS.get(lexeme) ?? [lexeme];
      const weight = named[at] && hasTopic && isSentence ? NAME_WEIGHT : 1;
      const term = places.get(lexemes.join()) ?? terms.push({ lexemes, weight }) - 1;
      places.set(lexemes.join(), term);
      if (previous !== undefined && weight === 1) pairs.set(`${previous} ${term}`, [previous, term]);
      previous = weight === 1 ? term : undefined;

      const spelt = mustBeSpelt ? token.word : token.word.toLowerCase();
      if (spellings.has(spelt) || (!mustBeSpelt && terms.length > MAX_SPELT_TERMS)) continue;
      if (mustBeSpelt) Object.assign(terms[term] ?? {}, { needs: spellings.size });
      const matters = !isSentence || /[^a-z]/.test(spelt);
      spellings.set(spelt, {
        text: spelt,
        anyCase: !mustBeSpelt,
        term,
        weight: weight * (matters ? 1 : SPELLING_WEIGHT),
      });
    }
  }
  const speakers = [...new Set(named.flatMap((id) => id ?? []))];
  const asSpeaker = ({ raw, word }: Token, at: number): string =>
    named[at] ? raw.replace(word, "I").replace(/I['’]s/, "my") : raw;
  return {
    terms,
    pairs: [...pairs.values()].slice(0, MAX_SPELT_TERMS),
    spellings: [...spellings.values()].slice(0, 2 * MAX_SPELT_TERMS),
    isSentence,
    speakers,
    aboutSelf: FIRST_PERSON.test(text) && !YOU_SAID.test(text),
    aboutChat: speakers.length > 0 || OF_CHAT.test(text),
    asksWhen: ASKS_WHEN.test(text),
    // People speak of themselves in the first person, and a name in the query would find those who address them.
    gist: hasTopic && isSentence ? tokens.map(asSpeaker).join(" ") : text,
  };
}

/** "Will" inside a sentence, "Will's", or "US". */
function looksLikeName({ word, raw }: Token, before: Token | undefined, text: string): boolean {
  if (word.length < 2 || !/^\p{Lu}\p{L}+$/u.test(word)) return false;
  if (word === word.toUpperCase()) return text !== text.toUpperCase();
  if (/^(?:Will|Don)['’]s/.test(raw)) return true;
  if (before === undefined || /[.!?:"“]$/.test(before.raw) || !raw.startsWith(word)) return false;
  // After a capital it may be part of a title, unless that opens a question: "Does Will work?"
  return /^\p{Ll}/u.test(before.word) || (before.lexemes.every(({ stop }) => stop) && /\s\p{Ll}/u.test(text));
}

/** The database reads the words, so that a query's are folded and stemmed just as the stored ones are. */
async function tokenise(sql: Sql, raws: string[], words: string[]): Promise<Token[]> {
  const rows = await sql.query<{ at: number; lexeme: string; stop: boolean }>(
    `select given.at - 1 as at, lexeme, octet_length(lexeme) = length(lexeme) and lexeme <> all(telling) as stop
     from unnest($1::text[]) with ordinality as given(word, at), weir.bare_words(word) as bare,
          tsvector_to_array(to_tsvector('pg_catalog.english', bare)) as telling,
          unnest(to_tsvector('weir.words', bare)), unnest(positions) as position
     order by given.at, position`,
    [words],
  );
  const tokens = raws.map((raw, at): Token => ({ raw, word: words[at] ?? "", lexemes: [] }));
  for (const { at, ...lexeme } of rows) tokens[at]?.lexemes.push(lexeme);
  return tokens;
}

/** By the words in lower case. A word names a peer by its id, or by the first name that an import put into its id. */
async function peersNamed(sql: Sql, workspaceId: string, words: string[]): Promise<Map<string, string[]>> {
  const spellings = words.flatMap((word) => {
    const lower = word.toLowerCase();
    return /^[\w-]{2,}$/.test(word) ? [word, lower, lower.charAt(0).toUpperCase() + lower.slice(1)] : [];
  });
  // As they were typed, or "work" would name a contact who is saved as "Work Phone".
  const firstNames = [...new Set(words)].filter((word) => /^[\p{L}\p{M}]{2,40}$/u.test(word));
  const rows = await sql.query<{ name: string; ids: string[] }>(
    `select name, array_agg(id) as ids from (
       select lower(id) as name, id from weir.peers where workspace_id = $1 and id = any($2)
       union all select name, id from unnest($3::text[], $4::text[]) as given(name, start), lateral (
         select id from weir.peers where workspace_id = $1 and id > start || '-' and id < start || '.'
           and id ~ '-[0-9a-f]{6}$' and metadata ? 'name' order by id limit ${MAX_NAMESAKES}) named
     ) found group by 1`,
    [workspaceId, [...new Set(spellings)], firstNames.map((word) => word.toLowerCase()), firstNames.map(anyAscii)],
  );
  return new Map(rows.map(({ name, ids }) => [name, ids]));
}
