import { pace } from "../../core/pace.js";
import type { Context } from "../../db/context.js";
import { only, type Sql } from "../../db/database.js";
import { canRead } from "../../models/embedding/scripts.js";
import { OF_PAIR, pairValues, peerIdsOf, type Pair } from "../conclusions/pair.js";
import { conclusionWithId } from "../conclusions/read.js";
import { readCardParts } from "../dreams/card.js";
import { byStatement, readCurrentOf, readLatest } from "../dreams/current.js";
import { pickLasting } from "../dreams/lasting.js";
import { findChanges } from "../dreams/rules/changes.js";
import { readConclusion, type Statement } from "../dreams/rules/reading.js";
import type { Draft } from "../recall/draft.js";
import { draftsOf } from "../recall/drafts.js";
import { fitDrafts } from "../recall/fit.js";
import { search } from "../recall/search/search.js";
import { topicOf } from "../recall/topic.js";
import { viewOfPair } from "../recall/view.js";
import type { Page } from "./page.js";

/** How far a pair's conclusions have come. They are numbered under its lock, so none can turn up behind this. */
export interface Newest {
  seq: number;
  time: string | null;
}

/** What a page is written from. Staleness goes by the selection without a model, so any process can tell it. */
export interface Selection {
  /** Current and masked, the most wanted first. */
  facts: Draft[];
  newest: Newest;
  /** Later conclusions may yet be found by their meaning: they have no vectors, or the question got none. */
  searchedSeq: number;
}

const MAX_FACTS = 60;
/** A model sums up, so it gets so many times the page's tokens to read. */
const READ_SHARE = 3;
/** Search misses that baking is a hobby, where a model would not. So it reads at least so many of the nearest. */
const LEAST_FOR_MODEL = 20;
const PERSONA = { read: 1000, ofEachSort: 12 };

export async function readNewest(sql: Sql, pair: Pair): Promise<Newest> {
  const latest = `select max(stated_at) from weir.conclusions where ${OF_PAIR} and superseded_by is null`;
  const query = `select coalesce(max(seq), 0) as seq, (${latest}) as time from weir.conclusions where ${OF_PAIR}`;
  return only(await sql.query<Newest>(query, pairValues(pair)));
}

export async function select(context: Context, page: Page, forModel = false): Promise<Selection> {
  const { db } = context;
  // First, so that a conclusion which commits meanwhile counts as new.
  const newest = await readNewest(db, page);
  const isBroad = page.kind === "persona" || topicOf(page.query, peerIdsOf(page)).length === 0;
  const { ids, searchedSeq = newest.seq }: Searched =
    page.entityId !== null
      ? { ids: await mentioning(db, page) }
      : isBroad
        ? { ids: await describing(db, page) }
        : await answering(context, page, newest, forModel);
  const hits = ids.map((id, at) => ({ kind: "conclusion" as const, id, score: ids.length - at }));
  const drafts = (await draftsOf(db, viewOfPair(page, {}), hits)).filter(({ outdated_by }) => outdated_by === null);
  const room = { tokens: page.maxTokens * READ_SHARE, largestShare: 0.1 };
  return { facts: await fitDrafts(drafts, page.query, room), newest, searchedSeq };
}

interface Searched {
  ids: string[];
  searchedSeq?: number;
}

async function answering(context: Context, page: Page, newest: Newest, forModel: boolean): Promise<Searched> {
  const { db, embedder } = context;
  const unembedded = embedder && (await firstUnembedded(db, page, embedder.id));
  // A model names the peer in every conclusion, so by its name all of them would match. An id is safe in a pattern.
  const name = new RegExp(`(?<![\\p{L}\\p{N}])${page.observedId}(['’]s)?(?![\\p{L}\\p{N}])`, "giu");
  const query = page.query.replace(name, (_name, owns: string | undefined) => (owns ? "my" : "I"));
  const scope = viewOfPair(page, {}).conclusions;
  const { items, mode } = await search(context, [scope], { query, limit: MAX_FACTS });
  if (forModel && mode === "hybrid" && items.length < LEAST_FOR_MODEL)
    items.push(...(await search(context, [scope], { query, limit: LEAST_FOR_MODEL, fill: true })).items);
  const lacksMeaning = embedder !== undefined && mode === "words" && canRead(embedder.name, query);
  const searchedSeq = lacksMeaning ? 0 : Math.min(newest.seq, (unembedded ?? Infinity) - 1);
  return { ids: [...new Set(items.map(({ id }) => id))], searchedSeq };
}

async function firstUnembedded(sql: Sql, page: Page, model: string): Promise<number | undefined> {
  const [first] = await sql.query<{ seq: number }>(
    `select seq from weir.conclusions c where ${OF_PAIR} and superseded_by is null and seq > $5 and not exists (
       select from weir.conclusion_vectors v where v.workspace_id = $1 and v.text_id = c.id and v.model = $4 offset 0)
     order by seq limit 1`,
    [...pairValues(page), model, page.throughSeq],
  );
  return first?.seq;
}

/** The latest, after one that spells the entity's name: a sentence with that name must have something to rest on. */
async function mentioning(sql: Sql, { workspaceId, entityId, title }: Page): Promise<string[]> {
  const rows = await sql.query<{ id: string }>(
    `with found as materialized (
       select c.id, c.stated_at, c.seq, $3 = any(m.names) as spells from weir.entity_mentions m
       cross join lateral ${conclusionWithId("m.conclusion_id")} c
       where m.workspace_id = $1 and m.entity_id = $2 and c.superseded_by is null)
     select id from found
     order by id = (select id from found where spells order by stated_at desc, seq desc limit 1) desc, stated_at desc, seq desc
     limit ${MAX_FACTS}`,
    [workspaceId, entityId, title],
  );
  return rows.map(({ id }) => id);
}

/** What reads as lasting by the card's rules, and then the latest inferences, events and other statements. */
async function describing(sql: Sql, page: Page): Promise<string[]> {
  const { derived } = await readCardParts(sql, page);
  const others = await sql.query<{ id: string; inferred: boolean }>(
    `select id, level <> 'explicit' as inferred from weir.conclusions
     where ${OF_PAIR} and superseded_by is null and (level <> 'explicit' or content = any($4) or id = any($5))
     order by seq desc limit ${PERSONA.read}`,
    [...pairValues(page), derived, page.basis ?? []],
  );
  const inferred = others.filter((row) => row.inferred).map(({ id }) => id);
  const latest = await readLatest(sql, page, PERSONA.read);
  const older = await readCurrentOf(
    sql,
    page,
    others.map(({ id }) => id),
  );
  const said = [...new Map([...latest, ...older].map((each) => [each.id, each])).values()].filter(
    ({ id }) => !inferred.includes(id),
  );
  const statements: Statement[] = [];
  for (const conclusion of said.sort(byStatement)) {
    await pace();
    statements.push(readConclusion(conclusion, page.observedId));
  }
  const lasting = (await pickLasting(statements, (await findChanges(statements)).stale, [])).map(
    (line) => line.conclusion,
  );
  const rest = said.reverse().filter((each) => !lasting.includes(each));
  const sorts = [rest.filter(({ period }) => period !== null), rest.filter(({ period }) => period === null)];
  const some = [inferred, ...sorts.map((sort) => sort.map(({ id }) => id))].flatMap((ids) =>
    ids.slice(0, PERSONA.ofEachSort),
  );
  return [...lasting.map(({ id }) => id), ...some];
}
