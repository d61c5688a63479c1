import { isDeepStrictEqual } from "node:util";
import { onePer } from "../../core/one-per.js";
import type { Settings } from "../../core/settings/schema.js";
import type { Context } from "../../db/context.js";
import type { Sql, Transaction } from "../../db/database.js";
import { resolveEndpoint, type ModelUse } from "../../models/endpoint.js";
import { masksSecrets } from "../chat/workspace-row.js";
import { OF_PAIR, pairValues, type Pair } from "../conclusions/pair.js";
import { BUILTIN } from "../model-calls/ask.js";
import { maskSecrets } from "../speech/secrets.js";
import { stepByRules } from "./by-rules.js";
import { linesOf, readCardParts, replaceCard, type CardParts } from "./card.js";
import type { CurrentConclusion } from "./current.js";
import { readForCard, survey } from "./latest.js";
import { readPermissions } from "./permission.js";
import { DREAM, queueDream } from "./request.js";
import type { Step } from "./step.js";

/** Without a model, the card is written in the transaction that changes the conclusions, and waits for no dream. */

export const DREAM_MODEL: ModelUse = { purpose: DREAM, prefix: "DREAM_DEDUCTION" };

const hasModel = onePer((settings: Settings) => resolveEndpoint(settings, DREAM_MODEL, process.env) !== undefined);

/** Beyond this many conclusions, the card's own lines stand for the older ones, so that a batch costs no more. */
const LATEST = 300;
/** Beyond this many, reading them all would hold the locks too long, and is left to a dream. */
const AT_ONCE = 1000;

/** `stated` are the conclusions that are new or were said again. Without it, any may have changed. */
export async function followConclusions(
  tx: Transaction,
  { settings }: Context,
  pair: Pair,
  { sessionId, stated }: { sessionId?: string | null; stated?: string[] } = {},
): Promise<void> {
  if (hasModel(settings)) return;
  const sessionIds = sessionId === undefined ? await latestSessions(tx, pair) : [sessionId];
  const [permissions, card, { held, areRecent }] = await Promise.all([
    readPermissions(tx, settings, pair.workspaceId, sessionIds),
    readCardParts(tx, pair),
    survey(tx, pair, stated ?? [], { recent: LATEST, most: AT_ONCE + 1 }),
  ]);
  const allowing = sessionIds.find((_id, at) => permissions[at]?.dream && permissions[at].createCard);
  // The workers may have a model that this process does not know of, so only a dream replaces a model's lines.
  if (allowing === undefined || (card.derivedBy ?? BUILTIN) !== BUILTIN) return;
  // If one of those stated is dated before the latest, what was said between them must be seen too.
  const latestSuffice = stated !== undefined && areRecent && held >= LATEST;
  if (!latestSuffice && held > AT_ONCE) {
    return queueDream(tx, pair, { type: "card_refresh", sessionId: allowing ?? undefined, whole: true });
  }
  const conclusions = await (latestSuffice ? latestWithCard(tx, pair, card) : readForCard(tx, pair, AT_ONCE));
  const dream = { type: "card_refresh" as const, asks: [], rebuild: false, through: Infinity };
  const { card: next = card } = await withoutSecretLines(
    tx,
    pair,
    await stepByRules({ pair, dream, conclusions, card }),
  );
  if (isDeepStrictEqual(linesOf(next), linesOf(card))) return;
  await replaceCard(tx, pair, card.version, { ...next, derivedBy: BUILTIN });
}

/** Whose configuration decides, when a change comes from no one session. */
async function latestSessions(sql: Sql, pair: Pair): Promise<(string | null)[]> {
  const rows = await sql.query<{ session_id: string | null }>(
    `select distinct session_id from (select session_id from weir.conclusions where ${OF_PAIR} and superseded_by is null
                                      and level = 'explicit' order by stated_at desc, seq desc limit ${LATEST}) latest`,
    pairValues(pair),
  );
  return rows.map(({ session_id }) => session_id);
}

async function latestWithCard(sql: Sql, pair: Pair, card: CardParts): Promise<CurrentConclusion[]> {
  const latest = await readForCard(sql, pair, LATEST);
  const older = card.derived.filter((line) => !latest.some(({ content }) => content.includes(line)));
  const standIn = {
    derivedBy: null,
    period: null,
    statedAt: -Number.MAX_SAFE_INTEGER,
    support: 1,
    reviewed: false,
    inScope: true,
  };
  return [...older.map((content, at) => ({ ...standIn, id: `line ${at}`, seq: -at, content })), ...latest];
}

/** A built-in card quotes conclusions, and a client or an earlier release may have stored one with a secret. */
export async function withoutSecretLines(sql: Sql, { workspaceId }: Pair, step: Step): Promise<Step> {
  const { card } = step;
  const derived = card?.derived.filter((line) => maskSecrets(line) === line) ?? [];
  if (!card || derived.length === card.derived.length || !(await masksSecrets(sql, workspaceId))) return step;
  return { ...step, card: { ...card, derived } };
}
