import { createHash } from "node:crypto";
import { cleanText } from "../../core/text.js";
import { countTokens } from "../../core/tokens.js";
import type { Context } from "../../db/context.js";
import type { Transaction } from "../../db/database.js";
import { pruneOlderThan } from "../../db/pruner.js";
import { reusingPlans } from "../../db/reuse.js";
import { ModelError, type Answer, type Model, type Prompt } from "../../models/model.js";
import { holdLease } from "../../queue/leases.js";
import type { Batch } from "../../queue/task.js";
import type { SessionRef } from "../chat/resource.js";
import { masksSecrets } from "../chat/workspace-row.js";
import type { Deriver } from "../feature.js";
import { MASK, maskSecrets } from "../speech/secrets.js";
import { withinBudget } from "./waste.js";

/** Room for the reply's schema and the chat format, which providers count as input too. */
export const FRAMING_TOKENS = 250;
const REPLY_RETENTION_SECONDS = 3600;

export interface Asker {
  deriver: Deriver;
  model: Model;
  batch: Batch;
  signal: AbortSignal;
}

/** The asker, once it is known which model has answered. */
export type Answered = Pick<Asker, "deriver" | "batch"> & { model: string };

/** The tokens that a prompt's user part may have beside this system part. */
export async function roomBeside({ settings }: Context, system: string): Promise<number> {
  return settings.DERIVER_MAX_INPUT_TOKENS - FRAMING_TOKENS - (await countTokens(system));
}

export type Mask = (text: string) => string;

/** For what a model wrote, and for all that goes to one without having been read as a message. */
export async function maskFor({ deriver, batch }: Asker): Promise<Mask> {
  const masking = await masksSecrets(reusingPlans(deriver.db), batch.unit.workspaceId);
  return (text) => (masking ? maskSecrets(text) : text);
}

/** Ends a system prompt. */
export function guidance(topic: string, custom: string | undefined): string {
  return custom ? `\n\nThe operator of the chat adds this guidance on ${topic}:\n${custom}` : "";
}

/** Part of every prompt. */
export const NO_SECRETS = `Never write down a password, key or other secret, nor the ${MASK} that stands in for one.`;

/** The reply with each of its texts storable and masked. */
async function cleaned<Reply>(asker: Asker, reply: Reply): Promise<Reply> {
  const mask = await maskFor(asker);
  const clean = (_key: string, value: unknown): unknown => (typeof value === "string" ? mask(cleanText(value)) : value);
  return JSON.parse(JSON.stringify(reply, clean)) as Reply;
}

/**
 * The one way to a model, so that no call exceeds DERIVER_MAX_INPUT_TOKENS, no item its budget of requests, and no
 * reply brings a secret in.
 */
export async function ask<Reply>(asker: Asker, prompt: Prompt<Reply>): Promise<Answer<Reply>> {
  const { deriver, model, batch, signal } = asker;
  const promptTokens = (await countTokens(prompt.system)) + (await countTokens(prompt.user));
  if (promptTokens + FRAMING_TOKENS > deriver.settings.DERIVER_MAX_INPUT_TOKENS) {
    const message = `A prompt of ${promptTokens} tokens does not fit DERIVER_MAX_INPUT_TOKENS`;
    throw new ModelError("too_long", message, { excess: "prompt" });
  }
  // A batch's first item pays, since it is in each of the halves that follow a failure.
  const itemId = batch.items[0]?.id ?? 0;
  const call = { workspaceId: batch.unit.workspaceId, itemId, promptTokens, signal };
  const answer = await withinBudget(deriver, itemId, model.ask(prompt, call));
  return { ...answer, reply: await cleaned(asker, answer.reply) };
}

interface Sharing {
  session: SessionRef;
  /** Tells apart requests that must not share a reply although their prompts are equal. */
  salt?: string;
}

const underWay = new Map<string, { answer: Promise<Answer<unknown>>; signal: AbortSignal }>();

/** Like `ask`, but a prompt that is under way in this process, or was answered within the hour, costs no call. */
export async function askOnce<Reply>(asker: Asker, prompt: Prompt<Reply>, sharing: Sharing): Promise<Answer<Reply>> {
  const key = createHash("sha256")
    .update(JSON.stringify([asker.model.name, prompt.system, prompt.user, sharing]))
    .digest("hex");
  for (let leader = underWay.get(key); leader; leader = underWay.get(key)) {
    try {
      return (await leader.answer) as Answer<Reply>;
    } catch (error) {
      // The leader's lost lease, cancellation or spent budget says nothing about the prompt.
      if (!leader.signal.aborted && !(error instanceof ModelError && error.fault === "spent")) throw error;
    }
  }
  const answer = keptOrAsk(asker, prompt, sharing, key).finally(() => underWay.delete(key));
  underWay.set(key, { answer, signal: asker.signal });
  return answer;
}

async function keptOrAsk<Reply>(
  asker: Asker,
  prompt: Prompt<Reply>,
  sharing: Sharing,
  key: string,
): Promise<Answer<Reply>> {
  const { db } = asker.deriver;
  const values = [sharing.session.workspaceId, sharing.session.sessionId, Buffer.from(key, "hex")];
  const [kept] = await reusingPlans(db).query<{ reply: unknown; model: string | null }>(
    "select reply, model from weir.model_replies where workspace_id = $1 and session_id = $2 and key = $3",
    values,
  );
  const parsed = prompt.schema.safeParse(kept?.reply);
  // It may have been kept while masking was off.
  if (parsed.success) return { reply: await cleaned(asker, parsed.data), model: kept?.model ?? asker.model.name };

  const answer = await ask(asker, prompt);
  asker.signal.throwIfAborted();
  // An erasure removes the unit before the replies, so none can be stored after it.
  await db.transaction(
    async (transaction) => {
      const tx = reusingPlans(transaction);
      if (!(await holdLease(tx, asker.batch))) return;
      await tx.query(
        `insert into weir.model_replies (workspace_id, session_id, key, reply, model) values ($1, $2, $3, $4, $5)
         on conflict do nothing`,
        [...values, JSON.stringify(answer.reply), answer.model],
      );
    },
    { readsFirst: true },
  );
  return answer;
}

export function pruneReplies({ db }: Context, limit: number): Promise<number> {
  return pruneOlderThan(db, "weir.model_replies", REPLY_RETENTION_SECONDS, limit);
}

/** Nothing tells which messages a reply rests on, so all of the session's go. */
export async function deleteReplies(tx: Transaction, { workspaceId, sessionId }: SessionRef): Promise<void> {
  await tx.query("delete from weir.model_replies where workspace_id = $1 and session_id = $2", [
    workspaceId,
    sessionId,
  ]);
}

/** The `derived_by` of what was made without a model. */
export const BUILTIN = "builtin";
