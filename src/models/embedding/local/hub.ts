import { createHash } from "node:crypto";
import { mkdir, open } from "node:fs/promises";
import { dirname } from "node:path";
import type { Response } from "undici";
import { createStreamingFetch, toOutgoingError } from "../../../core/outgoing/fetch.js";
import type { Hub } from "./locate.js";

const MAX_FILE_BYTES = 2 ** 32;
const MAX_REDIRECTS = 5;
const MAX_SILENCE_MS = 60_000;

/** Saves one file and gives its SHA-256 sum, or undefined if the model has no such file. */
export type FetchFile = (file: string, path: string) => Promise<string | undefined>;

export function filesOf(name: string, hub: Hub, stopping: AbortSignal): FetchFile {
  const fetch = createStreamingFetch(MAX_FILE_BYTES, process.env);

  /** The hub sends large files on to its CDN, and names their sum as it does. */
  const follow = async (first: string, signal: AbortSignal): Promise<{ reply: Response; sum?: string }> => {
    let sum: string | undefined;
    for (let url = webUrl(first), hops = 0; hops <= MAX_REDIRECTS; hops++) {
      const reply = await fetch(url, { signal });
      sum ??= /\b[0-9a-f]{64}\b/.exec(reply.headers.get("x-linked-etag") ?? "")?.[0];
      const location = reply.status >= 300 && reply.status < 400 && reply.headers.get("location");
      if (!location) return { reply, sum };
      await reply.body?.cancel();
      url = webUrl(location, url);
    }
    throw new Error("The hub redirects without end");
  };

  return async (file, path) => {
    const done = new AbortController();
    const silence = setTimeout(() => {
      done.abort(new Error("The hub stopped answering"));
    }, MAX_SILENCE_MS);
    const signal = AbortSignal.any([stopping, done.signal]);
    try {
      const { reply, sum } = await follow(`${hub.url}/${name}/resolve/${hub.revision}/${file}`, signal);
      if (reply.status === 404) return undefined;
      if (reply.status !== 200 || !reply.body) throw new Error(`The hub answered ${reply.status} for ${file}`);
      if (reply.headers.get("content-type")?.includes("text/html")) throw new Error(`A web page came for ${file}`);
      const found = await save(reply.body as AsyncIterable<Uint8Array>, path, () => silence.refresh());
      if (found !== (hub.pinned?.[file] ?? sum ?? found)) throw new Error(`${file} has the wrong checksum`);
      return found;
    } catch (error) {
      signal.throwIfAborted();
      // That is what fetch throws when a body breaks off.
      throw error instanceof TypeError ? toOutgoingError(error, MAX_FILE_BYTES) : error;
    } finally {
      clearTimeout(silence);
      done.abort();
    }
  };
}

function webUrl(given: string, from?: URL): URL {
  const url = URL.parse(given, from?.href);
  const isSafe = url?.protocol === "https:" || (url?.protocol === "http:" && from?.protocol !== "https:");
  if (url && isSafe && !url.username && !url.password) return url;
  throw new Error(from ? "The hub redirects to an unsafe address" : "HF_ENDPOINT must be a URL without a password");
}

async function save(body: AsyncIterable<Uint8Array>, path: string, onChunk: () => void): Promise<string> {
  await mkdir(dirname(path), { recursive: true });
  const hash = createHash("sha256");
  const file = await open(path, "w");
  try {
    for await (const chunk of body) {
      onChunk();
      hash.update(chunk);
      await file.appendFile(chunk);
    }
  } finally {
    await file.close();
  }
  return hash.digest("hex");
}
