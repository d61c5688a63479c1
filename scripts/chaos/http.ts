import { MARK, type Event } from "./history.js";
import { pause, until, type Site } from "./site.js";

const TIMEOUT_MS = 4000;

let turn = 0;

function someApi(site: Site): Promise<string> {
  return until(site, () => {
    const urls = site.processes.flatMap(({ role, url }) => (role === "api" && url) || []);
    return urls[turn++ % urls.length];
  });
}

interface Request {
  method?: "GET" | "POST" | "DELETE";
  body?: object;
  idempotencyKey?: string;
  /** Refusals that are fine here. */
  may?: number[];
}

/** Sends a request until it gets an answer, as a careful client would. Undefined if that answer is a refusal. */
export async function request<Reply>(site: Site, path: string, options: Request = {}): Promise<Reply | undefined> {
  const { body, method = body ? "POST" : "GET", idempotencyKey, may = [] } = options;
  const headers = { "content-type": "application/json", ...(idempotencyKey && { "idempotency-key": idempotencyKey }) };
  for (; ; site.journal.repeatedRequests++) {
    const url = `${await someApi(site)}/v3/workspaces/${path}`;
    const reply = await fetch(url, {
      method,
      headers,
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(TIMEOUT_MS),
    })
      .then(async (response) => ({ status: response.status, text: await response.text() }))
      .catch(() => undefined);
    if (reply && reply.status < 300) return JSON.parse(reply.text) as Reply;
    if (reply?.text.includes(MARK)) site.journal.surprises.push(`An error reply repeats a message: ${reply.text}`);
    if (reply && reply.status !== 503 && reply.status !== 429) {
      if (!may.includes(reply.status)) site.journal.surprises.push(`${method} ${path}: ${reply.status} ${reply.text}`);
      return undefined;
    }
    await pause(site, 100);
  }
}

/** Adds a workspace's events to `events` until the run ends, resuming at another process whenever the stream fails. */
export async function follow(site: Site, workspace: string, events: Event[]): Promise<never> {
  let lastId = "0";
  for (;;) {
    const url = `${await someApi(site)}/v3/workspaces/${workspace}/lifecycle/stream`;
    const silent = new AbortController();
    const heartbeat = setTimeout(() => {
      silent.abort();
    }, TIMEOUT_MS);
    const read = async (): Promise<void> => {
      const { ok, body } = await fetch(url, { headers: { "last-event-id": lastId }, signal: silent.signal });
      let rest = "";
      for await (const text of (ok && body?.pipeThrough(new TextDecoderStream())) || []) {
        heartbeat.refresh();
        const frames = (rest + text).split("\n\n");
        rest = frames.pop() ?? "";
        for (const frame of frames) {
          const field = (name: string): string | undefined => new RegExp(`^${name}: ?(.*)$`, "m").exec(frame)?.[1];
          const data = field("data");
          if (data) events.push(JSON.parse(data) as Event);
          lastId = field("id") ?? lastId;
        }
      }
    };
    await read().catch(() => undefined);
    clearTimeout(heartbeat);
    await pause(site, 100);
  }
}
