import { backoffMs } from "../../core/backoff.js";
import { toError } from "../../core/errors.js";
import type { Context } from "../../db/context.js";
import { only } from "../../db/database.js";
import type { Batch, Outcome, TaskType } from "../../queue/task.js";
import { bodyOf, deliveryPayload, WEBHOOK } from "./delivery.js";
import { RefusedDestination } from "./guard.js";
import { post } from "./post.js";
import { signatureHeaders } from "./sign.js";

/** With the default base, an hour. */
const LONGEST_WAIT_IN_BASES = 720;

export function webhookTask(app: Context): TaskType {
  return {
    name: WEBHOOK,
    essential: true,
    maxShare: 0.5,
    maxAttempts: app.settings.WEBHOOK_MAX_ATTEMPTS,
    run: (batch, signal) => deliver(app, batch, signal),
  };
}

async function deliver({ db, settings }: Context, { unit, items }: Batch, signal: AbortSignal): Promise<Outcome> {
  const item = only(items);
  const { endpoint_id, ...message } = deliveryPayload.parse(item.payload);
  const [endpoint] = await db.query<{ url: string; credentials: string | null; secret: string }>(
    "select url, credentials, secret from weir.webhook_endpoints where workspace_id = $1 and id = $2",
    [unit.workspaceId, endpoint_id],
  );
  if (!endpoint) return { kind: "fail", error: new Error("The endpoint has been deleted"), retryable: false };

  const fail = (error: Error): Outcome => {
    // Without an age limit, a dead endpoint would shed one delivery in hours and gather them for ever.
    const isFresh = Date.now() - Date.parse(message.timestamp) < settings.WEBHOOK_MAX_AGE_SECONDS * 1000;
    const baseMs = settings.WEBHOOK_RETRY_BASE_SECONDS * 1000;
    const retryInMs = backoffMs(item.attempts + 1, { baseMs, maxMs: baseMs * LONGEST_WAIT_IN_BASES });
    return { kind: "fail", error, retryable: isFresh && !(error instanceof RefusedDestination), retryInMs };
  };
  const body = bodyOf(message);
  const headers = {
    "content-type": "application/json",
    "user-agent": "Weir",
    ...signatureHeaders(`${endpoint_id}_${message.event_id}`, body, endpoint.secret, settings.WEBHOOK_SECRET),
  };
  try {
    const { status } = await post(
      { url: endpoint.url, credentials: endpoint.credentials, headers, body },
      {
        allowedHosts: settings.WEBHOOK_ALLOWED_HOSTS,
        timeoutMs: settings.WEBHOOK_TIMEOUT_SECONDS * 1000,
        signal,
        environment: process.env,
      },
    );
    if (status >= 200 && status < 300) return { kind: "done", result: { status } };
    return fail(new Error(`The endpoint answered ${status}`));
  } catch (thrown) {
    return fail(toError(thrown));
  }
}
