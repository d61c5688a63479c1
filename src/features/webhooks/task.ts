import { backoffMs } from "../../core/backoff.js";
import { toError } from "../../core/errors.js";
import type { Logger } from "../../core/log.js";
import type { Settings } from "../../core/settings/schema.js";
import type { Context } from "../../db/context.js";
import { only } from "../../db/database.js";
import type { Batch, Outcome, TaskType } from "../../queue/task.js";
import { bodyOf, deliveryPayload, WEBHOOK, type Message } from "./delivery.js";
import { RefusedDestination } from "./guard.js";
import { post, type Reply } from "./post.js";
import { disable, keepQuiet, readRecipient, type Recipient } from "./recipient.js";
import { retryAfterMs } from "./retry-after.js";
import { signatureHeaders } from "./sign.js";

/** With the default base, an hour. */
const LONGEST_WAIT_IN_BASES = 720;
const DISABLED = "The endpoint answered 410 and is disabled: post its URL again to enable it";

type Sender = Context & { log: Logger };

export function webhookTask(app: Sender): TaskType {
  return {
    name: WEBHOOK,
    essential: true,
    maxShare: 0.5,
    maxAttempts: app.settings.WEBHOOK_MAX_ATTEMPTS,
    run: (batch, signal) => deliver(app, batch, signal),
  };
}

const giveUp = (why: string): Outcome => ({ kind: "fail", error: new Error(why), retryable: false });

async function deliver({ db, settings, log }: Sender, { unit, items }: Batch, signal: AbortSignal): Promise<Outcome> {
  const item = only(items);
  const { endpoint_id, ...message } = deliveryPayload.parse(item.payload);
  const endpoint = { workspaceId: unit.workspaceId, id: endpoint_id };
  // Without an age limit, a dead endpoint would shed one delivery in hours and gather them for ever.
  const isFresh = Date.now() - Date.parse(message.timestamp) < settings.WEBHOOK_MAX_AGE_SECONDS * 1000;
  const fail = (error: Error, askedMs = 0): Outcome => {
    const baseMs = settings.WEBHOOK_RETRY_BASE_SECONDS * 1000;
    const usualMs = backoffMs(item.attempts + 1, { baseMs, maxMs: baseMs * LONGEST_WAIT_IN_BASES });
    const retryable = isFresh && !(error instanceof RefusedDestination);
    return { kind: "fail", error, retryable, retryInMs: Math.max(usualMs, askedMs) };
  };

  const recipient = await readRecipient(db, endpoint);
  if (!recipient) return giveUp("The endpoint has been deleted");
  if (recipient.disabled) return giveUp(DISABLED);
  if (recipient.quietMs > 0) {
    const error = new Error("The endpoint has asked Weir to wait, with Retry-After");
    return isFresh ? { kind: "postpone", ms: recipient.quietMs, reason: "backoff", error } : fail(error);
  }

  const reply = await send(settings, recipient, `${endpoint_id}_${message.event_id}`, message, signal).catch(toError);
  if (reply instanceof Error) return fail(reply);
  const { status, headers } = reply;
  if (status >= 200 && status < 300) return { kind: "done", result: { status } };
  if (status === 410) {
    await disable(db, endpoint);
    log.warn({ workspace: unit.workspaceId, endpoint: endpoint_id }, "a webhook endpoint answered 410 and is disabled");
    return giveUp(DISABLED);
  }
  const askedMs = retryAfterMs(headers["retry-after"]);
  if (askedMs > 0) await keepQuiet(db, endpoint, askedMs);
  return fail(new Error(`The endpoint answered ${status}`), askedMs);
}

function send(settings: Settings, to: Recipient, id: string, message: Message, signal: AbortSignal): Promise<Reply> {
  const body = bodyOf(message);
  const headers = {
    "content-type": "application/json",
    "user-agent": "Weir",
    ...signatureHeaders(id, body, [to.secret, ...to.oldSecrets], settings.WEBHOOK_SECRET ?? to.secret),
  };
  return post(
    { url: to.url, credentials: to.credentials, headers, body },
    {
      allowedHosts: settings.WEBHOOK_ALLOWED_HOSTS,
      timeoutMs: settings.WEBHOOK_TIMEOUT_SECONDS * 1000,
      signal,
      environment: process.env,
    },
  );
}
