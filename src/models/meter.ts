import type { Backoff } from "../core/backoff.js";
import type { Logger } from "../core/log.js";
import type { Settings } from "../core/settings/schema.js";
import type { Database, Sql, Transaction } from "../db/database.js";
import type { Account, Ledger } from "./ledger.js";
import { ModelError } from "./model.js";
import { amendWindow, checkWindow, occupyWindow } from "./window.js";

export interface Services {
  db: Database;
  settings: Settings;
  log: Logger;
  ledger: Ledger;
  /** Is told of each request as it is sent. The result is called once it has ended. */
  onModelCall?: (call: Account & { provider: string }) => (spent: Spent) => void;
}

export interface Spent {
  failed: boolean;
  /** The kind of a failure, for its span. */
  errorType?: string;
  input: number;
  output: number;
}

export interface MeteredRequest {
  key: string;
  tokens: number;
  /** Counted like any other, but never made to wait. */
  exempt: boolean;
  /** Takes no room in the limits per minute, which are those of the language models. */
  outsideLimits?: boolean;
}

export type EndCall = (spent: Spent) => Promise<void>;

/** The waits before Weir looks again at a provider that is out. The longest is also that for a spent budget. */
export function recheckBackoff(settings: Settings): Backoff {
  return {
    baseMs: Math.max(settings.DERIVER_RETRY_BASE_SECONDS, 0.01) * 1000,
    maxMs: Math.max(Math.min(settings.DERIVER_RETRY_MAX_SECONDS, 60), 0.05) * 1000,
  };
}

/** Counts a request against the budget and the limits, or throws `limited`. Call the result once it has ended. */
export async function meterCall(
  services: Services,
  account: Account,
  provider: string,
  request: MeteredRequest,
): Promise<EndCall> {
  const { db, settings, log, ledger } = services;
  const limits = { requests: settings.LLM_REQUESTS_PER_MINUTE, tokens: settings.LLM_TOKENS_PER_MINUTE };
  const windowed = !request.outsideLimits && (limits.requests > 0 || limits.tokens > 0);
  const enter = async (sql: Sql): Promise<{ day?: string; slot?: number }> => ({
    day: await ledger.enterCall(sql, account, request.tokens),
    slot: windowed ? await occupyWindow(sql, request.tokens) : undefined,
  });
  const budget = request.exempt ? undefined : await ledger.dailyTokens(db, account.workspaceId);
  // Without a limit to keep, no lock is taken: a process that froze while it held one would hold up the others' calls.
  const limited = !request.exempt && (windowed || budget !== undefined);
  // A refusal is returned, not thrown, so that the room which it reserves is committed.
  const entry = !limited
    ? await enter(db)
    : await db.transaction(
        async (tx) =>
          (budget === undefined ? undefined : await checkBudget(tx, services, account.workspaceId, budget)) ??
          (windowed ? await checkWindow(tx, limits, request) : undefined) ??
          enter(tx),
      );
  if (entry instanceof ModelError) throw entry;

  const ended = services.onModelCall?.({ ...account, provider });
  return async (spent) => {
    ended?.(spent);
    const { failed, input, output } = spent;
    const by = { failed_calls: Number(failed), input_tokens: input - request.tokens, output_tokens: output };
    try {
      if (entry.day !== undefined) await ledger.amendCall(db, account, entry.day, by);
      if (entry.slot !== undefined) await amendWindow(db, entry.slot, input + output);
    } catch (err) {
      // The reply is paid for, and worth more than an exact count.
      log.warn({ err }, "a model call's usage stays an estimate");
    }
  };
}

async function checkBudget(
  tx: Transaction,
  { settings, ledger }: Services,
  workspaceId: string,
  limit: number,
): Promise<ModelError | undefined> {
  await tx.query("select pg_advisory_xact_lock(hashtext('weir budget'), hashtext($1))", [workspaceId]);
  const used = await ledger.usedToday(tx, workspaceId);
  if (used < limit) return undefined;
  const message = `The workspace has used its limits.daily_tokens (${used} of ${limit}) until 00:00 UTC`;
  return new ModelError("limited", message, { waitMs: recheckBackoff(settings).maxMs });
}
