// What the scripts that drive a Weir over HTTP share.
import { join } from "node:path";
import { runService } from "#weir/cli/service.js";
import { toError } from "#weir/core/errors.js";
import { createLogger } from "#weir/core/log.js";
import { loadSettings, type Environment } from "#weir/core/settings/load.js";
import { withScratch } from "./scratch.js";
import { ScriptError, STOP_SIGNALS } from "./script.js";

/**
 * Runs `use` against a Weir and a database that exist only for that time. A stop signal ends it early, with status 130.
 * Settings come from `environment` alone, so that a script never writes to a real database by chance.
 * It embeds only if `environment` names an EMBEDDING_PROVIDER.
 */
export async function withTemporaryWeir(environment: Environment, use: (url: string) => Promise<void>): Promise<void> {
  const shutdown = new AbortController();
  const { signal } = shutdown;
  const interrupt = (): void => {
    process.exitCode = 130;
    shutdown.abort();
  };
  let failure: Error | undefined;
  const onReady = (url = ""): void => {
    void use(url)
      .catch((error: unknown) => {
        if (!signal.aborted) failure = toError(error);
      })
      .finally(() => {
        shutdown.abort();
      });
  };

  for (const name of STOP_SIGNALS) process.on(name, interrupt);
  await withScratch("weir-", async (scratch) => {
    const { settings } = loadSettings({
      EMBEDDING_PROVIDER: "none",
      ...environment,
      PORT: "0",
      WEIR_DATA_DIR: join(scratch, "data"),
    });
    await runService({ settings, log: createLogger("error"), api: true, worker: true, signal, onReady });
  });
  if (failure) throw failure;
}

/** Whether a stop signal has ended a temporary Weir. */
export const wasInterrupted = (): boolean => process.exitCode === 130;

/** A POST if there is a body, and otherwise a GET. */
export async function call<Reply>(url: string, body?: object, apiKey?: string): Promise<Reply> {
  return (await callWithHeaders(url, body, apiKey)).reply as Reply;
}

export async function callWithHeaders(
  url: string,
  body?: object,
  apiKey?: string,
): Promise<{ reply: unknown; headers: Headers }> {
  const headers = { "content-type": "application/json", ...(apiKey && { authorization: `Bearer ${apiKey}` }) };
  const request = { method: body ? "POST" : "GET", headers, body: body && JSON.stringify(body) };
  const response = await fetch(url, request).catch(() => {
    throw new ScriptError(`No answer from ${new URL(url).origin}.`);
  });
  const text = await response.text();
  const failed = (what: string): Error => new ScriptError(`${request.method} ${new URL(url).pathname}: ${what}`);
  if (!response.ok) throw failed(`${response.status} ${text.slice(0, 500)}`);
  if (!response.headers.get("content-type")?.includes("json")) throw failed("the reply is not JSON");
  return { reply: JSON.parse(text), headers: response.headers };
}
